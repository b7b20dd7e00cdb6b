//! The map `x(xi) = sum of N_i(xi) x_i` from a reference cell onto the cell with the nodes `x_i`, and its derivatives.
//!
//! In floating point the `N_i` come as a table, and `point` is the index of one of that table's points.

use crate::algebra::{Number, Polynomial};
use crate::cell::Point;
use crate::element::tabulator::Tabulation;
use crate::element::{Element, Function, Geometry};
use nalgebra::{Matrix3, Vector3};

/// The functions `N_i` that carry the nodes of `shape` to a cell in space under a geometry.
///
/// An isoparametric map is the element's interpolant of the mesh's own. Interpolation is linear, so each function of
/// the mesh is replaced by its interpolant, and the nodes stay.
pub(crate) fn geometric_map(element: &Element, shape: &Element, geometry: Geometry) -> Element {
    let basis = element.exact_basis();
    let of_the_mesh = shape.exact_basis().nodal_functions();
    if geometry == Geometry::Vertices || of_the_mesh.iter().all(|function| basis.reproduces(function)) {
        return shape.clone();
    }
    let interpolant = |function: &Function| basis.interpolant(function).polynomial().clone();
    let interpolants = of_the_mesh.iter().map(interpolant).collect();
    Element::with_formulas(shape.definition().clone(), interpolants)
}

/// Each coordinate of `x`, exactly, as a polynomial in the reference coordinates.
pub(crate) fn exact_map(shape: &Element, nodes: &[Vec<Number>]) -> Vec<Polynomial> {
    let functions = shape.exact_basis().nodal_functions();
    let coordinate = |axis: usize| {
        let terms = functions.iter().zip(nodes).map(|(function, node)| function.polynomial().scaled(&node[axis]));
        terms.sum()
    };
    let space_dimension = nodes[0].len();
    (0..space_dimension).map(coordinate).collect()
}

/// `x = sum of N_i x_i`.
pub(crate) fn position(table: &Tabulation, point: usize, nodes: &[Point]) -> Point {
    let mut position = Vector3::zeros();
    for (&value, &node) in table.values_at(point).iter().zip(nodes) {
        position += value * Vector3::from(node);
    }
    position.into()
}

/// `dx/dxi = sum of x_i (grad N_i)^T`: a column for each reference axis. Those past the cell's dimension are zero.
pub(crate) fn tangents(table: &Tabulation, point: usize, nodes: &[Point]) -> Matrix3<f64> {
    let mut tangents = Matrix3::zeros();
    for (gradient, node) in table.gradients_at(point).zip(nodes) {
        for (axis, slope) in gradient.iter().enumerate() {
            for row in 0..3 {
                tangents[(row, axis)] += slope * node[row];
            }
        }
    }
    tangents
}

/// `J = dx/dxi` for a cell that fills its space. It is padded with the identity, which keeps its determinant.
pub(crate) fn jacobian(table: &Tabulation, point: usize, nodes: &[Point], dimension: usize) -> Matrix3<f64> {
    let mut jacobian = tangents(table, point, nodes);
    for axis in dimension..3 {
        jacobian[(axis, axis)] = 1.0;
    }
    jacobian
}

/// `det(J) J^-T`, which stays finite where the determinant vanishes. Each column is the cross product of the other two.
pub(crate) fn cofactors(jacobian: &Matrix3<f64>) -> Matrix3<f64> {
    let cross = |first: usize, second: usize| jacobian.column(first).cross(&jacobian.column(second));
    Matrix3::from_columns(&[cross(1, 2), cross(2, 0), cross(0, 1)])
}

/// A vector whose length is the local ratio of measures, and whose direction is the cell's orientation:
/// the tangent of a curve, the normal of a surface, or `(det J, 0, 0)` for a solid.
pub(crate) fn oriented_density(tangents: &Matrix3<f64>, dimension: usize) -> Vector3<f64> {
    match dimension {
        1 => tangents.column(0).into(),
        2 => tangents.column(0).cross(&tangents.column(1)),
        _ => Vector3::new(tangents.determinant(), 0.0, 0.0),
    }
}
