//! The evenly spaced points of VTK's cells, in their order.

use super::bounding_box::bounds;
use crate::cell::{Cell, Point};
use nalgebra::Vector3;

type Vector = Vector3<f64>;

/// The corners of what lies within the edges of a triangle: its interior.
const TRIANGLE_INSIDES: &[&[usize]] = &[&[0, 1, 2]];
/// Of a tetrahedron: its four faces, as VTK orders and turns them, and its interior.
const TETRAHEDRON_INSIDES: &[&[usize]] = &[&[0, 1, 3], &[2, 3, 1], &[0, 3, 2], &[0, 2, 1], &[0, 1, 2, 3]];

/// On our reference cell: those of the vertices, the edges, the faces and the interior.
pub(crate) fn vtk_points(cell: Cell, order: usize) -> Vec<Point> {
    if !cell.is_unit_simplex() {
        return box_points(cell, order);
    }
    let corners: Vec<Vector> = (0..cell.vertex_count()).map(|index| cell.vertex(index).into()).collect();
    simplex_points(&corners, order).into_iter().map(Point::from).collect()
}

/// The points inside a face or an interior with k corners are those of a smaller simplex, of the order p - k.
/// Its corners are `(v_1 + ... + v_k + (p - k) v_i) / p`, and it is listed in the same way again.
fn simplex_points(corners: &[Vector], order: usize) -> Vec<Vector> {
    if order == 0 {
        return vec![corners[0]];
    }
    let mut points = corners.to_vec();
    // A triangle's edges are the first three of a tetrahedron's.
    let edge_count = corners.len() * (corners.len() - 1) / 2;
    for edge in &Cell::Tetrahedron.entity_vertices(1)[..edge_count] {
        points.extend((1..order).map(|step| corners[edge[0]].lerp(&corners[edge[1]], step as f64 / order as f64)));
    }
    let insides = if corners.len() == 3 { TRIANGLE_INSIDES } else { TETRAHEDRON_INSIDES };
    for inside in insides {
        let Some(inner_order) = order.checked_sub(inside.len()) else { continue };
        let sum: Vector = inside.iter().map(|&corner| corners[corner]).sum();
        let inner_corner = |&corner: &usize| (sum + inner_order as f64 * corners[corner]) / order as f64;
        let inner_corners: Vec<Vector> = inside.iter().map(inner_corner).collect();
        points.extend(simplex_points(&inner_corners, inner_order));
    }
    points
}

/// Within each entity of a box, every coordinate rises, the first one fastest.
fn box_points(cell: Cell, order: usize) -> Vec<Point> {
    let mut entities: Vec<&[usize]> =
        (0..=cell.dimension()).flat_map(|dimension| cell.entity_vertices(dimension)).copied().collect();
    if cell == Cell::Hexahedron && order > 2 {
        // Files of version 1.0 have the last two upright edges of a Lagrange hexahedron the other way round.
        let last_edge = cell.vertex_count() + cell.entity_vertices(1).len() - 1;
        entities.swap(last_edge - 1, last_edge);
    }
    let inner_coordinates: Vec<f64> = (1..order).map(|step| 2.0 * step as f64 / order as f64 - 1.0).collect();
    let mut points = Vec::new();
    for corners in entities {
        let [low, high] = bounds(corners.iter().map(|&vertex| cell.vertex(vertex)));
        let along = |axis: usize| if low[axis] == high[axis] { vec![low[axis]] } else { inner_coordinates.clone() };
        for z in along(2) {
            for y in along(1) {
                points.extend(along(0).into_iter().map(|x| [x, y, z]));
            }
        }
    }
    points
}
