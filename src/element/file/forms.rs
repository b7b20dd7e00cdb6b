//! The written form of a function in an orbit. Like every written form, it is in the author's coordinates.

use crate::algebra::Polynomial;
use crate::algebra::form::Form;
use crate::algebra::polynomial::BARYCENTRIC;
use crate::cell::Symmetry;
use crate::element::notation::Notation;

/// The form of a function that a symmetry has carried along.
pub(super) fn carried(form: &Form, symmetry: &Symmetry, notation: &Notation) -> Option<Form> {
    let image = |variable: usize| {
        let is_a_coordinate = variable < notation.cell.dimension();
        let ours = if is_a_coordinate { notation.coordinate(variable) } else { Polynomial::variable(variable) };
        (variable, notation.polynomial(&symmetry.function(&ours)))
    };
    let images: Vec<_> =
        form.variables().into_iter().filter(|&variable| variable < BARYCENTRIC.end).map(image).collect();
    if images.iter().all(|(variable, image)| *image == Polynomial::variable(*variable)) {
        return Some(form.clone());
    }
    form.substitute(&images).in_order().if_short()
}
