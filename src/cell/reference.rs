//! The reference cells, and where they lie.

use super::point::Point;
use crate::algebra::Number;
use crate::base::choices::named_variants;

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
    Interval => "interval",
    Triangle => "triangle",
    Quadrilateral => "quadrilateral",
    Tetrahedron => "tetrahedron",
    Hexahedron => "hexahedron",
});

/// Shapes that share their formulas, whatever their dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CellFamily {
    /// No coordinate is negative, and their sum is at most 1.
    Simplex,
    /// A product of intervals.
    Box,
}

const TRIANGLE_VERTICES: &[[i8; 3]] = &[[0, 0, 0], [1, 0, 0], [0, 1, 0]];
const TETRAHEDRON_VERTICES: &[[i8; 3]] = &[[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
const INTERVAL_VERTICES: &[[i8; 3]] = &[[-1, 0, 0], [1, 0, 0]];
const QUADRILATERAL_VERTICES: &[[i8; 3]] = &[[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]];
const HEXAHEDRON_VERTICES: &[[i8; 3]] =
    &[[-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1], [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1]];

impl Cell {
    /// The number of coordinates: 1, 2 or 3.
    pub fn dimension(self) -> usize {
        match self {
            Self::Interval => 1,
            Self::Triangle | Self::Quadrilateral => 2,
            Self::Tetrahedron | Self::Hexahedron => 3,
        }
    }

    /// The interval counts as a box, since it is [-1, 1].
    pub(crate) fn family(self) -> CellFamily {
        match self {
            Self::Triangle | Self::Tetrahedron => CellFamily::Simplex,
            Self::Interval | Self::Quadrilateral | Self::Hexahedron => CellFamily::Box,
        }
    }

    /// Whether this is the unit triangle or tetrahedron, rather than a box with sides [-1, 1].
    pub(crate) fn is_unit_simplex(self) -> bool {
        self.family() == CellFamily::Simplex
    }

    /// Whether a map through the vertices is always affine. The interval is a simplex in this sense.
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

    pub(crate) fn with_article(self) -> String {
        let article = if self == Self::Interval { "an" } else { "a" };
        format!("{article} {self}")
    }

    pub(crate) fn vertices(self) -> &'static [[i8; 3]] {
        match self {
            Self::Interval => INTERVAL_VERTICES,
            Self::Triangle => TRIANGLE_VERTICES,
            Self::Quadrilateral => QUADRILATERAL_VERTICES,
            Self::Tetrahedron => TETRAHEDRON_VERTICES,
            Self::Hexahedron => HEXAHEDRON_VERTICES,
        }
    }

    pub(crate) fn vertex_count(self) -> usize {
        self.vertices().len()
    }

    pub(crate) fn vertex(self, index: usize) -> Point {
        self.vertices()[index].map(f64::from)
    }

    pub(crate) fn exact_vertex(self, index: usize) -> Vec<Number> {
        let coordinates = &self.vertices()[index][..self.dimension()];
        coordinates.iter().map(|&coordinate| Number::int(coordinate.into())).collect()
    }

    pub(crate) fn centre(self) -> Point {
        let coordinate = match self.family() {
            CellFamily::Simplex => 1.0 / self.vertex_count() as f64,
            CellFamily::Box => 0.0,
        };
        std::array::from_fn(|axis| if axis < self.dimension() { coordinate } else { 0.0 })
    }

    pub(crate) fn exact_centre(self) -> Vec<Number> {
        let coordinate = match self.family() {
            CellFamily::Simplex => Number::ratio(1, self.vertex_count() as i64),
            CellFamily::Box => Number::zero(),
        };
        vec![coordinate; self.dimension()]
    }

    /// The length, area or volume.
    pub(crate) fn measure(self) -> Number {
        let dimension = self.dimension() as u32;
        match self.family() {
            CellFamily::Simplex => Number::factorial(dimension).inverse(),
            CellFamily::Box => Number::int(2i64.pow(dimension)),
        }
    }

    /// How far outside the cell a point is, in reference coordinates; negative inside.
    pub(crate) fn excess(self, point: Point) -> f64 {
        let coordinates = &point[..self.dimension()];
        match self.family() {
            CellFamily::Simplex => {
                let past_the_slanted_facet = coordinates.iter().sum::<f64>() - 1.0;
                coordinates.iter().map(|x| -x).fold(past_the_slanted_facet, f64::max)
            }
            CellFamily::Box => coordinates.iter().map(|x| x.abs() - 1.0).fold(f64::MIN, f64::max),
        }
    }

    /// The point for `u` in the unit box. On a simplex the side `u[0] = 0` collapses onto the first vertex.
    pub(crate) fn collapse(self, u: Point) -> Point {
        match self.family() {
            CellFamily::Simplex => [u[0] * (1.0 - u[1]), u[0] * u[1] * (1.0 - u[2]), u[0] * u[1] * u[2]],
            CellFamily::Box => {
                std::array::from_fn(|axis| if axis < self.dimension() { 2.0 * u[axis] - 1.0 } else { 0.0 })
            }
        }
    }
}
