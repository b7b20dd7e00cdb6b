//! Looks for the one number whose correction makes a faulty table a rule of higher degree.
//!
//! Each entry in turn, and each set of equal entries, is fitted to the moments up to the first that fails. One free
//! number can always mend one moment, so a fit counts only if it mends more than that.

use super::entry::Entry;
use super::reading::{Reading, printed_degree};
use crate::algebra::Monomial;
use crate::cell::Point;

/// A wrong number shows in the first few moments. A later failure is the rule's own.
const HIGHEST_SPOILT_DEGREE: u32 = 4;
/// The search takes a time that grows with the square of this.
const MOST_POINTS: usize = 250;
const NEWTON_STEPS: usize = 6;
const DIFFERENCE_STEP: f64 = 1e-7;
/// A change of less than this share of a number is a wrong digit, and not another rule.
const SMALL_CHANGE: f64 = 0.02;
/// A float holds no more.
const MOST_PLACES: i32 = 17;

#[derive(Clone, Debug)]
pub(super) struct Correction {
    /// The entries to change, which are all of one size.
    pub places: Vec<Place>,
    /// For the first of them. The others keep their signs relative to it.
    pub value: f64,
    pub degree: u32,
    /// Whether one slip of the hand leads from it to what is printed, or the table has it elsewhere.
    is_slip: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub row: usize,
    pub column: usize,
}

struct Search<'a> {
    reading: &'a Reading<'a>,
    first_failing_degree: u32,
    /// The monomials up to that degree, with their integrals.
    moments: Vec<(Monomial, f64)>,
}

pub(super) fn correction(reading: &Reading<'_>) -> Option<Correction> {
    let cell = reading.cell;
    let terms = reading.terms(&reading.grid.rows).filter(|terms| terms.len() <= MOST_POINTS)?;
    let first_failing_degree = printed_degree(cell, &terms).map_or(0, |degree| degree + 1);
    if first_failing_degree > HIGHEST_SPOILT_DEGREE {
        return None;
    }
    let monomials = Monomial::all_up_to(cell.dimension(), first_failing_degree);
    let moments = monomials.into_iter().map(|monomial| (monomial, cell.integral(&monomial.into()).to_f64())).collect();
    let search = Search { reading, first_failing_degree, moments };
    let corrections = search.candidates().into_iter().rev().filter_map(|places| search.correct(places));
    corrections.max_by_key(|correction| (correction.degree, correction.is_slip))
}

impl Search<'_> {
    fn entry(&self, place: Place) -> Entry {
        self.reading.grid.rows[place.row][place.column]
    }

    fn places_in(&self, columns: &[usize]) -> Vec<Place> {
        let rows = 0..self.reading.grid.rows.len();
        rows.flat_map(|row| columns.iter().map(move |&column| Place { row, column })).collect()
    }

    /// Each entry alone, and each set of weights or of coordinates that are equal but for their signs.
    fn candidates(&self) -> Vec<Vec<Place>> {
        let columns = &self.reading.columns;
        // A wrong barycentric coordinate has been found already, by its sum.
        let coordinates = if columns.is_barycentric { &[] } else { &columns.coordinates[..] };
        let size = |place: &Place| self.entry(*place).value.abs();
        let mut candidates = Vec::new();
        for mut places in [self.places_in(&[columns.weight]), self.places_in(coordinates)] {
            candidates.extend(places.iter().map(|&place| vec![place]));
            places.sort_by(|a, b| size(a).total_cmp(&size(b)));
            let equals = places.chunk_by(|a, b| size(a) == size(b));
            candidates.extend(equals.filter(|equals| equals.len() > 1).map(<[Place]>::to_vec));
        }
        candidates
    }

    fn correct(&self, places: Vec<Place>) -> Option<Correction> {
        let printed = self.entry(places[0]);
        let fitted = self.fit(&places, printed.value).filter(|&value| self.gain(&places, value) > 0);
        let fitted = fitted.or(Some(-printed.value).filter(|&value| self.gain(&places, value) > 0))?;
        let gain = self.gain(&places, fitted);
        let mends_as_much = |&value: &f64| self.gain(&places, value) >= gain;
        let nearest =
            |values: Vec<f64>| values.into_iter().min_by(|a, b| (a - fitted).abs().total_cmp(&(b - fitted).abs()));
        let explanations = [self.copies(places[0]), changed_digits(printed), lost_or_added_digits(printed)];
        let slip = explanations.into_iter().filter_map(nearest).find(mends_as_much);
        let is_small = (fitted - printed.value).abs() < SMALL_CHANGE * printed.value.abs();
        // Symmetry gives every other degree for nothing, so a gain of two may still be one moment.
        let is_single_slip = slip.is_some() && places.len() == 1;
        let is_convincing = gain >= 3 || (gain == 2 && (is_small || is_single_slip)) || (is_single_slip && is_small);
        let degree = self.first_failing_degree + gain - 1;
        let value =
            slip.unwrap_or_else(|| (2..=MOST_PLACES).map(|n| rounded(fitted, n)).find(mends_as_much).unwrap_or(fitted));
        (is_convincing && degree > 0).then_some(Correction { places, value, degree, is_slip: slip.is_some() })
    }

    /// The printed entry with the other sign, and the other numbers of its kind with either.
    fn copies(&self, place: Place) -> Vec<f64> {
        let columns = &self.reading.columns;
        let kind = if place.column == columns.weight { &[columns.weight] } else { &columns.coordinates[..] };
        self.places_in(kind)
            .into_iter()
            .map(|place| self.entry(place).value)
            .flat_map(|value| [value, -value])
            .collect()
    }

    fn rows_with(&self, places: &[Place], value: f64) -> Vec<Vec<Entry>> {
        let mut rows = self.reading.grid.rows.clone();
        let first_sign = self.entry(places[0]).value.signum();
        for place in places {
            let entry = &mut rows[place.row][place.column];
            entry.value = value * first_sign * entry.value.signum();
        }
        rows
    }

    /// By how many degrees this value betters the table.
    fn gain(&self, places: &[Place], value: f64) -> u32 {
        let terms = self.reading.terms(&self.rows_with(places, value));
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
        let terms = self.reading.terms(&self.rows_with(places, value))?;
        let error = |(monomial, integral): &(Monomial, f64)| {
            terms.iter().map(|term| term.weight * value_at(monomial, term.point)).sum::<f64>() - integral
        };
        Some(self.moments.iter().map(error).collect())
    }
}

fn value_at(monomial: &Monomial, point: Point) -> f64 {
    monomial.factors().map(|(axis, power)| point[axis].powi(power.into())).product()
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
