//! What a mesh owes to elements whose basis is built on each cell: cells that they are for, and a direction for each edge.

use crate::base::error::{Error, Result};
use crate::base::thresholds::{COORDINATE_ROUND_OFF, STRAIGHT_CELL_DEVIATION};
use crate::element::per_cell::{EdgeSet, not_a_rectangle};
use crate::element::{Element, Unknown};
use crate::fem::mapped_element::MappedElement;
use crate::mesh::Mesh;
use nalgebra::Vector3;
use std::collections::HashMap;

/// Refuses a curved cell, and one that is no rectangle for an element that needs one.
pub(super) fn admit_cell(mesh: &Mesh, cell: usize, mapped: &MappedElement) -> Result<()> {
    let definition = mapped.element.definition();
    let is_curved = mesh.may_be_curved(cell) && is_curved(mesh, cell);
    let error = if is_curved {
        let message = format!("it is curved, and {} is built on straight cells only", mapped.element.label());
        Error::new(message).hint("make the mesh of first order")
    } else if !mapped.cell().is_simplex() && definition.is_only_for_rectangles() && !lies_along_the_axes(mesh, cell) {
        not_a_rectangle(definition)
    } else {
        return Ok(());
    };
    Err(error.within(mesh.describe(cell)))
}

/// How far a node may be from where a straight cell, or a rectangle, has it.
fn slack(points: &[Vector3<f64>]) -> f64 {
    let size = points.iter().map(|point| (point - points[0]).norm()).fold(0.0, f64::max);
    STRAIGHT_CELL_DEVIATION * size + COORDINATE_ROUND_OFF * points[0].amax()
}

fn points_of(mesh: &Mesh, cell: usize) -> Vec<Vector3<f64>> {
    mesh.points(cell).map(Vector3::from).collect()
}

fn is_curved(mesh: &Mesh, cell: usize) -> bool {
    let shape = mesh.shape(cell);
    let points = points_of(mesh, cell);
    let on_the_straight_cell = |node: &Unknown| -> Vector3<f64> {
        let weights = shape.cell().vertex_weights(node.anchor());
        weights.iter().zip(&points).map(|(weight, vertex)| weight.to_f64() * vertex).sum()
    };
    let slack = slack(&points);
    shape.unknowns().iter().zip(&points).any(|(node, point)| (on_the_straight_cell(node) - point).norm() > slack)
}

fn lies_along_the_axes(mesh: &Mesh, cell: usize) -> bool {
    let points = points_of(mesh, cell);
    let slack = slack(&points);
    let runs_along_one_axis =
        |ends: &&[usize]| (points[ends[1]] - points[ends[0]]).iter().filter(|step| step.abs() > slack).count() <= 1;
    mesh.reference_cell(cell).entity_vertices(1).iter().all(runs_along_one_axis)
}

/// For each cell, the edges that it runs along the other way than the first cell that has them. It is empty if no
/// unknown or constraint has a direction. An edge of the boundary so keeps its outward normal.
pub(super) fn reversed_edges(mesh: &Mesh, elements: &[Element]) -> Vec<EdgeSet> {
    let is_needed = elements.iter().any(|element| element.definition().has_directions());
    if !is_needed {
        return Vec::new();
    }
    let mut first_vertices: HashMap<[u32; 2], u32> = HashMap::new();
    let mut of_cells = vec![EdgeSet::default(); mesh.cell_count()];
    for (cell, reversed) in of_cells.iter_mut().enumerate() {
        let reference_cell = mesh.reference_cell(cell);
        for edge in reference_cell.entities(1) {
            let [start, end] = [0, 1].map(|which| mesh.vertices(cell)[reference_cell.corners(edge)[which]]);
            if *first_vertices.entry([start.min(end), start.max(end)]).or_insert(start) != start {
                reversed.insert(edge);
            }
        }
    }
    of_cells
}
