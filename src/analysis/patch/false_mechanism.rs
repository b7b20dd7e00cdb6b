//! Tells a mechanism from a system that is singular only in floating point, as on a sliver or with nu near 1/2.
//!
//! A mechanism has no strain at any point of the rule. That does not depend on the material, and it survives an affine
//! map of the patch. So a true one is still there on the same patch made stout, of an ordinary material.

use super::experiment::Experiment;
use super::finding::{PatchWitness, TestFinding, Undecided};
use super::options::{PatchMesh, PatchOptions};
use super::proportions::make_stout;
use super::scaled_patch::ScaledPatch;
use crate::base::error::Result;
use crate::element::Element;
use crate::fem::equation::Equation;
use crate::fem::settings::{Material, Physics};
use crate::mesh::MeshWithElements;

/// Leaves a test undecided if its mechanism is not found again.
pub(super) fn withdraw_false_mechanisms(
    findings: &mut [TestFinding; 3],
    layout: &MeshWithElements,
    elements: &[Element],
    physics: Physics,
    options: &PatchOptions,
) -> Result<()> {
    let is_a_built_in_patch = !matches!(options.mesh, PatchMesh::File(_));
    let is_ordinary_already = is_a_built_in_patch && options.settings.material == Material::default();
    if is_ordinary_already || !findings.iter().any(has_a_mechanism) {
        return Ok(());
    }
    let mut stout = layout.clone();
    make_stout(&mut stout.mesh);
    let patch = ScaledPatch::new(stout, elements, options)?;
    let equation = Equation::new(physics, Material::default(), patch.dimension())?;
    let second_opinions = Experiment::new(&patch, equation, options)?.run()?;

    for (finding, second_opinion) in findings.iter_mut().zip(&second_opinions) {
        if has_a_mechanism(finding) && !has_a_mechanism(second_opinion) {
            finding.witness = PatchWitness::Undecided(Undecided::IllConditioned { test: finding.test });
        }
    }
    Ok(())
}

fn has_a_mechanism(finding: &TestFinding) -> bool {
    matches!(finding.witness, PatchWitness::Mechanism(_))
}
