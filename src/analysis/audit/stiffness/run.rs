//! The audit from its entry.

use super::benchmarks::benchmarks;
use super::finding::{Finding, OnPatches, Standing};
use super::invariance::{frame_invariance, numbering_invariance};
use super::noise::Noise;
use super::one_matrix::{positive_energy, rigid_motions, symmetry};
use super::result::{StiffnessAudit, StiffnessCheck, StiffnessCheckId};
use super::samples::{Sample, samples};
use super::slips::likely_slip;
use super::subject::{AuditedCell, Subject};
use crate::analysis::patch::PatchTest;
use crate::base::error::Result;
use crate::base::routine::Routine;
use crate::element::Element;
use crate::fem::Progress;
use crate::fem::settings::Physics;

/// How to audit a stiffness routine. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StiffnessAuditOptions {
    /// Trust only so many digits, as when the routine's constants are rounded. Its noise is measured in any case.
    pub digits: Option<u8>,
}

/// Audits a routine for one cell's stiffness matrix, which has the nodes of the element `like`.
///
/// The routine gives its matrix by rows, with the components within the nodes, for a thickness of 1. It is an error if
/// that has the wrong size or is not finite. A plate's rows are the unknowns of `like`, with normals that point outward,
/// and its rigidity is `E / (12 (1 - nu^2))`; a beam's is `E / 12`.
///
/// ```
/// use patchlab::{AuditedCell, Element, Physics, audit_stiffness};
///
/// fn linear_triangle(cell: &AuditedCell) -> Vec<f64> {
///     let node = |index: usize| cell.nodes[index % 3];
///     let opposite_side = |i: usize| [0, 1].map(|axis| node(i + 2)[axis] - node(i + 1)[axis]);
///     let sides = [0, 1, 2].map(opposite_side);
///     let area = (sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0]) / 2.0;
///     sides.iter().flat_map(|a| sides.map(|b| (a[0] * b[0] + a[1] * b[1]) / (4.0 * area))).collect()
/// }
///
/// audit_stiffness(&Element::load("T3")?, Physics::Poisson, linear_triangle, &Default::default())?.assert_pass();
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn audit_stiffness(
    like: &Element,
    physics: Physics,
    mut routine: impl FnMut(&AuditedCell) -> Vec<f64>,
    options: &StiffnessAuditOptions,
) -> Result<StiffnessAudit> {
    let dimension = like.cell().dimension();
    let routine = Routine::closure(|line| routine(&AuditedCell::from_line(line, dimension)));
    audit_routine(like, physics, routine, options, &|_| ())
}

pub(crate) fn audit_routine(
    like: &Element,
    physics: Physics,
    routine: Routine<'_>,
    options: &StiffnessAuditOptions,
    progress: Progress<'_>,
) -> Result<StiffnessAudit> {
    let mut subject = Subject::new(routine, like, physics)?;

    progress("single cells");
    let samples = samples(&mut subject)?;
    let mut noise = Noise::measure(&mut subject, &samples[samples.len() - 1])?;
    if let Some(digits) = options.digits {
        noise = noise.trusted_to(digits)?;
    }
    let mut checks = checks_of_single_cells(&mut subject, &samples, noise)?;
    let is_symmetric = checks[0].pass == Some(true);

    progress("patch tests");
    let patches = if is_symmetric { Some(OnPatches::run(&mut subject, noise)?) } else { None };
    checks.extend(patch_checks(patches));
    let benchmarks =
        if is_symmetric { benchmarks(&mut subject, &samples[0], like, noise, progress)? } else { Vec::new() };

    let dimension = subject.dimension();
    let vertices_of = |sample: &Sample| sample.vertices.iter().map(|vertex| vertex[..dimension].to_vec()).collect();
    Ok(StiffnessAudit {
        pass: checks.iter().filter_map(|check| check.finding.standing()).all(|standing| standing == Standing::Pass),
        slip: likely_slip(&subject, &samples, &checks, noise)?,
        checks,
        benchmarks,
        digits: noise.digits(),
        physics: subject.physics,
        cells: samples.iter().map(|sample| (sample.kind, vertices_of(sample))).collect(),
        tolerance: noise.tolerance(),
        like: like.clone(),
        at_rest: samples[0].cell.field(&[]),
        command: subject.routine.command_text().map(str::to_owned),
    })
}

fn checks_of_single_cells(subject: &mut Subject<'_>, samples: &[Sample], noise: Noise) -> Result<Vec<StiffnessCheck>> {
    use StiffnessCheckId::{FrameInvariance, NumberingInvariance, RigidMotions, SpuriousModes, Symmetric};
    Ok(vec![
        StiffnessCheck::new(Symmetric, symmetry(samples, noise)),
        StiffnessCheck::new(RigidMotions, rigid_motions(samples, noise, |sample| sample.matrix.clone())?),
        StiffnessCheck::new(SpuriousModes, positive_energy(samples, noise)?),
        StiffnessCheck::new(FrameInvariance, frame_invariance(subject, samples, noise)?),
        StiffnessCheck::new(NumberingInvariance, numbering_invariance(subject, samples, noise)?),
    ])
}

fn patch_checks(patches: Option<OnPatches>) -> [StiffnessCheck; 3] {
    use StiffnessCheckId::{PatchA, PatchB, PatchC};
    let finding = |test| patches.clone().map_or(Finding::NotAssembled, |patches| Finding::Patches(test, patches));
    [(PatchA, PatchTest::A), (PatchB, PatchTest::B), (PatchC, PatchTest::C)]
        .map(|(id, test)| StiffnessCheck::new(id, finding(test)))
}
