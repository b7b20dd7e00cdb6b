//! The nodal basis of functions that are not dual to their unknowns, such as Bernstein's or hierarchical ones.
//!
//! It is the basis of their span that is dual to the unknowns. With `V[i][k] = l_i(w_k)` for the written functions,
//!
//! ```text
//! M_j = sum over k of inverse(V)[k][j] w_k.
//! ```
//!
//! In a family `V` is taken at the parameters' values, and the `w_k` keep their symbols. If `V` varies, `M_j` is dual
//! only at those values, and one step of Newton's method follows:
//!
//! ```text
//! N_j = M_j - sum over i of (l_i(M_j) - delta_ij) M_i.
//! ```
//!
//! This is exact at those values, and right to first order beside them, which is all that the estimate of rounding
//! needs. `Element::admit_symbolic` tests whether it is exact for the whole family.

use super::definition::Definition;
use super::function::Function;
use super::precision::{Precision, largest_sum, largest_value};
use super::space::{combination, not_unisolvent, precision_of, vandermonde};
use super::span::FunctionSpan;
use crate::algebra::decimal::relative_error;
use crate::algebra::linear;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::printable::printable;

/// Rounding times the Lebesgue constant is the relative error of the nodal basis. Above this, not a digit of it is sure.
const LARGEST_RELATIVE_ERROR: f64 = 0.1;

/// A function for each unknown, in our coordinates and the parameters.
pub(super) fn nodal_basis(definition: &Definition, written: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let at_the_values: Vec<Polynomial> = written.iter().map(|formula| definition.in_coordinates(formula)).collect();
    let matrix = vandermonde(definition.cell, &at_the_values, &definition.unknowns);
    let inverse = match linear::inverse_or_null_vector(matrix, written.len()) {
        Ok(inverse) => inverse,
        Err(null_vector) => {
            admit_independence(definition, &at_the_values, Precision::EXACT)?;
            return Err(undetermined(definition, &combination(null_vector.iter(), &at_the_values)));
        }
    };

    let with_symbols: Vec<Polynomial> = written.iter().map(|formula| definition.cell.in_coordinates(formula)).collect();
    let dual_function = |j: usize| combination(inverse.iter().map(|row| &row[j]), &with_symbols);
    let dual: Vec<Polynomial> = (0..written.len()).map(dual_function).collect();
    if let Some(digits) = definition.digits() {
        admit_independence(definition, &at_the_values, precision_of(digits))?;
        admit_size(definition, &dual, digits)?;
    }
    Ok((0..dual.len()).map(|j| after_a_newton_step(definition, &dual, j)).collect())
}

fn after_a_newton_step(definition: &Definition, dual: &[Polynomial], j: usize) -> Polynomial {
    let mut corrected = dual[j].clone();
    if corrected.degree_in(PARAMETERS) == 0 {
        return corrected;
    }
    for (defect, function) in duality_defects(definition, &dual[j].clone().into(), j).iter().zip(dual) {
        corrected = &corrected - &(defect * function);
    }
    corrected
}

/// `l_i(N_j) - delta_ij` for each unknown `l_i`, as a polynomial in the parameters.
pub(super) fn duality_defects(definition: &Definition, function: &Function, j: usize) -> Vec<Polynomial> {
    let mut defects = Vec::new();
    for (i, unknown) in definition.unknowns.iter().enumerate() {
        let kronecker_delta = Polynomial::constant(Number::int((i == j).into()));
        defects.push(&unknown.measure(definition.cell, function) - &kronecker_delta);
    }
    defects
}

/// Refuses functions that span less than there are unknowns.
fn admit_independence(definition: &Definition, written: &[Polynomial], precision: Precision) -> Result<()> {
    let functions: Vec<Function> = written.iter().cloned().map(Function::from).collect();
    let span = FunctionSpan::new(definition.cell, &functions, precision);
    let Some((dependent, weights)) = span.first_dependence(&functions) else { return Ok(()) };

    let name = |index: usize| {
        let unknown = &definition.unknowns[index];
        format!("{} {}", unknown.noun(), printable(&unknown.name))
    };
    let mut terms = Vec::new();
    for (index, weight) in weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero()) {
        terms.push(format!("({weight}) times that of {}", name(index)));
    }
    let sum = if terms.is_empty() { "zero".to_owned() } else { terms.join(" plus ") };
    let message = format!("the functions are dependent: that of {} equals {sum}", name(dependent));
    Err(Error::new(message).hint(
        "each unknown needs a function of its own; if an orbit repeats one, or only changes its sign, \
         give those nodes one by one",
    ))
}

/// Rounding can make a singular `V` regular. The dual functions are then huge, and the unknowns all but vanish on them.
fn admit_size(definition: &Definition, dual: &[Polynomial], digits: u8) -> Result<()> {
    let cell = definition.cell;
    let functions: Vec<Polynomial> = dual.iter().map(|formula| definition.in_coordinates(formula)).collect();
    let lebesgue_constant = largest_sum(cell, &functions);
    if lebesgue_constant * relative_error(digits) <= LARGEST_RELATIVE_ERROR {
        return Ok(());
    }
    let by_size = |a: &&Polynomial, b: &&Polynomial| largest_value(cell, a).total_cmp(&largest_value(cell, b));
    let Some(largest) = functions.iter().max_by(by_size) else { return Ok(()) };
    Err(undetermined(definition, &largest.trusted_to(digits)).within(format!("to {digits} digits")))
}

fn undetermined(definition: &Definition, unseen: &Polynomial) -> Error {
    not_unisolvent(&definition.notation, unseen)
        .hint("the space is the span of the functions; move a node, or take moments, so that an unknown sees this one")
}
