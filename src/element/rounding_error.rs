//! How much the rounding of an element's file can change its functions.
//!
//! To first order, an error dp in a number p changes a function N by dN/dp * dp. The tolerance is the largest value on
//! the cell of these changes, summed over all functions. So it is as tight as the author's own formulas allow.

use super::definition::Definition;
use super::function::Function;
use super::precision::{Precision, largest_sum, sample_points};
use super::tabulator::Tabulator;
use crate::algebra::decimal::relative_error;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Number, Polynomial};
use crate::base::thresholds::ROUNDING_MARGIN;
use crate::cell::Cell;

pub(super) fn precision<'a>(
    definition: &Definition,
    formulas: &[Polynomial],
    functions: &[Function],
    tabulator: impl FnOnce() -> &'a Tabulator,
) -> Precision {
    let Some(digits) = definition.digits() else { return Precision::EXACT };
    let mut tolerance = relative_error(digits) + change_from_parameters(definition, formulas);
    if let Some(rounded) = &definition.rounded {
        tolerance += ROUNDING_MARGIN * rounded.change_from_formulas;
        if rounded.node_error > 0.0 {
            tolerance += rounded.node_error * largest_sum_of_slopes(definition.cell, functions, tabulator());
        }
    }
    Precision::rounded(digits, tolerance)
}

pub(super) fn change_from_parameters(definition: &Definition, formulas: &[Polynomial]) -> f64 {
    let mut change = 0.0;
    for (variable, parameter) in PARAMETERS.zip(&definition.parameters) {
        let Some(digits) = parameter.value.trusted_digits() else { continue };
        let error = &parameter.value * &Number::from_f64(relative_error(digits));
        let of_function =
            |formula: &Polynomial| definition.in_coordinates(&formula.derivative(variable)).scaled(&error);
        change += largest_sum(definition.cell, &formulas.iter().map(of_function).collect::<Vec<_>>());
    }
    change
}

fn largest_sum_of_slopes(cell: Cell, functions: &[Function], tabulator: &Tabulator) -> f64 {
    let degree = functions.iter().map(|function| function.degree_on(cell)).max().unwrap_or(0);
    let points = sample_points(cell, degree);
    let table = tabulator.at(&points);
    let sum_at = |point: usize| table.gradients_at(point).flatten().map(|slope| slope.abs()).sum::<f64>();
    (0..points.len()).map(sum_at).fold(0.0, f64::max)
}
