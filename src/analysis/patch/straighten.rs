//! Makes the cells of a file what an element that is built on each cell takes them for.
//!
//! A cell is admitted as straight, or as a rectangle, if it is very nearly so. The tests would see the difference, and
//! blame it on the element.

use crate::base::error::Result;
use crate::element::Element;
use crate::fem::dof_handler::DofHandler;
use crate::mesh::{Mesh, MeshWithElements};
use nalgebra::Vector3;
use std::sync::Arc;

/// Refuses cells that are further off.
pub(super) fn straighten(layout: &mut MeshWithElements, elements: &[Element]) -> Result<()> {
    if !elements.iter().any(Element::is_built_per_cell) {
        return Ok(());
    }
    // Numbering the unknowns admits each cell.
    DofHandler::new(Arc::new(layout.mesh.clone()), elements, &layout.element_of_cell, None)?;

    let MeshWithElements { mesh, element_of_cell } = layout;
    let element_on = |cell: usize| &elements[usize::from(element_of_cell[cell])];
    let cells = 0..mesh.cell_count();
    let rectangles: Vec<usize> =
        cells.clone().filter(|&cell| element_on(cell).definition().is_only_for_rectangles()).collect();
    for axis in 0..mesh.dimension() {
        align(mesh, &rectangles, axis);
    }
    for cell in cells.filter(|&cell| element_on(cell).is_built_per_cell()) {
        place_the_other_nodes_by_the_vertices(mesh, cell);
    }
    Ok(())
}

/// The ends of an edge that runs along another axis get the same coordinate: the least on their whole line.
fn align(mesh: &mut Mesh, rectangles: &[usize], axis: usize) {
    let mut edges_across = Vec::new();
    for &cell in rectangles {
        for corners in mesh.reference_cell(cell).entity_vertices(1) {
            let [start, end] = [0, 1].map(|which| mesh.vertices(cell)[corners[which]] as usize);
            if (Vector3::from(mesh.nodes[end]) - Vector3::from(mesh.nodes[start])).iamax() != axis {
                edges_across.push([start, end]);
            }
        }
    }
    let mut has_moved = true;
    while has_moved {
        has_moved = false;
        for &ends in &edges_across {
            let [first, second] = ends.map(|node| mesh.nodes[node][axis]);
            has_moved |= first != second;
            for node in ends {
                mesh.nodes[node][axis] = first.min(second);
            }
        }
    }
}

fn place_the_other_nodes_by_the_vertices(mesh: &mut Mesh, cell: usize) {
    let shape = mesh.shape(cell).clone();
    let points: Vec<Vector3<f64>> = mesh.points(cell).map(Vector3::from).collect();
    for (index, node) in shape.unknowns().iter().enumerate().skip(shape.cell().vertex_count()) {
        let weights = shape.cell().vertex_weights(node.anchor());
        let place: Vector3<f64> = weights.iter().zip(&points).map(|(weight, vertex)| weight.to_f64() * vertex).sum();
        let number = mesh.cells.get(cell)[index] as usize;
        mesh.nodes[number] = place.into();
    }
}
