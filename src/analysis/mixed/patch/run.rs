//! The patch tests of a vector element, from the options to the verdict.

use super::experiment::Experiment;
use super::fields::PatchField;
use super::verdict::{FieldPatchResult, FieldPatchVerdict, Standing};
use crate::analysis::mixed::meshes::{admit_size, cut_into, shape_named};
use crate::analysis::mixed::method::{FieldMethod, FieldPhysics};
use crate::analysis::patch::{PatchMesh, built_in_patch};
use crate::base::error::{Error, Result, refuse};
use crate::base::thresholds::FIELD_PATCH_NUMBERINGS;
use crate::element::Element;
use crate::element::vector::VectorElement;
use crate::fem::vector::VectorSpace;
use crate::mesh::{self, Mesh};
use std::sync::Arc;

/// In space it takes 360 magnetisations.
const HIGHEST_ORDER: u32 = 7;

/// What to test. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FieldPatchOptions {
    /// By default mixed Poisson for a contravariant element or a pair, and Maxwell for a covariant element.
    pub physics: Option<FieldPhysics>,
    /// The scalar element of mixed Poisson. By default, the discontinuous P or Q that the divergences span.
    pub pair: Option<Element>,
    /// The order of convergence that is tested for; 1 by default. The vector fields have one degree less.
    pub order: u32,
    /// The patch.
    pub mesh: PatchMesh,
}

impl Default for FieldPatchOptions {
    fn default() -> Self {
        Self { physics: None, pair: None, order: 1, mesh: PatchMesh::default() }
    }
}

/// Runs the patch tests of mixed Poisson or of Maxwell's equations. It is an error if round-off leaves the verdict open.
///
/// ```
/// let element = patchlab::VectorElement::load("raviart-thomas-quadrilateral-0")?;
/// assert!(patchlab::patch_field(&element, &Default::default())?.pass);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn patch_field(element: &VectorElement, options: &FieldPatchOptions) -> Result<FieldPatchVerdict> {
    let verdict = attempt_field_patch(element, options)?;
    match verdict.results.iter().find(|result| result.undecided) {
        Some(open) if verdict.standing() == Standing::Undecided => {
            let error = Error::new(format!("patch test {} of {} is {}", open.test, element.label(), open.detail));
            Err(error.hint("use a patch without thin cells, or a lower degree"))
        }
        _ => Ok(verdict),
    }
}

/// The same, but an open verdict is a result, as its `standing` says.
pub(crate) fn attempt_field_patch(element: &VectorElement, options: &FieldPatchOptions) -> Result<FieldPatchVerdict> {
    let method = FieldMethod::new(element, options.physics, options.pair.as_ref())?;
    let order = options.order;
    if !(1..=HIGHEST_ORDER).contains(&order) {
        refuse!("the order of a vector element's patch test is from 1 to {HIGHEST_ORDER}, and this is {order}");
    }
    let results = test_on(&options.mesh, &method, order)?;

    let fails = |results: &[FieldPatchResult]| results.iter().any(|result| !result.pass && !result.undecided);
    let passes = |results: &[FieldPatchResult]| results.iter().all(|result| result.pass);
    let may_be_distorted = matches!(options.mesh, PatchMesh::Distorted | PatchMesh::Trapezoid | PatchMesh::File(_));
    let on_parallelograms = (fails(&results) && may_be_distorted && !element.cell().is_simplex())
        .then(|| test_on(&PatchMesh::Parallelogram, &method, order).ok())
        .flatten()
        .filter(|results| passes(results) || fails(results));
    Ok(FieldPatchVerdict {
        pass: passes(&results),
        pair: method.pair.as_ref().map(|scalar| scalar.name().to_owned()),
        results,
        passes_on_parallelograms: on_parallelograms.map(|results| passes(&results)),
        method,
        mesh: options.mesh.clone(),
        order,
    })
}

/// Each test under the first numbering on which it fares worst.
fn test_on(choice: &PatchMesh, method: &FieldMethod, order: u32) -> Result<Vec<FieldPatchResult>> {
    let patch = in_the_unit_box(cells_of(choice, method)?);
    admit_size(patch.cell_count() as f64, method.function_count())?;
    let mut worst: Vec<FieldPatchResult> = Vec::new();
    for seed in 0..FIELD_PATCH_NUMBERINGS {
        let space = VectorSpace::new(Arc::new(patch.clone().irregularly_numbered(seed)), &method.element)?;
        for (index, result) in test_space(&space, method, order)?.into_iter().enumerate() {
            match worst.get_mut(index) {
                None => worst.push(result),
                Some(known) if result.witness.standing() > known.witness.standing() => *known = result,
                Some(_) => (),
            }
        }
    }
    Ok(worst)
}

fn test_space(space: &VectorSpace, method: &FieldMethod, order: u32) -> Result<Vec<FieldPatchResult>> {
    let physics = method.physics();
    let dimension = method.element.cell().dimension();
    let measurements =
        Experiment::new(space, &PatchField::all(physics, dimension, order), order)?.run(method.pair.as_ref())?;
    let result = |(test, measurement)| FieldPatchResult::new(physics, test, dimension, measurement);
    Ok(['A', 'B'].into_iter().zip(measurements).map(result).collect())
}

fn cells_of(choice: &PatchMesh, method: &FieldMethod) -> Result<Mesh> {
    let cell = method.element.cell();
    let PatchMesh::File(path) = choice else {
        let shape = shape_named(cell, method.element.name())?;
        let elements: Vec<Element> = [shape].into_iter().chain(method.pair.clone()).collect();
        return cut_into(cell, &built_in_patch(choice, &elements)?);
    };
    let mesh = Mesh::clone(&mesh::load(path)?);
    mesh.admit_for_analysis().map_err(|error| error.within(path.display()))?;
    if mesh.cell_count() < 2 || !mesh.is_in_one_piece() {
        refuse!("{} is not a patch: each cell must share a side with the rest", path.display());
    }
    Ok(mesh)
}

/// Moved and scaled, so that no verdict depends on units.
fn in_the_unit_box(mut mesh: Mesh) -> Mesh {
    let [lowest, _] = mesh.bounds();
    let size = mesh.size();
    for node in &mut mesh.nodes {
        *node = std::array::from_fn(|axis| (node[axis] - lowest[axis]) / size);
    }
    mesh
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::vector::Orientation;

    #[test]
    fn cells_that_ignore_the_orientation_fail_both_tests() {
        for name in ["raviart-thomas-triangle-0", "nedelec-quadrilateral-0", "nedelec2-triangle-1"] {
            let method = FieldMethod::new(&VectorElement::load(name).unwrap(), None, None).unwrap();
            let mesh = in_the_unit_box(cells_of(&PatchMesh::Distorted, &method).unwrap());
            let orientations = vec![Orientation::default(); mesh.cell_count()];
            let space = VectorSpace::with_orientations(Arc::new(mesh), &method.element, orientations).unwrap();
            for result in test_space(&space, &method, 1).unwrap() {
                assert_eq!(result.witness.standing(), Standing::Fail, "{name}");
            }
        }
    }
}
