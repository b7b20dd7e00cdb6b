//! The assembled patch tests A, B and C.

mod trial;

use super::basis;
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::phrases::join;
use crate::element::Element;
use crate::fem::dof_handler::admit_together;
use crate::fem::equation::{Equation, FormulaField};
use crate::fem::field::Field;
use crate::fem::settings::{Physics, Settings};
use crate::mesh::generate::Boxes;
use crate::mesh::{self, Mesh, node_permutations};
use serde::Serialize;
use std::path::PathBuf;
use std::sync::Arc;
use trial::Trial;

/// Numberings of the cells' vertices that are tried for an element that is not symmetric.
const NUMBERINGS: usize = 12;

/// The cells of a patch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatchMesh {
    /// MacNeal and Harder's irregular patch.
    #[default]
    Distorted,
    /// Unequal parallelograms or parallelepipeds.
    Parallelogram,
    /// A Gmsh or Abaqus file.
    File(PathBuf),
}

/// What to test. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PatchOptions {
    /// Without a physics, both Poisson's equation and elasticity are tested.
    pub settings: Settings,
    /// A second element, to alternate with the first.
    pub with: Option<Element>,
    /// The degree of the polynomial fields; 1 by default.
    pub order: u32,
    /// The patch.
    pub mesh: PatchMesh,
}

impl Default for PatchOptions {
    fn default() -> Self {
        Self { settings: Settings::default(), with: None, order: 1, mesh: PatchMesh::default() }
    }
}

/// The results of the patch tests. Its `Display` holds no round-off.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PatchVerdict {
    /// Whether all have passed.
    pub pass: bool,
    /// Tests A, B and C for each physics.
    pub results: Vec<PatchResult>,
    #[serde(skip)]
    pub(crate) title: String,
}

/// One test, over all polynomial fields of the order.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PatchResult {
    /// The equation.
    pub physics: Physics,
    /// `A`, `B` or `C`.
    pub test: char,
    /// Whether the error is only round-off.
    pub pass: bool,
    /// The largest error, relative to its field's size; `None` if the system is singular.
    pub error: Option<f64>,
    /// The witness of a failure: the field and its error, or the mechanism.
    pub detail: String,
    #[serde(skip)]
    pub(crate) picture: Picture,
}

/// A result as it is drawn: a solution beside its field, or a mechanism.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    /// The patch where the user put it. The field's own mesh is centred and scaled.
    pub mesh: Arc<Mesh>,
    pub field: Field,
    pub exact: Option<FormulaField>,
}

/// Why floating point cannot settle a test.
#[derive(Clone, Debug)]
pub(crate) struct Undecided(pub String);

impl std::fmt::Display for Undecided {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

pub(crate) type PatchFailure = String;

pub(crate) enum PatchOutcome {
    Decided(PatchVerdict),
    Undecided(Undecided),
}

pub(super) fn attempt_patch(element: &Element, options: &PatchOptions) -> Result<PatchOutcome> {
    Ok(run_patch(element, options)?.map_or_else(PatchOutcome::Undecided, PatchOutcome::Decided))
}

/// Runs the patch tests. An element too ill-conditioned to judge in floating point is an error, never a verdict.
///
/// ```
/// use patchlab::{Element, PatchMesh, PatchOptions, patch};
///
/// let (wilson, mut options) = (Element::load("Q6")?, PatchOptions::default());
/// assert!(!patch(&wilson, &options)?.pass);
/// options.mesh = PatchMesh::Parallelogram;
/// assert!(patch(&wilson, &options)?.pass);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn patch(element: &Element, options: &PatchOptions) -> Result<PatchVerdict> {
    run_patch(element, options)?
        .map_err(|Undecided(reason)| Error::new(format!("the patch test cannot be decided: {reason}")))
}

fn run_patch(element: &Element, options: &PatchOptions) -> Result<Result<PatchVerdict, Undecided>> {
    let elements: Vec<Element> = [element].into_iter().chain(&options.with).cloned().collect();
    admit_together(&elements)?;
    let dimension = element.cell().dimension();
    if !(1..=limits::DEGREE).contains(&options.order) {
        refuse!("the order runs from 1 to the limit of {}, and it is {}", limits::DEGREE, options.order);
    }
    let all_physics =
        options.settings.physics.map_or(vec![Physics::Poisson, Physics::Elasticity], |physics| vec![physics]);
    let equations = all_physics
        .iter()
        .map(|&physics| Equation::new(physics, options.settings.material, dimension))
        .collect::<Result<Vec<_>>>()?;
    let numberings = if elements.iter().all(|element| basis::symmetry(element).is_none()) { 1 } else { NUMBERINGS };
    let mut results: Vec<PatchResult> = Vec::new();
    // Either element may take either set of cells.
    for elements in (0..elements.len()).map(|turn| [&elements[turn..], &elements[..turn]].concat()) {
        let (mesh, choices) = build(&options.mesh, &elements)?;
        for numbering in 0..numberings {
            let trial = Trial::new(renumbered(mesh.clone(), numbering), &elements, &choices, options)?;
            let mut found = Vec::new();
            for (&physics, &equation) in all_physics.iter().zip(&equations) {
                match trial.run(physics, equation)? {
                    Ok(three) => found.extend(three),
                    Err(undecided) => return Ok(Err(undecided)),
                }
            }
            // Among failures the first is kept, so that round-off never chooses the witness.
            let worse = |(kept, new): (PatchResult, PatchResult)| {
                if kept.pass && (!new.pass || new.error > kept.error) { new } else { kept }
            };
            results = if results.is_empty() { found } else { results.into_iter().zip(found).map(worse).collect() };
        }
    }
    let mesh = match &options.mesh {
        PatchMesh::Distorted => "the distorted patch".to_owned(),
        PatchMesh::Parallelogram => "parallelograms".to_owned(),
        PatchMesh::File(path) => crate::base::printable::printable(&path.display().to_string()),
    };
    let title = format!(
        "{} on {mesh}, order {}, {}",
        join(elements.iter().map(Element::label), " with "),
        options.order,
        options.settings.describe(element)
    );
    Ok(Ok(PatchVerdict { pass: results.iter().all(|result| result.pass), results, title }))
}

fn build(choice: &PatchMesh, elements: &[Element]) -> Result<(Mesh, Vec<u8>)> {
    let dimension = elements[0].cell().dimension();
    match choice {
        PatchMesh::Distorted => Boxes::distorted_patch(dimension).into_mesh(elements),
        PatchMesh::Parallelogram => Boxes::parallelogram_patch(dimension).into_mesh(elements),
        PatchMesh::File(path) => {
            let (mesh, choices) = mesh::load(path)?.with_elements(elements)?;
            if !mesh.is_in_one_piece() {
                refuse!("{} is not one patch: some cells share no side with the rest", path.display());
            }
            if let Some((_, unused)) = (0..).zip(elements).find(|(index, _)| !choices.contains(index)) {
                refuse!("{} has no cell for {}", path.display(), unused.name());
            }
            Ok((mesh, choices))
        }
    }
}

/// The mesh with each cell's vertices rotated in an irregular but fixed way.
fn renumbered(mut mesh: Mesh, numbering: usize) -> Mesh {
    let permutations: Vec<Vec<Vec<usize>>> = mesh.shapes.iter().map(node_permutations).collect();
    for cell in 0..mesh.cell_count() {
        let all = &permutations[usize::from(mesh.shape_of[cell])];
        let scrambled = ((cell * NUMBERINGS + numbering + 1) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let draw = ((scrambled ^ scrambled >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 40) as usize;
        mesh.turn(cell, &all[draw % (all.len() / 2)]);
    }
    mesh
}

impl PatchVerdict {
    /// With the tests of another equation on the same patch.
    pub(super) fn followed_by(&self, other: &Self) -> Self {
        let results = [self.results.as_slice(), &other.results].concat();
        Self { pass: self.pass && other.pass, results, title: self.title.clone() }
    }

    /// The tests that fail, and the witness of the first.
    pub(crate) fn failure(&self) -> Option<PatchFailure> {
        let failures: Vec<&PatchResult> = self.results.iter().filter(|result| !result.pass).collect();
        let first = failures.first()?;
        Some(format!(
            "fails {}; in test {}, {}",
            join(failures.iter().map(|result| result.test), ", "),
            first.test,
            first.detail
        ))
    }

    /// The result that is most worth drawing: a failure of B or C, if there is one.
    pub(crate) fn most_telling(&self) -> &PatchResult {
        let solved = self.results.iter().find(|result| !result.pass && result.test != 'A');
        solved.unwrap_or(&self.results[2])
    }
}
