//! The definition of a condensed element.

use super::removal::Removal;
use crate::algebra::Polynomial;
use crate::element::definition::{Functions, RoundedInput};
use crate::element::{Definition, Element, Parameter, Unknown};

/// The old element's parameters are fixed at their values. The new one has none but that of a family.
pub(super) fn new_definition(removal: &Removal<'_>, alphas: &[Polynomial], parameter: Option<Parameter>) -> Definition {
    let element = removal.element;
    let old = element.definition();
    let functions = new_functions(removal, alphas);
    let symbolic = false;
    let suffix = if parameter.is_some() { "family" } else { "condensed" };
    Definition {
        name: format!("{}-{suffix}", old.name),
        title: Some(format!("{} with node {} condensed out", old.name, removal.removed_name())),
        parameters: parameter.into_iter().collect(),
        unknowns: kept_unknowns(removal),
        functions: if old.has_authors_form(0) { Functions::Written(functions) } else { Functions::Derived(functions) },
        not_nodal: None,
        modes: old.modes.iter().map(|mode| old.with_parameters(mode, symbolic)).collect(),
        rounded: rounding(removal, alphas),
        // These belong to the old element's file.
        gradients: Vec::new(),
        hints: Vec::new(),
        path: None,
        file: None,
        ..old.clone()
    }
}

/// `N_i + alpha_i N_0`
fn new_functions(removal: &Removal<'_>, alphas: &[Polynomial]) -> Vec<Polynomial> {
    let bubble = formula(removal.element, removal.removed);
    let mut functions = Vec::new();
    for (kept, alpha) in removal.kept.iter().zip(alphas) {
        functions.push(&formula(removal.element, kept.index) + &(alpha * &bubble));
    }
    functions
}

/// With each parameter at its value.
fn formula(element: &Element, index: usize) -> Polynomial {
    let symbolic = false;
    element.definition().with_parameters(&element.exact_basis().formulas()[index], symbolic)
}

fn kept_unknowns(removal: &Removal<'_>) -> Vec<Unknown> {
    let all = removal.element.unknowns();
    let mut unknowns: Vec<Unknown> = removal.kept.iter().map(|kept| all[kept.index].clone()).collect();
    // Moments cannot be named in a file, so all names that were positions become the new positions.
    if unknowns.iter().any(|unknown| unknown.point().is_none()) {
        for (position, unknown) in unknowns.iter_mut().enumerate() {
            unknown.name = (position + 1).to_string();
        }
    }
    unknowns
}

/// What rounded decimals can do to the new functions; `None` if the element is exact.
///
/// Each function keeps its own error, and gains that of `N_0` times its alpha. An alpha that comes from a load has that
/// load's error, divided by `p_0`. A rounded parameter is now part of the formulas.
fn rounding(removal: &Removal<'_>, alphas: &[Polynomial]) -> Option<RoundedInput> {
    let terms = alphas.iter().flat_map(Polynomial::terms);
    let size_of_alphas: f64 = terms.map(|(_, coefficient)| coefficient.to_f64().abs()).sum();
    let magnification = 1.0 + size_of_alphas + 1.0 / removal.removed_load.to_f64().abs();
    let precision = removal.element.precision().magnified(magnification);
    let old_rounding = removal.element.definition().rounded.as_ref();
    Some(RoundedInput {
        digits: precision.digits?,
        node_error: old_rounding.map_or(0.0, |rounding| rounding.node_error),
        change_from_formulas: precision.tolerance,
        changes: Default::default(),
    })
}
