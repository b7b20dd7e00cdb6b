//! How much the rounding of an element's file can change its functions.
//!
//! To first order, an error dp in a number p changes a function N by dN/dp * dp. The tolerance is the largest value on
//! the cell of these changes, summed over all functions. So it is as tight as the author's own formulas allow.

use super::definition::Definition;
use super::precision::{Precision, largest_sum, sample_points};
use super::tabulator::Tabulator;
use crate::algebra::decimal::relative_error;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Number, Polynomial};

/// The change from formulas is measured with one set of nudges, which may partly cancel.
const NUDGE_MARGIN: f64 = 4.0;

pub(super) fn precision<'a>(
    definition: &Definition,
    tabulator: impl FnOnce() -> &'a Tabulator,
    degree: u32,
) -> Precision {
    let of_parameters = definition.parameters.iter().filter_map(|parameter| parameter.value.trusted_digits());
    let Some(digits) = definition.rounded.map(|rounded| rounded.digits).into_iter().chain(of_parameters).min() else {
        return Precision::EXACT;
    };
    let mut tolerance = relative_error(digits) + change_from_parameters(definition);
    if let Some(rounded) = definition.rounded {
        tolerance += NUDGE_MARGIN * rounded.change_from_formulas;
        if rounded.node_error > 0.0 {
            tolerance += rounded.node_error * largest_sum_of_slopes(definition, tabulator(), degree);
        }
    }
    Precision::rounded(digits, tolerance)
}

fn change_from_parameters(definition: &Definition) -> f64 {
    let values = definition.parameter_values(|_| true);
    let mut change = 0.0;
    for (variable, parameter) in PARAMETERS.zip(&definition.parameters) {
        let Some(digits) = parameter.value.trusted_digits() else { continue };
        let error = &parameter.value * &Number::from_f64(relative_error(digits));
        let of_function = |written: &Polynomial| {
            definition.cell.in_coordinates(&written.derivative(variable).substitute(&values)).scaled(&error)
        };
        change += largest_sum(definition.cell, &definition.written.iter().map(of_function).collect::<Vec<_>>());
    }
    change
}

fn largest_sum_of_slopes(definition: &Definition, tabulator: &Tabulator, degree: u32) -> f64 {
    let points = sample_points(definition.cell, degree);
    let table = tabulator.at(&points);
    let sum_at = |point: usize| table.gradients_at(point).flatten().map(|slope| slope.abs()).sum::<f64>();
    (0..points.len()).map(sum_at).fold(0.0, f64::max)
}
