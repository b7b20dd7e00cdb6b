//! A cell cut at the midpoints of its edges, with a map from the unit box onto each piece.
//!
//! There is a piece at each vertex, with coordinates that start there, so that a singularity at the vertex is
//! approached without cancellation. A piece of a simplex is collapsed onto its vertex, whose Jacobian cancels 1/r.
//!
//! ```text
//! u in the unit box  --collapse-->  local coordinates  --affine-->  reference cell  --sum of N_i x_i-->  space
//! ```
//!
//! The last two steps are composed exactly, once for each shape.

use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::element::map::oriented_density;
use crate::quadrature::product::jacobian_power;
use nalgebra::{Matrix3, Vector3};
use std::collections::BTreeMap;

/// The point halfway between two vertices, which may be the same.
#[derive(Clone, Copy)]
struct Midpoint(usize, usize);

/// Where the local coordinates of a piece are 0, and where each of them is 1.
struct Corners {
    origin: Midpoint,
    axis_ends: Vec<Midpoint>,
}

/// The functions of a shape, in the local coordinates of one piece.
pub(super) struct ReferencePiece {
    cell: Cell,
    /// For each monomial, its coefficient in the function of each node.
    coefficients: BTreeMap<Monomial, Vec<f64>>,
}

/// A piece of a cell in space: `x = sum of coefficient * local^exponents`.
pub(super) struct Piece {
    cell: Cell,
    terms: Vec<MapTerm>,
}

struct MapTerm {
    exponents: [i32; 3],
    coefficient: Vector3<f64>,
}

/// The image of a point of the unit box.
pub(super) struct MappedPoint {
    pub position: Point,
    /// The ratio of measures there.
    pub density: f64,
}

pub(super) fn reference_pieces(shape: &Element) -> Vec<ReferencePiece> {
    let cell = shape.cell();
    let at_vertices = (0..cell.vertex_count()).map(|vertex| corners_at_vertex(cell, vertex));
    at_vertices.chain(corners_in_the_middle(cell)).map(|corners| ReferencePiece::new(shape, &corners)).collect()
}

fn corners_at_vertex(cell: Cell, vertex: usize) -> Corners {
    let edges = cell.entity_vertices(1).iter().filter(|edge| edge.contains(&vertex));
    Corners { origin: Midpoint(vertex, vertex), axis_ends: edges.map(|edge| Midpoint(edge[0], edge[1])).collect() }
}

/// The pieces at the vertices fill a box. Of a triangle they leave a triangle, and of a tetrahedron an octahedron,
/// which is cut into four around a diagonal.
fn corners_in_the_middle(cell: Cell) -> Vec<Corners> {
    let origin = Midpoint(0, 1);
    match cell {
        Cell::Triangle => vec![Corners { origin, axis_ends: vec![Midpoint(1, 2), Midpoint(2, 0)] }],
        Cell::Tetrahedron => {
            let opposite = Midpoint(2, 3);
            let ring = [Midpoint(0, 2), Midpoint(0, 3), Midpoint(1, 3), Midpoint(1, 2), Midpoint(0, 2)];
            ring.windows(2).map(|side| Corners { origin, axis_ends: vec![opposite, side[0], side[1]] }).collect()
        }
        _ => Vec::new(),
    }
}

impl Midpoint {
    fn coordinate(self, cell: Cell, axis: usize) -> Number {
        let vertices = cell.vertices();
        Number::ratio((vertices[self.0][axis] + vertices[self.1][axis]).into(), 2)
    }
}

impl Corners {
    /// `xi = origin + sum of local_k (end_k - origin)`, along one axis of the reference cell.
    fn reference_coordinate(&self, cell: Cell, axis: usize) -> Polynomial {
        let origin = self.origin.coordinate(cell, axis);
        let mut coordinate = Polynomial::constant(origin.clone());
        for (local_axis, end) in self.axis_ends.iter().enumerate() {
            let extent = &end.coordinate(cell, axis) - &origin;
            coordinate = &coordinate + &Polynomial::variable(local_axis).scaled(&extent);
        }
        coordinate
    }
}

impl ReferencePiece {
    fn new(shape: &Element, corners: &Corners) -> Self {
        let cell = shape.cell();
        let to_reference: Vec<Polynomial> =
            (0..cell.dimension()).map(|axis| corners.reference_coordinate(cell, axis)).collect();
        let mut coefficients = BTreeMap::new();
        for (node, function) in shape.exact_basis().nodal_functions().iter().enumerate() {
            let in_local_coordinates = function.polynomial().compose(&to_reference);
            for (monomial, coefficient) in in_local_coordinates.terms() {
                let of_nodes = coefficients.entry(*monomial).or_insert_with(|| vec![0.0; shape.unknown_count()]);
                of_nodes[node] = coefficient.to_f64();
            }
        }
        Self { cell, coefficients }
    }

    /// This piece of the cell with these nodes.
    pub fn placed(&self, nodes: &[Point]) -> Piece {
        let mut terms = Vec::with_capacity(self.coefficients.len());
        for (monomial, of_nodes) in &self.coefficients {
            // The functions sum to 1, so only the constant depends on the origin. The others keep more digits if they
            // are measured from a node.
            let origin = if monomial.degree() == 0 { Vector3::zeros() } else { Vector3::from(nodes[0]) };
            let from_nodes = of_nodes.iter().zip(nodes).map(|(&share, &node)| share * (Vector3::from(node) - origin));
            let exponents = [0, 1, 2].map(|axis| i32::from(monomial.0[axis]));
            terms.push(MapTerm { exponents, coefficient: from_nodes.sum() });
        }
        Piece { cell: self.cell, terms }
    }
}

impl Piece {
    /// `u` is a point of the unit box.
    pub fn map(&self, u: Point) -> MappedPoint {
        let dimension = self.cell.dimension();
        let local = self.local_coordinates(u);
        let mut position = Vector3::zeros();
        let mut tangents = Matrix3::zeros();
        for MapTerm { exponents, coefficient } in &self.terms {
            let powers = [0, 1, 2].map(|axis| power(local[axis], exponents[axis]));
            position += powers.iter().product::<f64>() * coefficient;
            for axis in (0..dimension).filter(|&axis| exponents[axis] > 0) {
                let slope_of_power = f64::from(exponents[axis]) * power(local[axis], exponents[axis] - 1);
                let slope = slope_of_power * powers[(axis + 1) % 3] * powers[(axis + 2) % 3];
                // tangent += slope * coefficient
                tangents.column_mut(axis).axpy(slope, coefficient, 1.0);
            }
        }
        let density = self.jacobian_of_collapse(u) * oriented_density(&tangents, dimension).norm();
        MappedPoint { position: position.into(), density }
    }

    fn local_coordinates(&self, u: Point) -> Point {
        match self.cell {
            Cell::Triangle => self.cell.collapse([u[0], u[1], 0.0]),
            Cell::Tetrahedron => self.cell.collapse(u),
            _ => u,
        }
    }

    fn jacobian_of_collapse(&self, u: Point) -> f64 {
        (0..self.cell.dimension()).map(|axis| power(u[axis], jacobian_power(self.cell, axis) as i32)).product()
    }
}

/// The exponents are too small for `powi` to be worth its call.
fn power(x: f64, exponent: i32) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * x)
}
