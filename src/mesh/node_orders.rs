//! The order in which each mesh format lists the nodes of a cell.

use super::vtk_points::vtk_points;
use super::{abaqus, gmsh};
use crate::cell::{Cell, Point};

/// The name of each format that has a cell with so many nodes, and those nodes on our reference cell.
pub(crate) fn node_orders(cell: Cell, count: usize) -> Vec<(&'static str, Vec<Point>)> {
    let formats = [
        ("Gmsh", gmsh::node_places(cell, count)),
        ("VTK", vtk_places(cell, count)),
        ("Abaqus", abaqus::node_places(cell, count)),
    ];
    formats.into_iter().filter_map(|(name, places)| Some((name, places?))).collect()
}

/// VTK has Lagrange cells of any order, and quadratic ones with nodes on the edges only.
fn vtk_places(cell: Cell, count: usize) -> Option<Vec<Point>> {
    let order = (1..).find(|&order| cell.monomial_count(order) >= count)?;
    let mut places = vtk_points(cell, order as usize);
    if count == cell.vertex_count() + cell.entity_vertices(1).len() {
        places.truncate(count);
    }
    (places.len() == count).then_some(places)
}
