//! The patch tests for a stiffness matrix that comes from outside.

use super::experiment::Experiment;
use super::finding::{PatchTest, Undecided};
use super::layout::Layouts;
use super::options::PatchOptions;
use super::scaled_patch::ScaledPatch;
use super::verdict::{PatchTitle, PatchVerdict, Tally};
use crate::base::error::Result;
use crate::element::Element;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::Equation;
use crate::fem::settings::Physics;
use crate::fem::sparse::Sparse;

/// The element gives the unknowns and the loads of the tractions. `noise` is the relative error of the matrix's entries.
///
/// There is a result for each test, which may be undecided. Only a failure to get the matrix is an error.
pub(in crate::analysis) fn patch_with_stiffness(
    element: &Element,
    physics: Physics,
    options: &PatchOptions,
    noise: f64,
    mut stiffness_on: impl FnMut(&DofHandler) -> Result<Sparse>,
) -> Result<PatchVerdict> {
    let elements = std::slice::from_ref(element);
    let mut options = options.clone();
    options.settings.physics = Some(physics);
    let options = &options.settled_for(elements);
    let equation = Equation::new(physics, options.settings.material, element.cell().dimension())?;
    let layouts = Layouts::of(&options.mesh, elements)?;
    let mut tally = Tally::default();
    for layout in layouts.all {
        let mut patch = ScaledPatch::new(layout.cells, elements, options)?;
        patch.tolerance.matrix_noise = Some(noise);
        let stiffness = stiffness_on(&patch.dof_handler)?;

        let experiment = Experiment::new(&patch, equation, options)?;
        let mut findings = Vec::new();
        if let Err(error) = experiment.run_on(&stiffness, experiment.fields()?, &mut findings) {
            for &test in &PatchTest::ALL[findings.len()..] {
                findings.push(experiment.unsolved(test, Undecided::Stopped(error.clone())));
            }
        }
        tally.add(physics, findings);
    }
    Ok(tally.into_verdict(&PatchTitle { elements, options, fit: layouts.fit }))
}
