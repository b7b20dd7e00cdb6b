//! The material law that a routine applies, as the energies of uniform strains on the reference cell show it.

use super::subject::Subject;
use crate::base::error::Result;
use crate::cell::Point;
use crate::fem::equation::Equation;
use crate::fem::settings::{Material, Physics};
use nalgebra::{DMatrix, Matrix3, Vector3};

/// `u_a . K u_b` for a unit volume, where `u_a` has the nodal values of the field `G_a x`.
pub(super) fn found_energies(subject: &Subject<'_>, reference_nodes: &[Point], matrix: &DMatrix<f64>) -> DMatrix<f64> {
    let gradients = unit_gradients(subject);
    let components = subject.components();
    let nodal_value = |row: usize, field: usize| {
        let node = Vector3::from(reference_nodes[row / components]);
        (gradients[field] * node)[row % components]
    };
    let fields = DMatrix::from_fn(matrix.nrows(), gradients.len(), nodal_value);
    fields.transpose() * matrix * fields / subject.element.cell().measure().to_f64()
}

/// `G_a : flux(G_b)`
pub(super) fn exact_energies(subject: &Subject<'_>, physics: Physics, material: Material) -> Result<DMatrix<f64>> {
    let gradients = unit_gradients(subject);
    let equation = Equation::new(physics, material, subject.dimension())?;
    Ok(DMatrix::from_fn(gradients.len(), gradients.len(), |a, b| gradients[a].dot(&equation.flux(&gradients[b]))))
}

/// Each `G_a` has a 1 for one component along one axis, and zeros elsewhere.
fn unit_gradients(subject: &Subject<'_>) -> Vec<Matrix3<f64>> {
    let mut gradients = Vec::new();
    for component in 0..subject.components() {
        for axis in 0..subject.dimension() {
            let mut gradient = Matrix3::zeros();
            gradient[(component, axis)] = 1.0;
            gradients.push(gradient);
        }
    }
    gradients
}
