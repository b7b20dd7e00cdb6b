//! Reference cells: coordinates, entities, symmetries, exact integrals and orthogonal polynomials.

mod chart;
mod entity;
pub(crate) mod orthogonal;
mod symmetry;

pub(crate) use chart::Chart;
pub(crate) use entity::Entity;
pub(crate) use symmetry::{Symmetry, permutations};

use crate::algebra::polynomial::{BARYCENTRIC, PARAMETERS};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::choices::named_variants;

/// A point or a vector; unused coordinates are zero.
pub(crate) type Point = [f64; 3];

/// A reference cell. It parses from, and displays as, its lower-case name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cell {
    /// `xi` in [-1, 1].
    Interval,
    /// The vertices (0, 0), (1, 0), (0, 1).
    Triangle,
    /// `xi` and `eta` in [-1, 1], with vertices anticlockwise from (-1, -1).
    Quadrilateral,
    /// The origin, then the three unit points.
    Tetrahedron,
    /// The quadrilateral at `zeta` = -1, then at 1.
    Hexahedron,
}

named_variants!(Cell, "cell", {
    Interval => "interval", Triangle => "triangle", Quadrilateral => "quadrilateral",
    Tetrahedron => "tetrahedron", Hexahedron => "hexahedron",
});

impl Cell {
    /// The number of coordinates: 1, 2 or 3.
    pub fn dimension(self) -> usize {
        match self {
            Self::Interval => 1,
            Self::Triangle | Self::Quadrilateral => 2,
            Self::Tetrahedron | Self::Hexahedron => 3,
        }
    }

    pub(crate) fn with_article(self) -> String {
        format!("{} {self}", if self == Self::Interval { "an" } else { "a" })
    }

    /// Whether this is the unit triangle or tetrahedron, rather than a box with sides [-1, 1].
    pub(crate) fn is_unit_simplex(self) -> bool {
        matches!(self, Self::Triangle | Self::Tetrahedron)
    }

    /// Whether a map through the vertices is always affine.
    pub(crate) fn is_simplex(self) -> bool {
        self.vertex_count() == self.dimension() + 1
    }

    pub(crate) fn with_vertices(dimension: usize, count: usize) -> Option<Self> {
        Self::ALL.iter().copied().find(|cell| cell.dimension() == dimension && cell.vertex_count() == count)
    }

    /// The interval, the quadrilateral or the hexahedron.
    pub(crate) fn box_of(dimension: usize) -> Self {
        [Self::Interval, Self::Quadrilateral, Self::Hexahedron][dimension - 1]
    }

    pub(crate) fn vertices(self) -> &'static [[i8; 3]] {
        const UNIT: [[i8; 3]; 4] = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
        match self {
            Self::Interval => &[[-1, 0, 0], [1, 0, 0]],
            Self::Triangle => &UNIT[..3],
            Self::Tetrahedron => &UNIT,
            Self::Quadrilateral => &[[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]],
            Self::Hexahedron => {
                &[[-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1], [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1]]
            }
        }
    }

    pub(crate) fn vertex_count(self) -> usize {
        self.vertices().len()
    }

    pub(crate) fn vertex(self, index: usize) -> Point {
        self.vertices()[index].map(f64::from)
    }

    pub(crate) fn exact_vertex(self, index: usize) -> Vec<Number> {
        self.vertices()[index][..self.dimension()].iter().map(|&x| Number::int(x.into())).collect()
    }

    pub(crate) fn centre(self) -> Point {
        let coordinate = if self.is_unit_simplex() { 1.0 / self.vertex_count() as f64 } else { 0.0 };
        std::array::from_fn(|axis| if axis < self.dimension() { coordinate } else { 0.0 })
    }

    pub(crate) fn exact_centre(self) -> Vec<Number> {
        let coordinate =
            if self.is_unit_simplex() { Number::ratio(1, self.vertex_count() as i64) } else { Number::zero() };
        vec![coordinate; self.dimension()]
    }

    pub(crate) fn measure(self) -> Number {
        let dimension = self.dimension() as u32;
        if self.is_unit_simplex() { Number::factorial(dimension).inverse() } else { Number::int(1 << dimension) }
    }

    /// L1, L2, ...: barycentric on a simplex, multilinear on a box.
    pub(crate) fn vertex_functions(self) -> Vec<Polynomial> {
        let axes = (0..self.dimension()).map(Polynomial::variable);
        if self.is_unit_simplex() {
            return [&Polynomial::one() - &axes.clone().sum()].into_iter().chain(axes).collect();
        }
        let half = |(axis, &sign): (Polynomial, &i8)| {
            (&Polynomial::one() + &axis.scaled(&Number::int(sign.into()))).scaled(&Number::ratio(1, 2))
        };
        self.vertices()
            .iter()
            .map(|vertex| axes.clone().zip(vertex).map(half).fold(Polynomial::one(), |p, f| &p * &f))
            .collect()
    }

    /// The values of L1, L2, ... at a point.
    pub(crate) fn vertex_weights(self, point: &[Number]) -> Vec<Number> {
        if self.is_unit_simplex() {
            return [&Number::one() - &point.iter().cloned().sum()].into_iter().chain(point.iter().cloned()).collect();
        }
        let half =
            |(x, &sign): (&Number, &i8)| &(&Number::one() + &(x * &Number::int(sign.into()))) * &Number::ratio(1, 2);
        self.vertices()
            .iter()
            .map(|vertex| point.iter().zip(vertex).map(half).fold(Number::one(), |p, f| &p * &f))
            .collect()
    }

    /// How far outside the cell a point is, in reference coordinates; negative inside.
    pub(crate) fn excess(self, point: Point) -> f64 {
        let coordinates = point[..self.dimension()].iter();
        match self.is_unit_simplex() {
            true => coordinates.clone().fold(coordinates.sum::<f64>() - 1.0, |worst, x| worst.max(-x)),
            false => coordinates.fold(f64::MIN, |worst, x| worst.max(x.abs() - 1.0)),
        }
    }

    /// The point for `u` in the unit box. On a simplex the side `u[0] = 0` collapses onto the first vertex.
    pub(crate) fn collapse(self, u: Point) -> Point {
        match self {
            Self::Triangle | Self::Tetrahedron => [u[0] * (1.0 - u[1]), u[0] * u[1] * (1.0 - u[2]), u[0] * u[1] * u[2]],
            _ => std::array::from_fn(|axis| if axis < self.dimension() { 2.0 * u[axis] - 1.0 } else { 0.0 }),
        }
    }

    /// Removes L1, L2, ..., so that equal functions become equal polynomials.
    pub(crate) fn in_coordinates(self, polynomial: &Polynomial) -> Polynomial {
        if polynomial.degree_in(BARYCENTRIC) == 0 {
            return polynomial.clone();
        }
        polynomial.substitute(&BARYCENTRIC.zip(self.vertex_functions()).collect::<Vec<_>>())
    }

    /// A polynomial in the coordinates of a simplex as a homogeneous one in L1, L2, ...
    pub(crate) fn homogeneous(self, polynomial: &Polynomial) -> Polynomial {
        let (first, degree) = (BARYCENTRIC.start, polynomial.degree_in(0..PARAMETERS.start));
        let padded =
            polynomial.terms().map(|(m, c)| (m.with(first, (degree - m.degree_in(0..first)) as u8), c.clone()));
        let sum = (first, BARYCENTRIC.take(self.vertex_count()).map(Polynomial::variable).sum());
        let renamed = (0..self.dimension()).map(|axis| (axis, Polynomial::variable(first + axis + 1)));
        padded.collect::<Polynomial>().substitute(&[sum].into_iter().chain(renamed).collect::<Vec<_>>())
    }

    /// The mean of a polynomial in the coordinates: a polynomial in the parameters, if it has any.
    pub(crate) fn mean(self, polynomial: &Polynomial) -> Polynomial {
        if self.is_unit_simplex() {
            return Chart::of(self, self.interior()).mean(polynomial);
        }
        let axis_mean = |&e: &u8| if e % 2 == 0 { Number::ratio(1, i64::from(e) + 1) } else { Number::zero() };
        polynomial.map_coordinates(|exponents| exponents.iter().map(axis_mean).fold(Number::one(), |p, f| &p * &f))
    }

    /// The integral of a polynomial that has no parameters.
    pub(crate) fn integral(self, polynomial: &Polynomial) -> Number {
        &self.mean(polynomial).value() * &self.measure()
    }

    /// The degree as rules count it: in total on a simplex, along the worst axis on a box.
    pub(crate) fn degree_of(self, polynomial: &Polynomial) -> u32 {
        match self.is_unit_simplex() {
            true => polynomial.degree_in(0..3),
            false => (0..3).map(|axis| polynomial.degree_in(axis..axis + 1)).max().unwrap_or(0),
        }
    }

    /// The monomials whose degree, counted as in `degree_of`, is at most `degree`.
    pub(crate) fn monomials(self, degree: u32) -> Vec<Monomial> {
        let most = if self.is_unit_simplex() { degree } else { degree * self.dimension() as u32 };
        let mut all = Monomial::all_up_to(self.dimension(), most);
        all.retain(|monomial| monomial.factors().all(|(_, exponent)| u32::from(exponent) <= degree));
        all
    }

    /// How many `monomials` there are, without listing them.
    pub(crate) fn monomial_count(self, degree: u32) -> usize {
        let grow = |count: usize, k: usize| {
            if self.is_unit_simplex() { count * (degree as usize + k) / k } else { count * (degree as usize + 1) }
        };
        (1..=self.dimension()).fold(1, grow)
    }

    /// The evenly spaced point with these indices, `divisions` to a side.
    pub(crate) fn lattice_point(self, indices: &Monomial, divisions: u32) -> Vec<Number> {
        let (stretch, shift) = if self.is_unit_simplex() { (1, 0) } else { (2, i64::from(divisions)) };
        indices.0[..self.dimension()]
            .iter()
            .map(|&i| Number::ratio(stretch * i64::from(i) - shift, divisions.into()))
            .collect()
    }

    /// All evenly spaced points, `divisions` to a side.
    pub(crate) fn lattice(self, divisions: u32) -> Vec<Point> {
        self.monomials(divisions).iter().map(|indices| to_point(&self.lattice_point(indices, divisions))).collect()
    }
}

pub(crate) fn to_point(coordinates: &[Number]) -> Point {
    std::array::from_fn(|axis| coordinates.get(axis).map_or(0.0, Number::to_f64))
}

pub(crate) fn padded(coordinates: &[f64]) -> Point {
    std::array::from_fn(|axis| coordinates.get(axis).copied().unwrap_or(0.0))
}
