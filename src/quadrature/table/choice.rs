//! Chooses among the readings of a table.
//!
//! A reading makes sense if it gives a rule of degree 1 or more, to within a wrong late digit. If none does, the
//! table is faulty however it is taken, and the choice only decides how well the fault can be named. A small table
//! can reach degree 1 by accident, so that alone does not put another layout in the place of the usual one.

use super::candidates::Stated;
use super::describe;
use super::orbit;
use super::reading::{Reading, Term, has_repeats, largest_point_rounding, printed_degree, rough_degree};
use super::{row_fault, suspect};
use crate::base::error::{Error, Result};
use crate::base::thresholds::{
    DEGREE_PAST_A_LUCKY_READING, DEGREE_PAST_AN_ACCIDENTAL_LAYOUT, LOWEST_COMPLETED_DEGREE, LOWEST_CORRECTED_DEGREE,
    MISFIT_OF_A_FAULTY_TABLE, MISFIT_RATIO_AGAINST_THE_USUAL_READING, MOST_POINTS_OF_AN_ACCIDENTAL_LAYOUT,
    ROUGH_TABLE_TOLERANCE,
};
use crate::quadrature::symmetry::are_near;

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
    /// Whether its layout is neither the usual one nor stated.
    is_guess: bool,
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
    let chosen = sensible(&candidates)?.or_else(|| {
        let has_usual_try = candidates.iter().any(Candidate::is_a_usual_try);
        corrigible(&candidates, has_usual_try).or_else(|| least_faulty(&candidates, has_usual_try))
    });
    Ok(chosen.map(|candidate| candidate.reading.clone()))
}

/// How much the numbers speak for a reading, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Merit {
    None,
    /// The sum of the weights and their centre of mass are about right.
    Near,
    /// One mended number or row gives a rule of this degree.
    Mended(u32),
    /// It gives a rule of this degree, which is 1 or more.
    Rule(u32),
}

pub(super) fn merit(reading: &Reading<'_>, stated: &Stated) -> Merit {
    let Some(candidate) = Candidate::new(reading.clone(), stated) else { return Merit::None };
    if let Some(degree @ 1..) = candidate.rough_degree {
        return Merit::Rule(degree);
    }
    match candidate.mended_degree() {
        Some(degree) if degree >= DEGREE_PAST_AN_ACCIDENTAL_LAYOUT => Merit::Mended(degree),
        _ if candidate.misfit < MISFIT_OF_A_FAULTY_TABLE => Merit::Near,
        _ => Merit::None,
    }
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
        Some(Self {
            misfit: misfit(&reading, &terms),
            rough_degree: rough_degree(cell, &terms),
            is_guess,
            is_plain: !is_guess && !is_completed && !has_inferred_frame,
            is_completed,
            reading,
            terms,
        })
    }

    /// A wrong reading can meet the first moments by luck, but then its points repeat or stray.
    fn is_credible(&self) -> bool {
        self.rough_degree >= Some(DEGREE_PAST_A_LUCKY_READING)
            || (!has_repeats(&self.terms)
                && (self.is_inside() || self.rough_degree >= Some(DEGREE_PAST_AN_ACCIDENTAL_LAYOUT)))
    }

    fn is_inside(&self) -> bool {
        self.terms.iter().all(|term| self.reading.cell.excess(term.point) < MISFIT_OF_A_FAULTY_TABLE)
    }

    /// Whether it is a small table in the usual layout that looks like a try at a rule, however faulty.
    fn is_a_usual_try(&self) -> bool {
        let is_usual = !self.is_guess && !self.is_completed && self.terms.len() <= MOST_POINTS_OF_AN_ACCIDENTAL_LAYOUT;
        let has_weight = self.terms.iter().map(|term| term.weight).sum::<f64>() > 0.0;
        let has_fitting_sum = weight_sum_error(&self.reading, &self.terms) < MISFIT_OF_A_FAULTY_TABLE;
        is_usual && (has_fitting_sum || (has_weight && self.is_inside()) || self.mended_degree().is_some())
    }

    /// The degree with one number corrected, or with one row added or taken out, if that speaks for this reading.
    fn mended_degree(&self) -> Option<u32> {
        // Completing a faulty table must not lend it even the degree that symmetry gives.
        let gains_by_symmetry = self.is_completed && self.printed_degree().is_some();
        let is_tried = self.terms.len() <= MOST_POINTS_CORRECTED && !gains_by_symmetry;
        let corrections = if is_tried { suspect::corrections(&self.reading) } else { Vec::new() };
        let by_a_row = row_fault::find(&self.reading, &self.terms).map(row_fault::RowFault::degree);
        let degree = corrections.iter().map(|correction| correction.degree).chain(by_a_row).max()?;
        (degree >= LOWEST_CORRECTED_DEGREE + 2 * u32::from(self.is_completed)).then_some(degree)
    }

    fn printed_degree(&self) -> Option<u32> {
        printed_degree(self.reading.cell, &self.terms)
    }

    fn gives_the_rule_of(&self, other: &Self) -> bool {
        let reach = orbit::reach(largest_point_rounding(&self.terms));
        let are_alike = |a: &Term, b: &Term| {
            are_near(a.point, b.point, reach) && (a.weight - b.weight).abs() <= ROUGH_TABLE_TOLERANCE * a.weight.abs()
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
pub(super) fn first_best<T, K: Ord>(items: impl DoubleEndedIterator<Item = T>, key: impl Fn(&T) -> K) -> Option<T> {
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
    if let Some(rival) = sensible.iter().filter(|_| !best.is_plain).find(is_rival) {
        return Err(two_ways(best, rival));
    }
    // Symmetry lends a completed table one degree more.
    let may_be_an_accident =
        best.is_guess && best.rough_degree < Some(DEGREE_PAST_AN_ACCIDENTAL_LAYOUT + u32::from(best.is_completed));
    let is_hidden = |usual: &&Candidate<'_>| !usual.gives_the_rule_of(best) && usual.is_a_usual_try();
    match candidates.iter().filter(|_| may_be_an_accident).find(is_hidden) {
        Some(usual) => Err(faulty_or_unusual(usual, best)),
        None => Ok(Some(best)),
    }
}

fn faulty_or_unusual(usual: &Candidate<'_>, other: &Candidate<'_>) -> Error {
    let first = describe::layout(&usual.reading);
    let second = describe::layout(&other.reading);
    let message = format!(
        "the table makes sense in two ways: as a faulty rule ({first}), and as a rule of low degree ({second})"
    );
    Error::new(message).hint(describe::settling_lines(&usual.reading, &other.reading))
}

fn two_ways(best: &Candidate<'_>, rival: &Candidate<'_>) -> Error {
    let first = describe::layout(&best.reading);
    let second = describe::layout(&rival.reading);
    let error = Error::new(format!("the table makes sense in two ways: ({first}), and ({second})"));
    error.hint(describe::settling_lines(&best.reading, &rival.reading))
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
    if as_listed().any(|candidate| candidate.misfit < MISFIT_OF_A_FAULTY_TABLE) {
        let reading = &completed.reading;
        let points_on_an_axis = (reading.grid.rows.len() as f64).powf(1.0 / reading.cell.dimension() as f64);
        lowest = lowest.max(2 * points_on_an_axis.round() as u32);
    }
    // Without any degree it passes nothing, and this is the best reading under which to name its fault.
    completed.rough_degree >= Some(lowest_rough.max(lowest))
        && completed.printed_degree().is_none_or(|degree| degree >= lowest)
}

/// The reading under which one mended number or row gives the best rule.
fn corrigible<'a, 'b>(candidates: &'b [Candidate<'a>], has_usual_try: bool) -> Option<&'b Candidate<'a>> {
    let corrected_degree = |candidate: &'b Candidate<'a>| {
        let degree = candidate.mended_degree()?;
        let may_be_an_accident = has_usual_try && candidate.is_guess && degree == LOWEST_CORRECTED_DEGREE;
        (!may_be_an_accident).then_some((candidate, degree))
    };
    let corrected: Vec<_> = candidates.iter().filter_map(corrected_degree).collect();
    // A mirrored rule keeps its degree, so it must not win a tie.
    first_best(corrected.into_iter(), |(candidate, degree)| (*degree, !candidate.is_completed)).map(|found| found.0)
}

/// The usual reading, unless another one is clearly what was tried.
fn least_faulty<'a, 'b>(candidates: &'b [Candidate<'a>], has_usual_try: bool) -> Option<&'b Candidate<'a>> {
    let plain = || candidates.iter().filter(|candidate| candidate.is_plain);
    let has_fitting_sum =
        |candidate: &&Candidate<'_>| weight_sum_error(&candidate.reading, &candidate.terms) < MISFIT_OF_A_FAULTY_TABLE;
    let usual = plain().find(has_fitting_sum).or_else(|| plain().next());
    let bar = usual.map_or(MISFIT_OF_A_FAULTY_TABLE, |usual| {
        MISFIT_OF_A_FAULTY_TABLE.min(usual.misfit / MISFIT_RATIO_AGAINST_THE_USUAL_READING)
    });
    let near = candidates.iter().filter(|candidate| !candidate.is_completed && candidate.misfit < bar);
    let near = near.filter(|candidate| !(has_usual_try && candidate.is_guess));
    near.min_by(|a, b| a.misfit.total_cmp(&b.misfit)).or(usual)
}
