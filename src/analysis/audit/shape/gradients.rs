//! A routine's gradients, held against the derivatives of its values.

use super::fault::{Defect, Quantity};
use super::fit::Fit;
use super::formula::{Formula, Formulas};
use super::frame::our_slopes;
use super::known::Likeness;
use super::lines::typical_round_off;
use super::recognition::simple_fraction;
use super::samples::{Table, column, gap, largest};
use super::survey::{Survey, round_off_without_a_fit};
use crate::algebra::Number;
use crate::base::thresholds::{LOOKS_ALIKE, ROUTINE_MARGIN};
use crate::cell::Point;

/// One cause of several wrong gradients.
#[derive(Clone, Debug)]
pub(crate) enum GradientSlip {
    /// All derivatives along the first axis come first.
    AxisByAxis,
    /// Every gradient is this multiple of the right one.
    Factor(Number),
    /// In every gradient.
    AxesExchanged(usize, usize),
    /// Pairs of functions that have each other's gradients.
    Exchanged(Vec<[usize; 2]>),
}

#[derive(Default)]
pub(super) struct GradientFindings {
    pub defects: Vec<Defect>,
    pub slip: Option<GradientSlip>,
    /// The least error in a derivative that would have been found; `None` if there are no gradients.
    pub tolerance: Option<f64>,
}

/// `formulas` is empty if the values are no polynomials. Beside a `known` element that the routine nearly is, a
/// gradient may be that of the wrong value or of the right one: the value's fault says all.
pub(super) fn audit_gradients(survey: &Survey, formulas: &[Formula], known: Option<&Likeness>) -> GradientFindings {
    let given = &survey.samples.gradients;
    if given.is_empty() {
        return GradientFindings::default();
    }
    let cell = survey.cell();
    let typical = typical_round_off(&survey.lines.samples.gradients);
    let fit = Fit::of_polynomials(cell, &survey.samples.points, given, survey.highest_degree, typical);
    let round_off = fit.as_ref().map_or(round_off_without_a_fit(typical), |fit| fit.round_off);
    // Constant gradients show no round-off, and have no more digits than the values.
    let steepness = survey.lines.steepest_slope() / largest(&survey.samples.values);
    let tolerance = (ROUTINE_MARGIN * round_off).max(survey.tolerance * steepness);

    let mut comparison = match &survey.fit {
        Some(values) => Comparison::with_formulas(survey, values, formulas, tolerance),
        None => Comparison::with_differences(survey, tolerance),
    };
    let mut wrong = comparison.wrong_columns();
    if let Some(known) = known {
        comparison.take_derivatives_of(known, survey, tolerance);
        wrong.retain(|&index| !comparison.agree(index, index, 1.0));
    }

    let found_formulas = fit.as_ref().filter(|_| !wrong.is_empty()).map(Formulas::new);
    let found_formula = |index: usize| {
        found_formulas.as_ref().map(|formulas| formulas.of_column(index, column(given, index), tolerance))
    };
    GradientFindings {
        defects: wrong.iter().map(|&index| comparison.defect(survey, index, found_formula(index))).collect(),
        slip: comparison.slip(&wrong),
        tolerance: comparison.allowed.iter().copied().reduce(f64::min),
    }
}

/// Each table has a column for each function and axis.
struct Comparison {
    dimension: usize,
    points: Vec<Point>,
    given: Table,
    right: Table,
    /// How far each entry of `given` may be from that of `right`.
    allowed: Table,
    /// The right derivatives, where they have formulas.
    formulas: Vec<Option<Formula>>,
}

impl Comparison {
    /// By Markov's inequality, an error e in a fitted polynomial of degree n has a slope of at most `2 n^2 e`.
    fn with_formulas(survey: &Survey, fit: &Fit, functions: &[Formula], tolerance: f64) -> Self {
        let dimension = survey.cell().dimension();
        let markov = 2.0 * f64::from(fit.degree).powi(2);
        let mut derivatives = Vec::new();
        let mut allowed = Vec::new();
        for (index, function) in functions.iter().enumerate() {
            let misfit = || {
                gap(
                    fit.tabulate(std::slice::from_ref(&function.polynomial)).as_slice(),
                    column(&survey.samples.values, index),
                )
            };
            let value_error = if function.error.is_some() { misfit().max(fit.round_off) } else { 0.0 };
            for axis in 0..dimension {
                let stretch: f64 = our_slopes(&survey.notation, axis).iter().map(|slope| slope.abs()).sum();
                let polynomial = survey.notation.derivative(&function.polynomial, axis);
                let error = function.error.map(|error| error * stretch * f64::from(fit.degree));
                derivatives.push(Formula { polynomial, error });
                allowed.push(tolerance + markov * stretch * value_error);
            }
        }
        let right = fit.tabulate(&derivatives.iter().map(|formula| formula.polynomial.clone()).collect::<Vec<_>>());
        Self {
            dimension,
            points: survey.samples.points.clone(),
            given: survey.samples.gradients.clone(),
            allowed: Table::from_fn(right.nrows(), right.ncols(), |_, index| allowed[index]),
            right,
            formulas: derivatives.into_iter().map(Some).collect(),
        }
    }

    fn with_differences(survey: &Survey, tolerance: f64) -> Self {
        let dimension = survey.cell().dimension();
        let given = survey.lines.gradients_at_the_middles();
        let slopes_of = |index: usize| survey.lines.slopes(index / dimension, index % dimension, survey.tolerance);
        let slopes: Vec<_> = (0..given.ncols()).map(slopes_of).collect();
        Self {
            dimension,
            points: survey.lines.middles(),
            right: Table::from_fn(given.nrows(), given.ncols(), |row, index| slopes[index].values[row]),
            allowed: Table::from_fn(given.nrows(), given.ncols(), |row, index| tolerance + slopes[index].errors[row]),
            formulas: vec![None; given.ncols()],
            given,
        }
    }

    /// From here on, the right derivatives are those of a known element.
    fn take_derivatives_of(&mut self, known: &Likeness, survey: &Survey, tolerance: f64) {
        let tabulation = known.element.tabulator().at(&self.points);
        let ours = Table::from_row_slice(self.points.len(), self.given.ncols(), &tabulation.gradients);
        for index in 0..self.given.ncols() {
            let function = index / self.dimension;
            let axis = index % self.dimension;
            let chain_rule =
                Table::from_column_slice(self.dimension, 1, &our_slopes(&survey.notation, axis)[..self.dimension]);
            let derivative = ours.columns(known.order[function] * self.dimension, self.dimension) * chain_rule;
            self.right.column_mut(index).copy_from_slice(derivative.as_slice());
            self.formulas[index] = Some(Formula::exact(survey.notation.derivative(known.counterpart(function), axis)));
        }
        self.allowed.fill(tolerance);
    }

    /// Whether a given column is this multiple of a right one.
    fn agree(&self, given: usize, right: usize, factor: f64) -> bool {
        let entries =
            column(&self.given, given).iter().zip(column(&self.right, right)).zip(column(&self.allowed, right));
        entries
            .into_iter()
            .all(|((given, right), allowed)| (given - factor * right).abs() <= allowed * factor.abs().max(1.0))
    }

    fn wrong_columns(&self) -> Vec<usize> {
        (0..self.given.ncols()).filter(|&index| !self.agree(index, index, 1.0)).collect()
    }

    fn defect(&self, survey: &Survey, index: usize, found: Option<Formula>) -> Defect {
        let excess =
            |row: usize| (self.given[(row, index)] - self.right[(row, index)]).abs() - self.allowed[(row, index)];
        let worst = (0..self.points.len()).max_by(|&a, &b| excess(a).total_cmp(&excess(b))).unwrap_or(0);
        let value_in = |table: &Table| Quantity::ValueAt(table[(worst, index)], survey.their_point(self.points[worst]));
        let formulas = found.as_ref().zip(self.formulas[index].as_ref());
        let [found, expected] = match formulas.filter(|(found, expected)| found.reads_unlike(expected)) {
            Some((found, expected)) => {
                [found, expected].map(|formula| Quantity::Formula(formula.shown(&survey.notation)))
            }
            None => [value_in(&self.given), value_in(&self.right)],
        };
        Defect::WrongDerivative { function: index / self.dimension, axis: index % self.dimension, found, expected }
    }

    fn slip(&self, wrong: &[usize]) -> Option<GradientSlip> {
        if wrong.is_empty() {
            return None;
        }
        let dimension = self.dimension;
        let functions = self.given.ncols() / dimension;
        if self.all_agree(|function, axis| axis * functions + function, 1.0) {
            return Some(GradientSlip::AxisByAxis);
        }
        for [a, b] in [[0, 1], [0, 2], [1, 2]].into_iter().filter(|&[_, b]| b < dimension) {
            let exchanged = |axis: usize| if axis == a || axis == b { a + b - axis } else { axis };
            if self.all_agree(|function, axis| function * dimension + exchanged(axis), 1.0) {
                return Some(GradientSlip::AxesExchanged(a, b));
            }
        }
        self.common_factor().map(GradientSlip::Factor).or_else(|| self.exchanged_functions(wrong))
    }

    /// Whether the routine gives a multiple of each derivative, in the column that `place` finds for its function and axis.
    fn all_agree(&self, place: impl Fn(usize, usize) -> usize, factor: f64) -> bool {
        (0..self.given.ncols())
            .all(|right| self.agree(place(right / self.dimension, right % self.dimension), right, factor))
    }

    /// It is read where the right derivative is surest.
    fn common_factor(&self) -> Option<Number> {
        let sureness = |entry: usize| self.right[entry].abs() / self.allowed[entry];
        let surest = (0..self.right.len()).max_by(|&a, &b| sureness(a).total_cmp(&sureness(b)))?;
        let factor = self.given[surest] / self.right[surest];
        let is_legible = sureness(surest) * LOOKS_ALIKE >= 1.0;
        let holds = is_legible && self.all_agree(|function, axis| function * self.dimension + axis, factor);
        let decimal = || Number::from_f64(factor).trusted_to(sureness(surest).log10().clamp(2.0, 12.0) as u8);
        holds.then(|| simple_fraction(factor, 1.0 / sureness(surest)).unwrap_or_else(decimal))
    }

    fn exchanged_functions(&self, wrong: &[usize]) -> Option<GradientSlip> {
        let dimension = self.dimension;
        let mut functions: Vec<usize> = wrong.iter().map(|index| index / dimension).collect();
        functions.dedup();
        let has_that_of =
            |a: usize, b: usize| (0..dimension).all(|axis| self.agree(a * dimension + axis, b * dimension + axis, 1.0));
        let mut pairs = Vec::new();
        for (position, &a) in functions.iter().enumerate() {
            let partner = functions[position + 1..].iter().find(|&&b| has_that_of(a, b) && has_that_of(b, a));
            pairs.extend(partner.map(|&b| [a, b]));
        }
        (!pairs.is_empty()).then_some(GradientSlip::Exchanged(pairs))
    }
}
