//! The patch test from its entry: every equation, on every layout of the elements, under every numbering.

use super::experiment::Experiment;
use super::false_mechanism::withdraw_false_mechanisms;
use super::layout::{LoadedPatch, renumbered, with_each_first};
use super::options::PatchOptions;
use super::scaled_patch::ScaledPatch;
use super::verdict::{PatchOutcome, PatchTitle, PatchVerdict, Tally};
use crate::analysis::basis;
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::base::thresholds::PATCH_NUMBERINGS;
use crate::element::Element;
use crate::fem::dof_handler::admit_together;
use crate::fem::equation::Equation;
use crate::fem::settings::{Physics, Settings};

/// Runs the patch tests. An element too ill-conditioned to judge in floating point is an error, never a verdict,
/// unless it clearly fails one of them.
///
/// ```
/// use patchlab::{Element, PatchMesh, PatchOptions, patch};
///
/// let wilson = Element::load("Q6")?;
/// let mut options = PatchOptions::default();
/// assert!(!patch(&wilson, &options)?.pass);
/// options.mesh = PatchMesh::Parallelogram;
/// assert!(patch(&wilson, &options)?.pass);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn patch(element: &Element, options: &PatchOptions) -> Result<PatchVerdict> {
    match attempt_patch(element, options)? {
        PatchOutcome::Decided(verdict) => Ok(verdict),
        PatchOutcome::Undecided(reason) => refuse!("the patch test cannot be decided: {reason}"),
    }
}

/// The same, for a caller to whom an undecided test is no error.
pub(in crate::analysis) fn attempt_patch(element: &Element, options: &PatchOptions) -> Result<PatchOutcome> {
    let mut elements = vec![element.clone()];
    elements.extend(options.with.clone());
    admit_together(&elements)?;
    if !(1..=limits::DEGREE).contains(&options.order) {
        refuse!("the order runs from 1 to the limit of {}, and it is {}", limits::DEGREE, options.order);
    }
    let mut tally = Tally::default();
    if let Err(error) = run_all_experiments(&elements, options, &mut tally) {
        // Where floating point has already given out, what stops a later experiment may be no fault of the element.
        return tally.reason_for_no_verdict().map(PatchOutcome::Undecided).ok_or(error);
    }
    Ok(tally.into_outcome(&PatchTitle { elements: &elements, options }))
}

fn run_all_experiments(elements: &[Element], options: &PatchOptions, tally: &mut Tally) -> Result<()> {
    let equations = equations(&options.settings, elements[0].cell().dimension())?;
    // A symmetric element spans the same space however a cell's vertices are numbered.
    let numberings = if elements.iter().all(is_symmetric) { 1 } else { PATCH_NUMBERINGS };
    let loaded = LoadedPatch::load(&options.mesh)?;
    for elements in with_each_first(elements) {
        let layout = loaded.lay_out(&elements)?;
        for numbering in 0..numberings {
            let numbered = renumbered(&layout, numbering);
            let patch = ScaledPatch::new(numbered.clone(), &elements, options)?;
            for &(physics, equation) in &equations {
                let mut findings = Experiment::new(&patch, equation, options)?.run()?;
                withdraw_false_mechanisms(&mut findings, &numbered, &elements, physics, options)?;
                tally.add(physics, findings);
            }
        }
    }
    Ok(())
}

fn is_symmetric(element: &Element) -> bool {
    basis::symmetry(element).is_none()
}

fn equations(settings: &Settings, dimension: usize) -> Result<Vec<(Physics, Equation)>> {
    let chosen = settings.physics.map_or(vec![Physics::Poisson, Physics::Elasticity], |physics| vec![physics]);
    let mut equations = Vec::new();
    for physics in chosen {
        equations.push((physics, Equation::new(physics, settings.material, dimension)?));
    }
    Ok(equations)
}
