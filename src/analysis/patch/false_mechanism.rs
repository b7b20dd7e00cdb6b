//! Tells a mechanism from a system that is singular only in floating point, as on a sliver or with nu near 1/2.
//!
//! A mechanism has no strain at any point of the rule. That does not depend on the material, and it survives an affine
//! map of the patch. So a true one is still there on the same patch made stout, of an ordinary material.
//!
//! The space of an element that is built on each cell may change under such a map, so its patch keeps its shape. If
//! that is too thin to tell, `Tolerance::round_off_can_stop_the_solver` has said so already.

use super::experiment::Experiment;
use super::finding::{PatchWitness, TestFinding, Undecided};
use super::layout::Layout;
use super::options::{PatchMesh, PatchOptions};
use super::proportions::make_stout;
use super::scaled_patch::ScaledPatch;
use crate::base::error::Result;
use crate::element::Element;
use crate::fem::equation::Equation;
use crate::fem::settings::{Material, Physics};

/// Leaves a test undecided if its mechanism is in doubt, or is not found again.
pub(super) fn withdraw_false_mechanisms(
    findings: &mut [TestFinding],
    layout: &Layout,
    physics: Physics,
    options: &PatchOptions,
) -> Result<()> {
    withdraw_those_after_ill_conditioning(findings);
    let is_a_built_in_patch = !matches!(options.mesh, PatchMesh::File(_));
    let is_ordinary_already = is_a_built_in_patch && options.settings.material == Material::default();
    if is_ordinary_already || !findings.iter().any(has_a_mechanism) {
        return Ok(());
    }
    let mut second_opinions = Vec::new();
    let ending = run_on_a_stout_patch(layout, physics, options, &mut second_opinions);
    for (index, finding) in findings.iter_mut().enumerate() {
        if has_a_mechanism(finding) && !second_opinions.get(index).is_some_and(has_a_mechanism) {
            withdraw(finding);
        }
    }
    ending
}

/// Each test holds the patch more loosely than the last. Once one is too ill-conditioned to judge, as near nu = 1/2,
/// the next may be singular in floating point without any mechanism.
fn withdraw_those_after_ill_conditioning(findings: &mut [TestFinding]) {
    let mut is_ill_conditioned = false;
    for finding in findings {
        if is_ill_conditioned && has_a_mechanism(finding) {
            withdraw(finding);
        }
        is_ill_conditioned |= matches!(finding.witness, PatchWitness::Undecided(Undecided::IllConditioned { .. }));
    }
}

fn run_on_a_stout_patch(
    layout: &Layout,
    physics: Physics,
    options: &PatchOptions,
    findings: &mut Vec<TestFinding>,
) -> Result<()> {
    let mut stout = layout.cells.clone();
    if !layout.elements.iter().any(Element::is_built_per_cell) {
        make_stout(&mut stout.mesh);
    }
    let patch = ScaledPatch::new(stout, &layout.elements, options)?;
    let equation = Equation::new(physics, Material::default(), patch.dimension())?;
    let ending = Experiment::new(&patch, equation, options)?.run(findings);
    withdraw_those_after_ill_conditioning(findings);
    ending
}

fn withdraw(finding: &mut TestFinding) {
    finding.witness = PatchWitness::Undecided(Undecided::IllConditioned { test: finding.test });
}

fn has_a_mechanism(finding: &TestFinding) -> bool {
    matches!(finding.witness, PatchWitness::Mechanism(_))
}
