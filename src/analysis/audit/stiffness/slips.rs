//! The usual causes of a failure that lie outside the element: the order of the rows, the material, short constants.

use super::conventions::{conventions, in_our_convention};
use super::finding::{Finding, Slip, Standing};
use super::law::{exact_energies, found_energies};
use super::noise::Noise;
use super::one_matrix::rigid_motions;
use super::result::{StiffnessCheck, StiffnessCheckId};
use super::samples::Sample;
use super::subject::Subject;
use crate::base::error::Result;
use crate::base::thresholds::ROUTINE_FAILURE_LIKE_SHORT_CONSTANTS;
use crate::fem::settings::Physics;
use nalgebra::DMatrix;

pub(super) fn likely_slip(
    subject: &Subject<'_>,
    samples: &[Sample],
    checks: &[StiffnessCheck],
    noise: Noise,
) -> Result<Option<Slip>> {
    let failures: Vec<&StiffnessCheck> = checks.iter().filter(|check| check.pass == Some(false)).collect();
    if failures.is_empty() {
        return Ok(None);
    }
    let is_small =
        |finding: &Finding| finding.relative_error().is_some_and(|error| error < ROUTINE_FAILURE_LIKE_SHORT_CONSTANTS);
    if failures.iter().all(|check| is_small(&check.finding)) {
        return Ok(Some(Slip::ShortConstants));
    }
    if failures.iter().any(|check| check.id == StiffnessCheckId::RigidMotions) {
        if subject.physics == Physics::Plate {
            return other_convention(subject, samples, noise);
        }
        let reordered =
            rigid_motions(samples, noise, |sample| with_components_within_nodes(&sample.matrix, subject.components()))?;
        return Ok((reordered.standing() == Some(Standing::Pass)).then_some(Slip::NodesWithinComponents));
    }
    if subject.is_only_for_rectangles()
        && failures.iter().all(|check| check.id == StiffnessCheckId::NumberingInvariance)
    {
        return Ok(Some(Slip::FirstVertex));
    }
    wrong_material(subject, &samples[0], noise)
}

fn other_convention(subject: &Subject<'_>, samples: &[Sample], noise: Noise) -> Result<Option<Slip>> {
    for convention in conventions(&subject.element) {
        let finding = rigid_motions(samples, noise, |sample| in_our_convention(convention, sample))?;
        if finding.standing() == Some(Standing::Pass) {
            return Ok(Some(Slip::Convention(convention)));
        }
    }
    Ok(None)
}

/// From a matrix whose rows run over all nodes for one component, and then for the next.
fn with_components_within_nodes(matrix: &DMatrix<f64>, components: usize) -> DMatrix<f64> {
    let size = matrix.nrows();
    let node_count = size / components;
    let given = |row: usize| (row % components) * node_count + row / components;
    DMatrix::from_fn(size, size, |row, column| matrix[(given(row), given(column))])
}

/// Whether the energies of linear fields on the reference cell are those of another law, or a multiple of them.
fn wrong_material(subject: &Subject<'_>, reference: &Sample, noise: Noise) -> Result<Option<Slip>> {
    let found = found_energies(subject, reference, &reference.matrix)?;

    let other_physics = match subject.physics {
        Physics::PlaneStress => Some(Physics::PlaneStrain),
        Physics::PlaneStrain => Some(Physics::PlaneStress),
        _ => None,
    };
    for physics in [subject.physics].into_iter().chain(other_physics) {
        let exact = exact_energies(subject, physics, subject.material)?;
        let factor = found.dot(&exact) / exact.norm_squared();
        let is_a_multiple = (&found - factor * &exact).amax() <= noise.tolerance() * found.amax();
        let factor = ((factor - 1.0).abs() > noise.tolerance()).then_some(factor);
        if is_a_multiple && physics == Physics::Plate {
            return Ok(factor.map(|factor| Slip::Rigidity { factor, is_of_a_beam: subject.dimension() == 1 }));
        }
        if is_a_multiple {
            let is_as_it_should_be = physics == subject.physics && factor.is_none();
            return Ok((!is_as_it_should_be).then_some(Slip::Energy { factor, physics }));
        }
    }
    Ok(None)
}
