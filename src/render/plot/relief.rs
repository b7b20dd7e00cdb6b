//! A function's surface over a plane cell that is laid on the ground, as a rule as a regular polygon with sides of length 1.

use super::surface::Triangulation;
use crate::algebra::{Monomial, Number};
use crate::cell::{Cell, Point, to_point};
use crate::element::{Element, Function};
use nalgebra::{Matrix2, Vector2, Vector3};

/// Two coordinates on the ground, and a height.
pub(super) type Position = Vector3<f64>;

/// Every so many lines of the grid are drawn. It divides the number of divisions.
const GRID_STRIDE: usize = 2;

/// The map from a reference cell to the ground.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    cell: Cell,
    origin: Vector2<f64>,
    slopes: Matrix2<f64>,
    /// The factor of xi eta, which only a distorted quadrilateral has.
    twist: Vector2<f64>,
}

impl Placement {
    /// The edge between two vertices runs from (0, 0) to (0, 1). The cell lies where x has the sign of `side`.
    pub fn on_edge(cell: Cell, [from, to]: [usize; 2], side: f64) -> Self {
        let count = cell.vertex_count();
        let other_neighbour = if (from + 1) % count == to { (from + count - 1) % count } else { (from + 1) % count };
        let vertex = |index: usize| Vector3::from(cell.vertex(index)).xy();
        let edges = Matrix2::from_columns(&[vertex(to) - vertex(from), vertex(other_neighbour) - vertex(from)]);

        let angle = std::f64::consts::PI * (count - 2) as f64 / count as f64;
        let on_the_ground = Matrix2::from_columns(&[Vector2::y(), Vector2::new(side * angle.sin(), angle.cos())]);
        let slopes = on_the_ground * edges.try_inverse().unwrap_or_default();
        Self { cell, origin: -slopes * vertex(from), slopes, twist: Vector2::zeros() }
    }

    /// A cell in space, turned and scaled so that the edge between two of its vertices runs from (0, 0) to (0, 1).
    pub fn in_its_shape(cell: Cell, vertices: &[Vec<Number>], [from, to]: [usize; 2]) -> Self {
        let vertex = |index: usize| Vector3::from(to_point(&vertices[index])).xy();
        let edge = vertex(to) - vertex(from);
        let to_the_ground = Matrix2::new(edge.y, -edge.x, edge.x, edge.y) / edge.norm_squared();
        let coefficient_of = |exponents: [u8; 2]| -> Vector2<f64> {
            let weights = cell.vertex_functions().into_iter().map(|own| own.coefficient(&Monomial::of(&exponents)));
            weights
                .enumerate()
                .map(|(index, weight)| to_the_ground * (vertex(index) - vertex(from)) * weight.to_f64())
                .sum()
        };
        let slopes = Matrix2::from_columns(&[coefficient_of([1, 0]), coefficient_of([0, 1])]);
        Self { cell, origin: coefficient_of([0, 0]), slopes, twist: coefficient_of([1, 1]) }
    }

    pub fn at(&self, [xi, eta, _]: Point, height: f64) -> Position {
        (self.origin + self.slopes * Vector2::new(xi, eta) + self.twist * xi * eta).push(height)
    }

    /// The vertices, and the first again.
    pub fn outline(&self) -> Vec<Position> {
        (0..self.cell.vertex_count()).chain([0]).map(|vertex| self.at(self.cell.vertex(vertex), 0.0)).collect()
    }
}

/// One function of an element, or zero, on a placed cell.
#[derive(Clone, Copy)]
pub(super) struct Relief<'a> {
    pub element: &'a Element,
    pub function: Option<usize>,
    pub placement: Placement,
    /// The functions on this very cell, if they are not those of the reference cell.
    pub basis: Option<&'a [Function]>,
}

impl Relief<'_> {
    /// The surface's points over some of the reference cell.
    pub fn over(&self, points: &[Point]) -> Vec<Position> {
        if let (Some(basis), Some(function)) = (self.basis, self.function) {
            let height = |point: Point| value_at(&basis[function], self.element.cell(), point);
            return points.iter().map(|&point| self.placement.at(point, height(point))).collect();
        }
        let table = self.element.tabulator().at(points);
        let height = |index: usize| self.function.map_or(0.0, |function| table.values_at(index)[function]);
        points.iter().enumerate().map(|(index, &point)| self.placement.at(point, height(index))).collect()
    }

    /// Where each unknown lies on the surface.
    pub fn nodes(&self) -> Vec<Position> {
        self.over(&Vec::from_iter(self.element.unknowns().iter().map(|unknown| unknown.position())))
    }

    /// An internal mode has none.
    pub fn own_node(&self) -> Option<Position> {
        self.nodes().get(self.function?).copied()
    }

    /// Small cells of the cell's own shape, which make up the surface.
    pub fn tiles(&self) -> Vec<Vec<Position>> {
        let cell = self.element.cell();
        let Triangulation { points, triangles } = Triangulation::of(cell, self.divisions());
        let positions = self.over(&points);
        let tile = |corners: &[u32]| corners.iter().map(|&corner| positions[corner as usize]).collect();
        if cell.is_unit_simplex() {
            return triangles.iter().map(|corners| tile(corners)).collect();
        }
        triangles.chunks(2).map(|pair| tile(&[pair[0][0], pair[0][1], pair[1][1], pair[0][2]])).collect()
    }

    /// The surface's rim, over the edge from one vertex to another.
    pub fn rim(&self, ends: [usize; 2]) -> Vec<Position> {
        let [from, to] = ends.map(|vertex| self.vertex(vertex));
        self.curve(from, to, self.divisions())
    }

    /// The curve over the line between two points of the reference cell.
    pub fn between(&self, [from, to]: [Point; 2]) -> Vec<Position> {
        self.curve(from.into(), to.into(), self.divisions())
    }

    pub fn rims(&self) -> Vec<Vec<Position>> {
        self.element.cell().entity_vertices(1).iter().map(|edge| self.rim([edge[0], edge[1]])).collect()
    }

    /// Curves on the surface, along the sides of its tiles and parallel to each edge.
    pub fn grid(&self) -> Vec<Vec<Position>> {
        let is_triangle = self.element.cell().is_unit_simplex();
        // A line's two ends slide along these two edges.
        let rails: &[[[usize; 2]; 2]] = match is_triangle {
            true => &[[[0, 1], [0, 2]], [[1, 2], [1, 0]], [[2, 0], [2, 1]]],
            false => &[[[0, 1], [3, 2]], [[0, 3], [1, 2]]],
        };
        let divisions = self.divisions();
        let mut curves = Vec::new();
        for pair in rails {
            for step in (GRID_STRIDE..divisions).step_by(GRID_STRIDE) {
                let share = step as f64 / divisions as f64;
                let [from, to] = pair.map(|[start, end]| self.vertex(start).lerp(&self.vertex(end), share));
                curves.push(self.curve(from, to, if is_triangle { step } else { divisions }));
            }
        }
        curves
    }

    fn vertex(&self, index: usize) -> Vector3<f64> {
        self.element.cell().vertex(index).into()
    }

    fn curve(&self, from: Vector3<f64>, to: Vector3<f64>, steps: usize) -> Vec<Position> {
        self.over(&Vec::from_iter((0..=steps).map(|step| from.lerp(&to, step as f64 / steps as f64).into())))
    }

    /// A function of high degree needs more tiles, and a flat one few.
    fn divisions(&self) -> usize {
        const FLAT: usize = 10;
        const USUAL: usize = 20;
        const FINE: usize = 28;
        const HIGHEST_USUAL_DEGREE: u32 = 3;
        let Some(function) = self.function else { return FLAT };
        let degree = self.element.exact_basis().functions()[function].degree_on(self.element.cell());
        if degree > HIGHEST_USUAL_DEGREE { FINE } else { USUAL }
    }
}

fn value_at(function: &Function, cell: Cell, point: Point) -> f64 {
    let piece = function.split().map_or(0, |split| split.piece_at(cell, point));
    let terms = function.on_piece(piece).terms();
    terms.map(|(monomial, coefficient)| coefficient.to_f64() * monomial.float_value(point)).sum()
}
