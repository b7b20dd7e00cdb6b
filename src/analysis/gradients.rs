//! Whether the gradients that an author derived by hand are those of the functions.

use crate::algebra::Polynomial;
use crate::element::precision::Precision;
use crate::element::{Element, Function};

/// A written derivative beside the true one, both in our coordinates.
#[derive(Clone, Debug)]
pub(crate) struct Derivative {
    /// Which of the definition's gradients it is part of.
    pub gradient: usize,
    /// The author's axis.
    pub axis: usize,
    pub written: Polynomial,
    pub true_one: Polynomial,
}

/// Every written derivative. `in_coordinates` removes the barycentric coordinates, and parameters if `functions` have none.
///
/// Under `nodal = false` the gradients are those of the written functions, which then take the place of `functions`.
pub(super) fn derivatives(
    element: &Element,
    functions: &[Function],
    in_coordinates: impl Fn(&Polynomial) -> Polynomial,
) -> Vec<Derivative> {
    let mut all = Vec::new();
    for (index, gradient) in element.definition().gradients.iter().enumerate() {
        let function = match element.definition().spanning_functions() {
            Some(written) => &in_coordinates(&written[gradient.function]),
            None => functions[gradient.function].polynomial(),
        };
        for (axis, written) in gradient.derivatives.iter().enumerate() {
            let true_one = element.notation().derivative(function, axis);
            all.push(Derivative { gradient: index, axis, written: in_coordinates(written), true_one });
        }
    }
    all
}

pub(super) fn wrong_derivatives(element: &Element) -> Vec<Derivative> {
    let precision = precision_of_a_derivative(&element.as_written());
    let functions = element.exact_basis().functions();
    let mut found = derivatives(element, functions, |written| element.definition().in_coordinates(written));
    found.retain(|derivative| {
        let error = Function::from(&derivative.written - &derivative.true_one);
        !precision.vanishes(element.cell(), &error)
    });
    found
}

/// By Markov's inequality, the slope of a polynomial of degree n is at most 2 n^2 times its size, on a side of length 1.
fn precision_of_a_derivative(element: &Element) -> Precision {
    let degree = f64::from(element.exact_basis().highest_degree().max(1));
    let markov = 2.0 * degree.powi(2);
    let axes = 0..element.cell().dimension();
    let stretch = axes.map(|axis| stretch_along(element, axis)).fold(1.0, f64::max);
    element.precision().magnified(markov * stretch)
}

/// The sum over our coordinates of `|d xi_j / d x|`, for one axis x of the author's. A small cell has steep functions.
fn stretch_along(element: &Element, axis: usize) -> f64 {
    let slope = |ours: usize| element.notation().derivative(&Polynomial::variable(ours), axis).value();
    (0..element.cell().dimension()).map(|ours| slope(ours).to_f64().abs()).sum()
}
