//! One way to take a table, and the rule that it gives.

use super::columns::Columns;
use super::entry::Entry;
use super::frame::Frame;
use super::grid::Grid;
use super::orbit::{self, Group};
use crate::base::thresholds::{
    COMPUTED_TABLE_NOISE, LEAST_SHARE_FOR_WEIGHT_NOISE, MEAN_SLOPE_ON_A_SIMPLEX, ROUGH_TABLE_TOLERANCE,
};
use crate::cell::{Cell, Point};
use crate::quadrature::rule::Rule;
use crate::quadrature::trust::Tolerance;

/// A table of more rows does not list one point an orbit, and its images would be many.
const MOST_ORBITS: usize = 5_000;

#[derive(Clone, Debug)]
pub(super) struct Reading<'a> {
    pub cell: Cell,
    pub grid: &'a Grid,
    pub columns: Columns,
    pub frame: Frame,
    /// Whether the weights are shares of the measure, which sum to 1.
    pub has_shares: bool,
    pub completion: Option<Completion>,
}

/// Each row stands for all its images.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Completion {
    pub group: Group,
    /// Whether a row's weight is that of its whole orbit.
    pub divides_weight: bool,
}

/// Where an entry stands in the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place {
    pub row: usize,
    pub column: usize,
}

/// A point of our cell with its weight.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub point: Point,
    pub weight: f64,
    /// Summed over the coordinates.
    pub point_rounding: f64,
    pub axis_rounding: Point,
    pub weight_rounding: f64,
}

impl Term {
    pub fn is_exact(&self) -> bool {
        self.point_rounding == 0.0 && self.weight_rounding == 0.0
    }
}

impl Reading<'_> {
    pub fn entry(&self, place: Place) -> Entry {
        self.grid.rows[place.row][place.column]
    }

    /// The terms with this value in the first place. The other places keep their signs relative to it.
    pub fn terms_with(&self, places: &[Place], value: f64) -> Option<Vec<Term>> {
        let mut rows = self.grid.rows.clone();
        let first_sign = self.entry(places[0]).value.signum();
        for place in places {
            let entry = &mut rows[place.row][place.column];
            entry.value = value * first_sign * entry.value.signum();
        }
        self.terms(&rows)
    }

    /// The terms of these rows, which are the grid's or a corrected copy. `None` if they cannot be read this way.
    pub fn terms(&self, rows: &[Vec<Entry>]) -> Option<Vec<Term>> {
        let mut terms = Vec::new();
        for row in rows {
            let listed = self.with_both_signs(row);
            match self.completion {
                None => terms.extend(listed.iter().map(|row| self.term(row))),
                Some(_) if rows.len() > MOST_ORBITS => return None,
                Some(completion) => terms.extend(self.images(&listed[0], completion)?),
            }
        }
        // Two rows of one orbit show that the table does not list one point of each.
        (self.completion.is_none() || !has_repeats(&terms)).then_some(terms)
    }

    fn with_both_signs(&self, row: &[Entry]) -> Vec<Vec<Entry>> {
        let mut rows = vec![row.to_vec()];
        let has_two_values = |&&column: &&usize| row[column].has_both_signs && row[column].value != 0.0;
        for &column in self.columns.coordinates.iter().filter(has_two_values) {
            let mut negated = rows.clone();
            for row in &mut negated {
                row[column].value = -row[column].value;
            }
            rows.extend(negated);
        }
        rows
    }

    fn images(&self, row: &[Entry], completion: Completion) -> Option<Vec<Term>> {
        let listed = self.term(row);
        // A symmetry may take the rounding of any coordinate to any axis.
        let term = Term { axis_rounding: [listed.point_rounding; 3], ..listed };
        let points = orbit::orbit(self.cell, completion.group, term.point, orbit::reach(term.point_rounding));
        let size = points.len() as f64;
        if self.columns.multiplicity.is_some_and(|column| row[column].value != size) {
            return None;
        }
        let parts = if completion.divides_weight { size } else { 1.0 };
        let image =
            |point| Term { point, weight: term.weight / parts, weight_rounding: term.weight_rounding / parts, ..term };
        Some(points.into_iter().map(image).collect())
    }

    fn term(&self, row: &[Entry]) -> Term {
        let coordinates: Vec<Entry> = self.columns.coordinates.iter().map(|&column| row[column]).collect();
        let along = |of: fn(&Entry) -> f64| std::array::from_fn(|axis| coordinates.get(axis).map_or(0.0, of));
        let weight = row[self.columns.weight];
        let total = if self.has_shares { 1.0 } else { self.frame.measure };
        let scale = self.cell.measure().to_f64() / total;
        let axis_rounding = self.frame.rounding(along(|entry| entry.rounding));
        let mut term = Term {
            point: self.frame.point(along(|entry| entry.value)),
            weight: weight.value * scale,
            point_rounding: axis_rounding.iter().sum(),
            axis_rounding,
            weight_rounding: weight.rounding * scale,
        };
        if self.columns.is_barycentric {
            let shares = || coordinates.iter().zip(self.cell.vertices());
            term.point =
                std::array::from_fn(|axis| shares().map(|(share, at)| share.value * f64::from(at[axis])).sum());
            term.axis_rounding = std::array::from_fn(|axis| {
                shares().map(|(share, at)| share.rounding * f64::from(at[axis]).abs()).sum()
            });
            term.point_rounding = coordinates.iter().map(|share| share.rounding).sum();
        }
        term
    }

    /// Whether only the numbers, by making a rule, can speak for it.
    pub fn is_guess(&self) -> bool {
        self.grid.is_guess || self.columns.is_guess
    }
}

pub(super) fn has_repeats(terms: &[Term]) -> bool {
    let points: Vec<Point> = terms.iter().map(|term| term.point).collect();
    orbit::has_repeats(&points, orbit::reach(largest_point_rounding(terms)))
}

pub(super) fn largest_point_rounding(terms: &[Term]) -> f64 {
    terms.iter().map(|term| term.point_rounding).fold(0.0, f64::max)
}

pub(super) fn rule_of(cell: Cell, terms: &[Term]) -> Rule {
    Rule::from_floats("", cell, terms.iter().map(|term| (term.point, term.weight)))
}

/// What rounding can do to the mean of a polynomial `p` of degree `k`, scaled as the audit scales it:
///
/// ```text
/// |error| <= sum |dw| |p| + sum |w| |dx| |grad p|,   where on average |p| <= 1 and |grad p| <= slope * k
/// ```
pub(super) fn tolerance_of(cell: Cell, terms: &[Term]) -> Tolerance {
    if terms.iter().all(Term::is_exact) {
        return Tolerance::DEFAULT;
    }
    let measure = cell.measure().to_f64();
    let slope = mean_slope(cell);
    let mut tolerance = Tolerance::uniform(0.0);
    for term in terms {
        let share = term.weight.abs() / measure;
        tolerance.base +=
            (term.weight_rounding / measure).max(COMPUTED_TABLE_NOISE * share.max(LEAST_SHARE_FOR_WEIGHT_NOISE));
        tolerance.per_degree += slope * share * term.point_rounding.max(COMPUTED_TABLE_NOISE);
    }
    tolerance
}

/// Of an orthogonal polynomial, for each of its degrees.
pub(super) fn mean_slope(cell: Cell) -> f64 {
    if cell.is_unit_simplex() { MEAN_SLOPE_ON_A_SIMPLEX } else { 1.0 }
}

/// The degree that these terms have but for a wrong late digit.
pub(super) fn rough_degree(cell: Cell, terms: &[Term]) -> Option<u32> {
    let printed = tolerance_of(cell, terms);
    rule_of(cell, terms).degree_within(Tolerance { base: printed.base + ROUGH_TABLE_TOLERANCE, ..printed })
}

/// The degree of these terms, if each moment may be off by all that the rounding of their table could do to it.
pub(super) fn printed_degree(cell: Cell, terms: &[Term]) -> Option<u32> {
    rule_of(cell, terms).degree_within(tolerance_of(cell, terms))
}
