//! The material law that a routine applies, as the energies of uniform strains on the reference cell show it.
//! For a plate they are constant curvatures.

use super::samples::Sample;
use super::subject::Subject;
use crate::base::error::Result;
use crate::fem::equation::{AXES, Equation, FormulaField};
use crate::fem::settings::{Material, Physics};
use nalgebra::{DMatrix, Matrix3, Vector3};

/// `u_a . K u_b` for a unit volume, where `u_a` has the unknowns of the field `G_a x`, or of a plate's `x . G_a x / 2`.
pub(super) fn found_energies(subject: &Subject<'_>, reference: &Sample, matrix: &DMatrix<f64>) -> Result<DMatrix<f64>> {
    let gradients = unit_gradients(subject);
    let components = subject.components();
    let nodal_value = |row: usize, field: usize| {
        let node = Vector3::from(reference.nodes[row / components]);
        (gradients[field] * node)[row % components]
    };
    let fields = match subject.physics {
        Physics::Plate => DMatrix::from_columns(&reference.cell.interpolants(&quadratics(subject)?, 2)?),
        _ => DMatrix::from_fn(matrix.nrows(), gradients.len(), nodal_value),
    };
    Ok(fields.transpose() * matrix * fields / subject.element.cell().measure().to_f64())
}

/// `x_p x_q / 2`, in the order of `unit_gradients`.
fn quadratics(subject: &Subject<'_>) -> Result<Vec<FormulaField>> {
    let axes = &AXES[..subject.dimension()];
    let texts = axes.iter().flat_map(|p| axes.iter().map(move |q| format!("{p} * {q} / 2")));
    texts.map(|text| FormulaField::with_components(1, &[(0, text)])).collect()
}

/// `G_a : flux(G_b)`
pub(super) fn exact_energies(subject: &Subject<'_>, physics: Physics, material: Material) -> Result<DMatrix<f64>> {
    let gradients = unit_gradients(subject);
    let equation = Equation::new(physics, material, subject.dimension())?;
    Ok(DMatrix::from_fn(gradients.len(), gradients.len(), |a, b| gradients[a].dot(&equation.flux(&gradients[b]))))
}

/// Each `G_a` has a 1 for one component along one axis, and zeros elsewhere. A plate has its slopes for components,
/// and takes the symmetric part.
fn unit_gradients(subject: &Subject<'_>) -> Vec<Matrix3<f64>> {
    let mut gradients = Vec::new();
    let is_a_plate = subject.physics == Physics::Plate;
    let components = if is_a_plate { subject.dimension() } else { subject.components() };
    for component in 0..components {
        for axis in 0..subject.dimension() {
            let mut gradient = Matrix3::zeros();
            gradient[(component, axis)] = 1.0;
            gradients.push(if is_a_plate { gradient.symmetric_part() } else { gradient });
        }
    }
    gradients
}
