//! A defect on one given mesh that is too small for floating point to show.
//!
//! The mesh's coordinates are themselves rounded, so a parallelogram in it is not quite one. A defect therefore counts
//! only if no slight shift of the vertices could cause it. That does not depend on how small the defect is.

use super::company::Company;
use super::counterexample::{Counterexample, Defect, interpolation_defect, linear_fields};
use super::exact_cell::ExactCell;
use super::exact_element::CellClass;
use super::exact_mesh::{CellFunction, ExactMesh, assembled};
use crate::algebra::{Monomial, Number};
use crate::base::pseudo_random::index_below;
use crate::base::thresholds::{MOST_FUNCTIONS_ON_AN_EXACT_PATCH, SLIGHT_SHIFT};
use crate::element::precision::Precision;
use crate::mesh::MeshWithElements;

/// `None` also where it cannot be looked for: with rounded decimals, on curved cells, or on a large mesh.
pub(in crate::analysis) fn hidden_defect(company: &Company, layout: &MeshWithElements) -> Option<Counterexample> {
    let has_straight_cells =
        layout.mesh.shapes.iter().all(|shape| shape.unknown_count() == shape.cell().vertex_count());
    let functions_on = |&element: &u8| company.members[usize::from(element)].functions().len();
    let is_small = layout.element_of_cell.iter().map(functions_on).sum::<usize>() <= MOST_FUNCTIONS_ON_AN_EXACT_PATCH;
    let is_exact = company.precision_of_forces().is_exact();
    if !has_straight_cells || !is_small || !is_exact || company.is_consistent(CellClass::General) {
        return None;
    }
    let mesh = ExactMesh::of(layout, company, Number::from_f64);
    let is_affine = (0..mesh.cells.len()).all(|cell| !is_clearly_distorted(&mesh, cell));
    if is_affine && company.is_consistent(CellClass::Affine) {
        return None;
    }
    let (field, defect) = field_that_is_not_held(company, &mesh).or_else(|| largest_residual(company, &mesh))?;
    Some(Counterexample { mesh, field, defect })
}

/// An element that holds the linear fields on affine cells is blamed only on a cell that is clearly not affine.
fn field_that_is_not_held(company: &Company, mesh: &ExactMesh) -> Option<(Monomial, Defect)> {
    for (index, cell) in mesh.exact_cells(company).into_iter().enumerate() {
        let is_to_blame = !cell.exact.reproduces_linear_fields(CellClass::Affine) || is_clearly_distorted(mesh, index);
        if is_to_blame && let Some((field, mut defect)) = interpolation_defect(company, &[cell], Precision::EXACT) {
            if let Defect::NotReproduced { cell, .. } | Defect::AlteredByTheCorrection { cell, .. } = &mut defect {
                *cell = index;
            }
            return Some((field, defect));
        }
    }
    None
}

/// A box is affine if each of its faces is a parallelogram, where `x1 - x2 + x3 - x4 = 0`.
fn is_clearly_distorted(mesh: &ExactMesh, cell: usize) -> bool {
    let corners = mesh.corners(cell);
    let faces = mesh.reference_cell(cell).entity_vertices(2).iter().filter(|face| face.len() == 4);
    let twist = |face: &[usize], axis: usize| {
        let [x1, x2, x3, x4] = [0, 1, 2, 3].map(|corner| corners[face[corner]][axis].to_f64());
        (x1 - x2 + x3 - x4).abs()
    };
    let twists = faces.flat_map(|face| (0..mesh.dimension()).map(move |axis| twist(face, axis)));
    twists.fold(0.0, f64::max) > SLIGHT_SHIFT * size(mesh)
}

fn largest_residual(company: &Company, mesh: &ExactMesh) -> Option<(Monomial, Defect)> {
    let as_given = residuals(company, mesh);
    let after_a_shift = residuals(company, &slightly_shifted(mesh));
    let changes = as_given.iter().zip(&after_a_shift).map(|(before, after)| (&before.value - &after.value).abs());
    let largest_change = changes.max()?;
    let largest = as_given.into_iter().rev().max_by_key(|residual| residual.value.abs())?;
    let Residual { field, at, value } = largest;
    (value.abs() > largest_change).then_some((field, Defect::Residual { at, residual: value }))
}

struct Residual {
    field: Monomial,
    at: CellFunction,
    value: Number,
}

/// Of each linear field at each interior unknown.
fn residuals(company: &Company, mesh: &ExactMesh) -> Vec<Residual> {
    let cells = mesh.exact_cells(company);
    let unknowns = mesh.interior_unknowns();
    let mut residuals = Vec::new();
    for field in linear_fields(mesh.dimension()) {
        let of_cells: Vec<_> = cells.iter().map(|cell| ExactCell::residuals_of_the_field(cell, field)).collect();
        for unknown in &unknowns {
            residuals.push(Residual { field, at: unknown.parts[0], value: assembled(unknown, &of_cells) });
        }
    }
    residuals
}

fn slightly_shifted(mesh: &ExactMesh) -> ExactMesh {
    let step = Number::from_f64(SLIGHT_SHIFT * size(mesh));
    let mut shifted = mesh.clone();
    for (draw, coordinate) in shifted.vertices.iter_mut().flatten().enumerate() {
        *coordinate += &(&step * &Number::ratio(index_below(33, draw) as i64 - 16, 16));
    }
    shifted
}

/// The longest side of the bounding box.
fn size(mesh: &ExactMesh) -> f64 {
    let extent = |axis: usize| {
        let coordinates = || mesh.vertices.iter().map(|vertex| vertex[axis].to_f64());
        coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min)
    };
    (0..mesh.dimension()).map(extent).fold(0.0, f64::max)
}
