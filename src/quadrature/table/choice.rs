//! Chooses among the readings of a table.
//!
//! A reading makes sense if it gives a rule of degree 1 or more, to within a wrong late digit. If none does, the
//! table is faulty however it is taken, and the choice only decides how well the fault can be named.

use super::candidates::Stated;
use super::describe;
use super::orbit;
use super::reading::{Reading, Term, has_repeats, largest_point_rounding, printed_degree, rule_of, tolerance_of};
use super::suspect;
use crate::base::error::{Error, Result};
use crate::quadrature::trust::Tolerance;

/// A wrong digit from the third on leaves the moments this close, and a wrong reading does not.
const ROUGHLY: f64 = 2e-3;
/// A sum, or a centre of mass, this close to its due is a faulty try at it.
const ABOUT: f64 = 0.05;
/// Symmetry alone gives degree 1, so only a higher one shows that rows stand for their images.
const LOWEST_COMPLETED_DEGREE: u32 = 2;
/// One corrected number can give degree 1 by symmetry under many readings.
const LOWEST_CORRECTED_DEGREE: u32 = 2;
/// Correcting a table under every reading is slow.
const MOST_POINTS_CORRECTED: usize = 64;

struct Candidate<'a> {
    reading: Reading<'a>,
    terms: Vec<Term>,
    /// The larger relative error in the sum of the weights and in their centre of mass.
    misfit: f64,
    rough_degree: Option<u32>,
    /// Whether it rests on nothing but what the table states and the usual layout.
    is_plain: bool,
    /// Whether its rows stand for their images without the table saying so.
    is_completed: bool,
}

/// `None` if no reading is worth taking.
pub(super) fn choose<'a>(readings: Vec<Reading<'a>>, stated: &Stated) -> Result<Option<Reading<'a>>> {
    let mut candidates: Vec<Candidate<'a>> = readings.into_iter().filter_map(|r| Candidate::new(r, stated)).collect();
    let usual = candidates.iter().find(|candidate| candidate.is_plain).map(|candidate| candidate.reading.clone());
    for candidate in &mut candidates {
        let reading = &candidate.reading;
        let is_usual = |usual: &Reading<'_>| {
            std::ptr::eq(usual.grid, reading.grid) && usual.columns.coordinates == reading.columns.coordinates
        };
        candidate.is_plain &= usual.as_ref().is_some_and(is_usual);
    }
    candidates.retain(|candidate| candidate.is_plain || candidate.is_credible());
    let chosen = sensible(&candidates)?.or_else(|| corrigible(&candidates)).or_else(|| least_faulty(&candidates));
    Ok(chosen.map(|candidate| candidate.reading.clone()))
}

impl<'a> Candidate<'a> {
    fn new(reading: Reading<'a>, stated: &Stated) -> Option<Self> {
        let cell = reading.cell;
        let terms = reading.terms(&reading.grid.rows)?;
        let is_stated =
            stated.listed.is_some() || (reading.columns.multiplicity.is_some() && !reading.columns.is_guess);
        let is_completed = reading.completion.is_some() && !is_stated;
        let has_inferred_frame = reading.frame.name.is_some() && stated.frame.is_none();
        let is_guess = if stated.is_by_columns.is_some() { reading.columns.is_guess } else { reading.is_guess() };
        let printed = tolerance_of(cell, &terms);
        let rough = Tolerance { base: printed.base + ROUGHLY, ..printed };
        Some(Self {
            misfit: misfit(&reading, &terms),
            rough_degree: rule_of(cell, &terms).degree_within(rough),
            is_plain: !is_guess && !is_completed && !has_inferred_frame,
            is_completed,
            reading,
            terms,
        })
    }

    /// A wrong reading can meet the first moments by luck, but then its points repeat or stray.
    fn is_credible(&self) -> bool {
        let is_inside = self.terms.iter().all(|term| self.reading.cell.excess(term.point) < ABOUT);
        self.rough_degree >= Some(3) || (!has_repeats(&self.terms) && (is_inside || self.rough_degree >= Some(2)))
    }

    fn printed_degree(&self) -> Option<u32> {
        printed_degree(self.reading.cell, &self.terms)
    }

    fn gives_the_rule_of(&self, other: &Self) -> bool {
        let reach = orbit::reach(largest_point_rounding(&self.terms));
        let are_alike = |a: &Term, b: &Term| {
            orbit::are_near(a.point, b.point, reach) && (a.weight - b.weight).abs() <= ROUGHLY * a.weight.abs()
        };
        let in_order = self.terms.iter().zip(&other.terms).all(|(a, b)| are_alike(a, b));
        self.terms.len() == other.terms.len()
            && (in_order || self.terms.iter().all(|a| other.terms.iter().any(|b| are_alike(a, b))))
    }
}

fn weight_sum_error(reading: &Reading<'_>, terms: &[Term]) -> f64 {
    (terms.iter().map(|term| term.weight).sum::<f64>() / reading.cell.measure().to_f64() - 1.0).abs()
}

fn misfit(reading: &Reading<'_>, terms: &[Term]) -> f64 {
    let cell = reading.cell;
    let measure = cell.measure().to_f64();
    let mean = |axis: usize| terms.iter().map(|term| term.weight * term.point[axis]).sum::<f64>() / measure;
    let offsets = (0..cell.dimension()).map(|axis| (mean(axis) - cell.centre()[axis]).abs());
    offsets.fold(weight_sum_error(reading, terms), f64::max)
}

/// The first of those with the highest key.
fn first_best<T, K: Ord>(items: impl DoubleEndedIterator<Item = T>, key: impl Fn(&T) -> K) -> Option<T> {
    items.rev().max_by_key(key)
}

fn sensible<'a, 'b>(candidates: &'b [Candidate<'a>]) -> Result<Option<&'b Candidate<'a>>> {
    let makes_sense = |candidate: &&Candidate<'_>| match candidate.is_completed {
        true => is_surely_to_be_completed(candidate, candidates),
        false => candidate.rough_degree >= Some(1),
    };
    let sensible: Vec<&Candidate<'a>> = candidates.iter().filter(makes_sense).collect();
    let rank = |c: &&Candidate<'_>| (c.rough_degree, c.is_plain, c.printed_degree(), !c.reading.columns.is_guess);
    let Some(best) = first_best(sensible.iter().copied(), rank) else {
        return Ok(None);
    };
    let is_rival = |other: &&&Candidate<'_>| {
        let is_as_good = other.rough_degree == best.rough_degree && other.printed_degree() == best.printed_degree();
        let holds = other.printed_degree() >= Some(1) && other.is_completed == best.is_completed;
        (is_as_good || holds) && !other.gives_the_rule_of(best)
    };
    let Some(rival) = sensible.iter().filter(|_| !best.is_plain).find(is_rival) else { return Ok(Some(best)) };
    let (first, second) = (describe::layout(&best.reading), describe::layout(&rival.reading));
    let error = Error::new(format!("the table makes sense in two ways: ({first}), and ({second})"));
    Err(error.hint(describe::settling_lines(&best.reading, &rival.reading)))
}

/// Completing a table must do more than symmetry does for any table, faulty or not.
fn is_surely_to_be_completed(completed: &Candidate<'_>, candidates: &[Candidate<'_>]) -> bool {
    let as_listed = || candidates.iter().filter(|candidate| !candidate.is_completed);
    let mut lowest = LOWEST_COMPLETED_DEGREE;
    // A rule on [0, 1] and its mirror image make a rule on [-1, 1], whose degree is not twice as high.
    // A true half table is a poor rule by itself.
    let listed_degree = as_listed().filter_map(|candidate| candidate.rough_degree).max();
    let lowest_rough = listed_degree.map_or(lowest, |degree| 2 * degree + 2);
    // Mirroring hides the odd moments of a faulty rule on [0, 1], so it must do better than Gauss could on those rows.
    if as_listed().any(|candidate| candidate.misfit < ABOUT) {
        let reading = &completed.reading;
        let points_on_an_axis = (reading.grid.rows.len() as f64).powf(1.0 / reading.cell.dimension() as f64);
        lowest = lowest.max(2 * points_on_an_axis.round() as u32);
    }
    // Without any degree it passes nothing, and this is the best reading under which to name its fault.
    completed.rough_degree >= Some(lowest_rough.max(lowest))
        && completed.printed_degree().is_none_or(|degree| degree >= lowest)
}

/// The reading under which one corrected number gives the best rule.
fn corrigible<'a, 'b>(candidates: &'b [Candidate<'a>]) -> Option<&'b Candidate<'a>> {
    let corrected_degree = |candidate: &'b Candidate<'a>| {
        // Completing a faulty table must not lend it even the degree that symmetry gives.
        let gains_by_symmetry = candidate.is_completed && candidate.printed_degree().is_some();
        let is_tried = candidate.terms.len() <= MOST_POINTS_CORRECTED && !gains_by_symmetry;
        let degree = is_tried.then(|| suspect::correction(&candidate.reading)).flatten()?.degree;
        let lowest = LOWEST_CORRECTED_DEGREE + 2 * u32::from(candidate.is_completed);
        (degree >= lowest).then_some((candidate, degree))
    };
    let corrected: Vec<_> = candidates.iter().filter_map(corrected_degree).collect();
    // A mirrored rule keeps its degree, so it must not win a tie.
    first_best(corrected.into_iter(), |(candidate, degree)| (*degree, !candidate.is_completed)).map(|found| found.0)
}

/// The usual reading, unless another one is clearly what was tried.
fn least_faulty<'a, 'b>(candidates: &'b [Candidate<'a>]) -> Option<&'b Candidate<'a>> {
    let plain = || candidates.iter().filter(|candidate| candidate.is_plain);
    let has_fitting_sum = |candidate: &&Candidate<'_>| weight_sum_error(&candidate.reading, &candidate.terms) < ABOUT;
    let usual = plain().find(has_fitting_sum).or_else(|| plain().next());
    let bar = usual.map_or(ABOUT, |usual| ABOUT.min(usual.misfit / 4.0));
    let near = candidates.iter().filter(|candidate| !candidate.is_completed && candidate.misfit < bar);
    near.min_by(|a, b| a.misfit.total_cmp(&b.misfit)).or(usual)
}
