//! The patch test from its entry: every equation, on every layout of the elements, under every numbering.

use super::exact::first_exact_fault;
use super::experiment::Experiment;
use super::false_mechanism::withdraw_false_mechanisms;
use super::finding::PatchWitness;
use super::layout::{Layout, Layouts};
use super::options::PatchOptions;
use super::scaled_patch::ScaledPatch;
use super::verdict::{PatchOutcome, PatchTitle, PatchVerdict, Tally};
use crate::analysis::proof::{Company, Counterexample, hidden_defect};
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::element::Element;
use crate::fem::dof_handler::admit_together;
use crate::fem::equation::Equation;
use crate::fem::settings::{Physics, RuleChoice, Settings};
use std::sync::Arc;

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
    match attempt_patch(element, options, HiddenDefects::Possible)? {
        PatchOutcome::Decided(verdict) => Ok(verdict),
        PatchOutcome::Undecided(reason) => refuse!("the patch test cannot be decided: {reason}"),
    }
}

/// Whether an element may have a defect that is too small for floating point.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::analysis) enum HiddenDefects {
    Possible,
    /// The caller has proved test A for every mesh.
    Excluded,
}

/// The same, for a caller to whom an undecided test is no error.
pub(in crate::analysis) fn attempt_patch(
    element: &Element,
    options: &PatchOptions,
    defects: HiddenDefects,
) -> Result<PatchOutcome> {
    let mut elements = vec![element.clone()];
    elements.extend(options.with.clone());
    elements.iter().try_for_each(|one| one.admit_as_joined("a patch test in one field"))?;
    admit_together(&elements)?;
    if !(1..=limits::DEGREE).contains(&options.order) {
        refuse!("the order runs from 1 to the limit of {}, and it is {}", limits::DEGREE, options.order);
    }
    let options = &options.settled_for(&elements);
    if options.settings.physics == Some(Physics::Plate) {
        elements.iter().try_for_each(|element| element.definition().admit_as_a_plate())?;
    }
    let equations = equations(&options.settings, element.cell().dimension())?;
    let layouts = Layouts::of(&options.mesh, &elements)?;
    let mut tally = Tally::default();
    if let Err(error) = run_all_experiments(&layouts.all, &equations, options, &mut tally) {
        // Where floating point has already given out, what stops a later experiment may be no fault of the element.
        if let Some(reason) = tally.reason_for_no_verdict() {
            return Ok(PatchOutcome::Undecided(reason));
        }
        tally.stop_after_a_failure(equations.iter().map(|&(physics, _)| physics), error)?;
    }
    // Only the full rule integrates the forces exactly, as exact arithmetic does.
    if defects == HiddenDefects::Possible && options.settings.rule == RuleChoice::Full {
        look_for_a_hidden_defect(&layouts.all, options, &mut tally);
    }
    Ok(tally.into_outcome(&PatchTitle { elements: &elements, options, fit: layouts.fit }))
}

fn run_all_experiments(
    layouts: &[Layout],
    equations: &[(Physics, Equation)],
    options: &PatchOptions,
    tally: &mut Tally,
) -> Result<()> {
    for layout in layouts {
        let patch = ScaledPatch::new(layout.cells.clone(), &layout.elements, options)?;
        for &(physics, equation) in equations {
            let mut findings = Vec::new();
            let ending = Experiment::new(&patch, equation, options)?.run(&mut findings);
            let ending_of_the_check = withdraw_false_mechanisms(&mut findings, layout, physics, options);
            // What was found before an error counts.
            tally.add(physics, findings);
            ending.and(ending_of_the_check)?;
        }
    }
    Ok(())
}

fn look_for_a_hidden_defect(layouts: &[Layout], options: &PatchOptions, tally: &mut Tally) {
    if layouts[0].elements.iter().any(Element::is_built_per_cell) {
        // Thin cells leave floating point undecided, and their stiffness dwarfs a residual. Neither troubles this test.
        if !tally.all_fail()
            && let Some(fault) = first_exact_fault(layouts, options)
        {
            tally.overrule(PatchWitness::ExactFault(Arc::new(fault)));
        }
    } else if tally.all_pass()
        && let Some(defect) = defect_by_the_proof(layouts, options)
    {
        tally.overrule(PatchWitness::ExactDefect(Arc::new(defect)));
    }
}

fn defect_by_the_proof(layouts: &[Layout], options: &PatchOptions) -> Option<Counterexample> {
    let have_the_same_elements = |first: &Layout, second: &Layout| first.elements[0].is(&second.elements[0]);
    layouts.chunk_by(have_the_same_elements).find_map(|layouts| {
        let company = Company::new(&layouts[0].elements, options.settings.geometry);
        layouts.iter().find_map(|layout| hidden_defect(&company, &layout.cells))
    })
}

fn equations(settings: &Settings, dimension: usize) -> Result<Vec<(Physics, Equation)>> {
    let chosen = settings.physics.map_or(vec![Physics::Poisson, Physics::Elasticity], |physics| vec![physics]);
    let mut equations = Vec::new();
    for physics in chosen {
        equations.push((physics, Equation::new(physics, settings.material, dimension)?));
    }
    Ok(equations)
}
