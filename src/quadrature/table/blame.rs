//! Weighs the corrections of a faulty table against each other, so that an entry is named only if it stands out.
//!
//! A gross mistake spoils the first moments, and `suspect` finds it. A slip of a few units shows only in the `Fit` of
//! all moments. A correction of either kind must give the table the whole degree that it roughly has.

use super::asymmetry::Asymmetry;
use super::fit::{Fit, Mending, fitted_degree};
use super::reading::{Place, Reading, Term, rough_degree};
use super::suspect::{self, Correction};
use crate::base::thresholds::{
    DEGREE_GAIN_PAST_CHANCE, MOST_RIVAL_CORRECTIONS, RIVAL_CORRECTION_MARGIN, RIVAL_CORRECTION_SHARE,
    UNITS_OF_A_SLIGHT_CORRECTION,
};

const NEWTON_STEPS: usize = 3;
const DIFFERENCE_STEP: f64 = 1e-7;

struct Rival {
    correction: Correction,
    misfit: f64,
}

/// The corrections that explain the table best, and about equally well.
pub(super) fn best_corrections(
    reading: &Reading<'_>,
    terms: &[Term],
    fit: Option<&Fit>,
    asymmetry: Option<&Asymmetry>,
) -> Vec<Correction> {
    let degree = fitted_degree(reading.cell, terms, fit);
    let odd_rows = asymmetry.map_or(&[][..], |asymmetry| &asymmetry.odd_rows);
    let is_in_odd_row = |places: &[Place]| odd_rows.is_empty() || places.iter().any(|p| odd_rows.contains(&p.row));

    let mut gross = suspect::corrections(reading);
    gross.retain(|correction| is_in_odd_row(&correction.places));
    keep_highest(&mut gross, |correction| correction.degree);
    gross.sort_by_key(|correction| !correction.is_copy);
    let mut rivals: Vec<Rival> = gross
        .iter()
        .take(MOST_RIVAL_CORRECTIONS)
        .filter_map(|found| refined(reading, &found.places, found.value))
        .collect();

    if let Some(fit) = fit.filter(|_| degree < rough_degree(reading.cell, terms) && terms.len() <= suspect::MOST_POINTS)
    {
        let candidates = suspect::candidates(reading).into_iter().filter(|places| is_in_odd_row(places));
        for (places, mending) in best_mendings(reading, terms, fit, candidates) {
            if rivals.iter().all(|rival| rival.correction.places != places) {
                rivals.extend(slight_correction(reading, &places, mending, degree));
            }
        }
    }

    rivals.retain(|rival| Some(rival.correction.degree) > degree);
    keep_highest(&mut rivals, |rival| rival.correction.degree);
    keep_best_fitting(&mut rivals, |rival| rival.misfit);
    keep_highest(&mut rivals, |rival| rival.correction.is_copy);
    rivals.sort_by_key(|rival| (rival.correction.places[0].row, rival.correction.places[0].column));
    rivals.into_iter().map(|rival| rival.correction).collect()
}

fn keep_highest<T, K: Ord + Copy>(items: &mut Vec<T>, key: impl Fn(&T) -> K) {
    let highest = items.iter().map(&key).max();
    items.retain(|item| Some(key(item)) == highest);
}

fn keep_best_fitting<T>(items: &mut Vec<T>, misfit: impl Fn(&T) -> f64) {
    let least = items.iter().map(&misfit).fold(f64::INFINITY, f64::min);
    items.retain(|item| misfit(item) <= least * (1.0 + RIVAL_CORRECTION_SHARE) + RIVAL_CORRECTION_MARGIN);
}

fn best_mendings(
    reading: &Reading<'_>,
    terms: &[Term],
    fit: &Fit,
    candidates: impl Iterator<Item = Vec<Place>>,
) -> Vec<(Vec<Place>, Mending)> {
    let mend = |places: Vec<Place>| {
        let mending = mending(reading, terms, fit, &places, reading.entry(places[0]).value)?;
        Some((places, mending))
    };
    let mut mendings: Vec<_> = candidates.filter_map(mend).collect();
    keep_best_fitting(&mut mendings, |(_, mending)| mending.misfit);
    mendings.sort_by(|a, b| a.1.misfit.total_cmp(&b.1.misfit));
    mendings.truncate(MOST_RIVAL_CORRECTIONS);
    mendings
}

/// `terms` and `fit` are those of the table with `value` in these places.
fn mending(reading: &Reading<'_>, terms: &[Term], fit: &Fit, places: &[Place], value: f64) -> Option<Mending> {
    fit.mending(terms, &reading.terms_with(places, value + DIFFERENCE_STEP)?, DIFFERENCE_STEP)
}

fn slight_correction(reading: &Reading<'_>, places: &[Place], mending: Mending, degree: Option<u32>) -> Option<Rival> {
    let printed = reading.entry(places[0]);
    let value = suspect::likely_value(reading, places[0], printed.value + mending.change, mending.uncertainty);
    let rival = refined(reading, places, value)?;
    let gain = (rival.correction.degree + 1).saturating_sub(degree.map_or(0, |degree| degree + 1));
    let is_slight = (rival.correction.value - printed.value).abs() <= UNITS_OF_A_SLIGHT_CORRECTION * printed.rounding;
    (is_slight || gain >= DEGREE_GAIN_PAST_CHANCE).then_some(rival)
}

/// Improves the value until the table has the degree that it roughly has. `None` if no value gives it that.
fn refined(reading: &Reading<'_>, places: &[Place], mut value: f64) -> Option<Rival> {
    let cell = reading.cell;
    for _ in 0..NEWTON_STEPS {
        let terms = reading.terms_with(places, value)?;
        let fit = Fit::new(cell, &terms);
        let mending = fit.as_ref().and_then(|fit| mending(reading, &terms, fit, places, value));
        let degree = fitted_degree(cell, &terms, fit.as_ref());
        // An exact table has no rounding behind which a second mistake could hide.
        if fit.is_none() || degree >= rough_degree(cell, &terms) {
            let correction = Correction::new(reading, places.to_vec(), value, degree?);
            return Some(Rival { correction, misfit: mending.unwrap_or_default().misfit });
        }
        let mending = mending?;
        value = suspect::likely_value(reading, places[0], value + mending.change, mending.uncertainty);
    }
    None
}
