//! The equations under which test A holds on every mesh, on the vertex map.
//!
//! They are the two conditions of `analysis::proof`, and both are linear in the functions: the vertex functions are
//! reproduced, and the forces of a uniform stress cancel.

use super::ansatz::Ansatz;
use crate::algebra::linear::LinearForm;
use crate::algebra::{Number, OpenPolynomial, Polynomial};
use crate::analysis::proof::{CellClass, ExactElement, forces_that_must_vanish};
use crate::cell::Cell;
use crate::element::Function;
use crate::element::sides::Sides;
use rayon::prelude::*;
use std::collections::BTreeSet;

/// On a box they are more than the linear functions: a linear field on a distorted cell is a combination of them all.
pub(super) fn vertex_functions(ansatz: &Ansatz) -> Vec<Polynomial> {
    ansatz.draft.cell().vertex_functions()
}

/// A force is a jump's integral against the side's normal. That is constant but on a warped face, where it is linear.
/// With so many vanishing moments the forces also match the tractions on a free side, which test C needs.
pub(super) fn moments_that_make_forces_cancel(cell: Cell) -> u32 {
    if cell == Cell::Hexahedron { 2 } else { 1 }
}

pub(super) fn forces_cancel(ansatz: &Ansatz, functions: &[OpenPolynomial]) -> Vec<LinearForm> {
    let element = ansatz.draft.without_functions();
    let sides = Sides::of(std::slice::from_ref(&element));
    // The list has the same places in the same order, whatever the functions.
    let forces_on = |part: &dyn Fn(&OpenPolynomial) -> Polynomial| -> Vec<Number> {
        let parts: Vec<Function> = functions.iter().map(|function| part(function).into()).collect();
        let exact = ExactElement::of_a_family(&element, &parts);
        let forces = forces_that_must_vanish(&[exact], &sides, CellClass::General);
        forces.iter().flat_map(|(_, force)| force.coefficients()).map(Polynomial::value).collect()
    };
    let amplitudes: BTreeSet<usize> =
        functions.iter().flat_map(OpenPolynomial::directions).map(|(amplitude, _)| amplitude).collect();
    let by_amplitude: Vec<(usize, Vec<Number>)> =
        amplitudes.into_par_iter().map(|one| (one, forces_on(&|function| function.direction(one)))).collect();

    let of_the_fixed_parts = forces_on(&|function| function.fixed.clone());
    let mut equations: Vec<LinearForm> = of_the_fixed_parts.into_iter().map(LinearForm::constant).collect();
    for (amplitude, forces) in by_amplitude {
        for (equation, force) in equations.iter_mut().zip(&forces) {
            equation.add_term(amplitude, force);
        }
    }
    equations
}
