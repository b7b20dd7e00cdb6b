//! How an author speaks of an element: their reference cell, and their names for its coordinates.
//!
//! All computing is done on our own cell. Points and polynomials are translated as they are read and as they are shown.

use crate::algebra::linear::inverse_or_null_vector;
use crate::algebra::polynomial::{BARYCENTRIC, COORDINATES, VARIABLE_NAMES};
use crate::algebra::{Number, Polynomial};
use crate::cell::{Cell, Point};
use nalgebra::{Matrix3, Vector3};

/// An author's reference cell: the image of ours under `x = origin + axes * u`, where u runs from 0 to 1 on each axis.
#[derive(Clone, Debug)]
pub(crate) struct AuthorsCell {
    /// Each of the author's coordinates, in ours.
    pub coordinates: Vec<Polynomial>,
    /// Each of our coordinates, in the author's.
    pub our_coordinates: Vec<Polynomial>,
}

impl AuthorsCell {
    /// The cell with this first vertex and these neighbours of it. Other vertices are not looked at. `None` if it is flat.
    pub fn through(cell: Cell, vertices: &[Vec<Number>]) -> Option<Self> {
        let dimension = cell.dimension();
        let origin = &vertices[0];
        let axis_ends = if cell.is_simplex() { [1, 2, 3] } else { [1, 3, 4] };
        let row_of_axes =
            |row: usize| axis_ends[..dimension].iter().map(|&end| &vertices[end][row] - &origin[row]).collect();
        let axes: Vec<Vec<Number>> = (0..dimension).map(row_of_axes).collect();
        let inverse = inverse_or_null_vector(axes.clone(), dimension).ok()?;

        let u_in_ours: Vec<Polynomial> = (0..dimension).map(|axis| unit_coordinate(cell, axis)).collect();
        let coordinate = |row: usize| &Polynomial::constant(origin[row].clone()) + &combination(&axes[row], &u_in_ours);

        let offset = |row: usize| &Polynomial::variable(row) - &Polynomial::constant(origin[row].clone());
        let offsets: Vec<Polynomial> = (0..dimension).map(offset).collect();
        let our_coordinate = |row: &Vec<Number>| from_unit_coordinate(cell, combination(row, &offsets));

        Some(Self {
            coordinates: (0..dimension).map(coordinate).collect(),
            our_coordinates: inverse.iter().map(our_coordinate).collect(),
        })
    }

    pub fn point(&self, ours: &[Number]) -> Vec<Number> {
        self.coordinates.iter().map(|coordinate| coordinate.at(ours).value()).collect()
    }

    pub fn our_point(&self, theirs: &[Number]) -> Vec<Number> {
        self.our_coordinates.iter().map(|coordinate| coordinate.at(theirs).value()).collect()
    }
}

/// The coordinate that runs from 0 to 1 along an axis, as those of the interior's chart do.
pub(crate) fn unit_coordinate(cell: Cell, axis: usize) -> Polynomial {
    let xi = Polynomial::variable(axis);
    if cell.is_unit_simplex() { xi } else { (&xi + &Polynomial::one()).scaled(&Number::ratio(1, 2)) }
}

fn from_unit_coordinate(cell: Cell, u: Polynomial) -> Polynomial {
    if cell.is_unit_simplex() { u } else { &u.scaled(&Number::int(2)) - &Polynomial::one() }
}

fn combination(weights: &[Number], polynomials: &[Polynomial]) -> Polynomial {
    weights.iter().zip(polynomials).map(|(weight, polynomial)| polynomial.scaled(weight)).sum()
}

/// `origin + slopes * point`, in floating point.
#[derive(Clone)]
pub(crate) struct AffineMap {
    origin: Vector3<f64>,
    pub slopes: Matrix3<f64>,
}

impl AffineMap {
    /// From a linear polynomial for each coordinate of the image.
    pub fn new(coordinates: &[Polynomial]) -> Self {
        let slope = |row: usize, axis: usize| coordinates.get(row).map_or(0.0, |x| x.derivative(axis).value().to_f64());
        let origin = Vector3::from_fn(|row, _| coordinates.get(row).map_or(0.0, |x| x.value().to_f64()));
        Self { origin, slopes: Matrix3::from_fn(slope) }
    }

    pub fn at(&self, point: Point) -> Point {
        (self.origin + self.slopes * Vector3::from(point)).into()
    }
}

/// The reference cell and the names in which an element's results are shown.
#[derive(Clone, Debug)]
pub(crate) struct Notation {
    pub cell: Cell,
    /// `None` if the author uses ours.
    pub authors_cell: Option<AuthorsCell>,
    pub coordinate_names: Vec<String>,
    pub barycentric_names: Vec<String>,
}

impl Notation {
    pub fn ours(cell: Cell) -> Self {
        let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        Self {
            cell,
            authors_cell: None,
            coordinate_names: owned(&VARIABLE_NAMES[..cell.dimension()]),
            barycentric_names: owned(&VARIABLE_NAMES[BARYCENTRIC][..cell.vertex_count()]),
        }
    }

    /// A name for each variable before the parameters.
    pub fn variable_names(&self) -> Vec<&str> {
        let mut names = VARIABLE_NAMES.to_vec();
        let coordinates = COORDINATES.zip(&self.coordinate_names);
        for (variable, name) in coordinates.chain(BARYCENTRIC.zip(&self.barycentric_names)) {
            names[variable] = name;
        }
        names
    }

    /// A point of our cell, in the author's coordinates.
    pub fn point(&self, ours: &[Number]) -> Vec<Number> {
        self.authors_cell.as_ref().map_or_else(|| ours.to_vec(), |theirs| theirs.point(ours))
    }

    /// A node as results list it: barycentric on a triangle or a tetrahedron.
    pub fn listed_point(&self, ours: &[Number]) -> Vec<Number> {
        if self.cell.is_unit_simplex() { self.cell.vertex_weights(ours) } else { self.point(ours) }
    }

    /// A node as a sentence names it. An author with a cell of their own thinks in its coordinates.
    pub fn spoken_point(&self, ours: &[Number]) -> Vec<Number> {
        if self.authors_cell.is_some() { self.point(ours) } else { self.listed_point(ours) }
    }

    pub fn vertices(&self) -> Vec<Vec<Number>> {
        (0..self.cell.vertex_count()).map(|vertex| self.point(&self.cell.exact_vertex(vertex))).collect()
    }

    /// One of the author's coordinates, as a polynomial in ours.
    pub fn coordinate(&self, axis: usize) -> Polynomial {
        self.authors_cell.as_ref().map_or_else(|| Polynomial::variable(axis), |theirs| theirs.coordinates[axis].clone())
    }

    /// From our cell onto the author's.
    pub fn float_map(&self) -> AffineMap {
        AffineMap::new(&(0..self.cell.dimension()).map(|axis| self.coordinate(axis)).collect::<Vec<_>>())
    }

    /// Whether the author's vertices go round in the other sense than ours.
    pub fn is_mirrored(&self) -> bool {
        let dimension = self.cell.dimension();
        self.float_map().slopes.view((0, 0), (dimension, dimension)).determinant() < 0.0
    }

    /// A polynomial in our coordinates, as one in the author's. Barycentric coordinates and parameters stay.
    pub fn polynomial(&self, ours: &Polynomial) -> Polynomial {
        self.authors_cell.as_ref().map_or_else(|| ours.clone(), |theirs| ours.compose(&theirs.our_coordinates))
    }

    /// The derivative along the author's axis k, by the chain rule: `df/dx_k = sum over j of df/dxi_j * dxi_j/dx_k`.
    /// The function and the result are both in our coordinates.
    pub fn derivative(&self, function: &Polynomial, axis: usize) -> Polynomial {
        let Some(theirs) = &self.authors_cell else { return function.derivative(axis) };
        let term = |(j, xi): (usize, &Polynomial)| &function.derivative(j) * &xi.derivative(axis);
        theirs.our_coordinates.iter().enumerate().map(term).sum()
    }
}
