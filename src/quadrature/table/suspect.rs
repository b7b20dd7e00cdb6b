//! Looks for the one number whose correction makes a faulty table a rule of higher degree.
//!
//! Each entry in turn, and each set of equal entries, is fitted to the moments up to the first that fails. One free
//! number can always mend one moment, so a fit counts only if it mends more than that.

use super::entry::Entry;
use super::reading::{Place, Reading, printed_degree};
use crate::algebra::Monomial;
use crate::base::thresholds::{
    DEGREE_GAIN_PAST_CHANCE, HIGHEST_SPOILT_DEGREE, SHARE_OF_A_WRONG_DIGIT, SPREAD_OF_A_FITTED_ENTRY,
};
use crate::quadrature::failure::monomial_at;

/// The search takes a time that grows with the square of this.
pub(super) const MOST_POINTS: usize = 250;
const NEWTON_STEPS: usize = 6;
const DIFFERENCE_STEP: f64 = 1e-7;
/// A float holds no more.
const MOST_PLACES: i32 = 17;

#[derive(Clone, Debug)]
pub(super) struct Correction {
    /// The entries to change, which are all of one size.
    pub places: Vec<Place>,
    /// For the first of them. The others keep their signs relative to it.
    pub value: f64,
    pub degree: u32,
    /// Whether the table has this value elsewhere, or in this place with the other sign.
    pub is_copy: bool,
}

impl Correction {
    pub fn new(reading: &Reading<'_>, places: Vec<Place>, value: f64, degree: u32) -> Self {
        Self { is_copy: copies(reading, places[0]).contains(&value), places, value, degree }
    }
}

struct Search<'a> {
    reading: &'a Reading<'a>,
    first_failing_degree: u32,
    /// The monomials up to that degree, with their integrals.
    moments: Vec<(Monomial, f64)>,
}

/// Every correction that mends more than chance would.
pub(super) fn corrections(reading: &Reading<'_>) -> Vec<Correction> {
    let cell = reading.cell;
    let Some(terms) = reading.terms(&reading.grid.rows).filter(|terms| terms.len() <= MOST_POINTS) else {
        return Vec::new();
    };
    let first_failing_degree = printed_degree(cell, &terms).map_or(0, |degree| degree + 1);
    if first_failing_degree > HIGHEST_SPOILT_DEGREE {
        return Vec::new();
    }
    let monomials = Monomial::all_up_to(cell.dimension(), first_failing_degree);
    let moments = monomials.into_iter().map(|monomial| (monomial, cell.integral(&monomial.into()).to_f64())).collect();
    let search = Search { reading, first_failing_degree, moments };
    candidates(reading).into_iter().filter_map(|places| search.correct(places)).collect()
}

fn places_in(reading: &Reading<'_>, columns: &[usize]) -> Vec<Place> {
    let rows = 0..reading.grid.rows.len();
    rows.flat_map(|row| columns.iter().map(move |&column| Place { row, column })).collect()
}

/// Each entry alone, and each set of weights or of coordinates that are equal but for their signs.
pub(super) fn candidates(reading: &Reading<'_>) -> Vec<Vec<Place>> {
    let columns = &reading.columns;
    // A wrong barycentric coordinate has been found already, by its sum.
    let coordinates = if columns.is_barycentric { &[] } else { &columns.coordinates[..] };
    let size = |place: &Place| reading.entry(*place).value.abs();
    let mut candidates = Vec::new();
    for mut places in [places_in(reading, &[columns.weight]), places_in(reading, coordinates)] {
        candidates.extend(places.iter().map(|&place| vec![place]));
        places.sort_by(|a, b| size(a).total_cmp(&size(b)));
        let equals = places.chunk_by(|a, b| size(a) == size(b));
        candidates.extend(equals.filter(|equals| equals.len() > 1).map(<[Place]>::to_vec));
    }
    candidates
}

/// The printed entry with the other sign, and the other numbers of its kind with either.
fn copies(reading: &Reading<'_>, place: Place) -> Vec<f64> {
    let columns = &reading.columns;
    let alike = if place.column == columns.weight { &[columns.weight] } else { &columns.coordinates[..] };
    let values = places_in(reading, alike).into_iter().map(|place| reading.entry(place).value);
    values.flat_map(|value| [value, -value]).collect()
}

/// For each kind of slip of the hand, the nearest value from which it leads to what is printed.
fn slips(reading: &Reading<'_>, place: Place, fitted: f64) -> impl Iterator<Item = f64> {
    let printed = reading.entry(place);
    let nearest =
        move |values: Vec<f64>| values.into_iter().min_by(|a, b| (a - fitted).abs().total_cmp(&(b - fitted).abs()));
    [copies(reading, place), changed_digits(printed), lost_or_added_digits(printed)].into_iter().filter_map(nearest)
}

/// The value that the author likely had, given one that is fitted to this uncertainty.
pub(super) fn likely_value(reading: &Reading<'_>, place: Place, fitted: f64, uncertainty: f64) -> f64 {
    let printed = reading.entry(place);
    let own_places = printed.decimal.map_or(0, |decimal| decimal.places.clamp(0, MOST_PLACES));
    let shortened = (own_places..=MOST_PLACES).map(|places| rounded(fitted, places));
    let is_near =
        |value: &f64| *value != printed.value && (value - fitted).abs() <= SPREAD_OF_A_FITTED_ENTRY * uncertainty;
    slips(reading, place, fitted).chain(shortened).find(is_near).unwrap_or(fitted)
}

impl Search<'_> {
    fn correct(&self, places: Vec<Place>) -> Option<Correction> {
        let printed = self.reading.entry(places[0]);
        let fitted = self.fit(&places, printed.value).filter(|&value| self.gain(&places, value) > 0);
        let fitted = fitted.or(Some(-printed.value).filter(|&value| self.gain(&places, value) > 0))?;
        let gain = self.gain(&places, fitted);
        let mends_as_much = |&value: &f64| self.gain(&places, value) >= gain;
        let slip = slips(self.reading, places[0], fitted).find(mends_as_much);
        let is_small = (fitted - printed.value).abs() < SHARE_OF_A_WRONG_DIGIT * printed.value.abs();
        let is_single_slip = slip.is_some() && places.len() == 1;
        // Symmetry gives every other degree for nothing, so a gain of two may still be one moment.
        let is_convincing = match gain {
            DEGREE_GAIN_PAST_CHANCE.. => true,
            2 => is_small || is_single_slip,
            _ => is_small && is_single_slip,
        };
        let degree = self.first_failing_degree + gain - 1;
        let value =
            slip.unwrap_or_else(|| (2..=MOST_PLACES).map(|n| rounded(fitted, n)).find(mends_as_much).unwrap_or(fitted));
        (is_convincing && degree > 0).then(|| Correction::new(self.reading, places, value, degree))
    }

    /// By how many degrees this value betters the table.
    fn gain(&self, places: &[Place], value: f64) -> u32 {
        let terms = self.reading.terms_with(places, value);
        let degree = terms.and_then(|terms| printed_degree(self.reading.cell, &terms));
        degree.map_or(0, |degree| (degree + 1).saturating_sub(self.first_failing_degree))
    }

    /// The value that meets the moments best, by Gauss-Newton steps: `t -= (e . e') / (e' . e')` for the errors `e`.
    fn fit(&self, places: &[Place], mut value: f64) -> Option<f64> {
        for _ in 0..NEWTON_STEPS {
            let errors = self.errors(places, value)?;
            let nearby = self.errors(places, value + DIFFERENCE_STEP)?;
            let slopes = errors.iter().zip(nearby).map(|(here, there)| (there - here) / DIFFERENCE_STEP);
            let pull: f64 = slopes.clone().zip(&errors).map(|(slope, error)| slope * error).sum();
            let stiffness: f64 = slopes.map(|slope| slope * slope).sum();
            value = Some(value - pull / stiffness).filter(|value| value.is_finite())?;
        }
        Some(value)
    }

    fn errors(&self, places: &[Place], value: f64) -> Option<Vec<f64>> {
        let terms = self.reading.terms_with(places, value)?;
        let error = |(monomial, integral): &(Monomial, f64)| {
            terms.iter().map(|term| term.weight * monomial_at(monomial, term.point)).sum::<f64>() - integral
        };
        Some(self.moments.iter().map(error).collect())
    }
}

fn rounded(value: f64, places: i32) -> f64 {
    format!("{value:.*}", places as usize).parse().unwrap_or(value)
}

fn digits_of(entry: Entry) -> Vec<u8> {
    let places = entry.decimal.map(|decimal| decimal.places.clamp(1, MOST_PLACES) as usize);
    places.map_or(Vec::new(), |places| format!("{:.places$}", entry.value).into_bytes())
}

fn parsed(texts: Vec<Vec<u8>>) -> Vec<f64> {
    texts.iter().filter_map(|text| std::str::from_utf8(text).ok()?.parse().ok()).collect()
}

/// The numbers with one digit changed, or two neighbours exchanged.
fn changed_digits(entry: Entry) -> Vec<f64> {
    let text = digits_of(entry);
    let mut variants = Vec::new();
    for index in (0..text.len()).filter(|&index| text[index].is_ascii_digit()) {
        variants.extend((b'0'..=b'9').map(|digit| [&text[..index], &[digit], &text[index + 1..]].concat()));
        let mut exchanged = text.clone();
        exchanged.swap(index, (index + 1).min(text.len() - 1));
        variants.push(exchanged);
    }
    parsed(variants)
}

fn lost_or_added_digits(entry: Entry) -> Vec<f64> {
    let text = digits_of(entry);
    let mut variants = Vec::new();
    for index in (0..text.len()).filter(|&index| text[index].is_ascii_digit()) {
        variants.extend((b'0'..=b'9').map(|digit| [&text[..index], &[digit], &text[index..]].concat()));
        variants.push([&text[..index], &text[index + 1..]].concat());
    }
    parsed(variants)
}
