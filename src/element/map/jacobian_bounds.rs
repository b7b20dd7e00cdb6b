//! The sign of a Jacobian determinant throughout a cell, and not only at some points.
//!
//! The determinant of a polynomial map is a polynomial. Every reference cell is an image of the unit box, collapsed if
//! it is a simplex, and on that box the determinant has a known degree along each axis. So a grid of samples fixes it,
//! and its Bernstein coefficients bound it between the samples.

use super::bernstein::{Grid, Interpolation, Search};
use super::mapping::{jacobian, oriented_density, tangents};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::{brief, join, tuple};
use crate::base::thresholds::{
    DEGENERATE_CELL_ROUND_OFF, FLAT_CELL_DEVIATION, HIGHEST_BOUNDED_JACOBIAN_DEGREE, ZERO_JACOBIAN_SHARE,
};
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::element::tabulator::Tabulation;
use nalgebra::Vector3;
use serde::{Serialize, Serializer};
use std::fmt;

/// Bounds the Jacobian determinant of one map, for any nodes.
pub(crate) struct JacobianBounds {
    cell: Cell,
    /// Points of the reference cell.
    samples: Vec<Point>,
    /// The map's functions at the samples.
    table: Tabulation,
    /// Up to degree 1 the least value is at a corner, and the corners are samples.
    is_least_at_a_sample: bool,
    /// `None` if there is no need of it, or if the degree is too high.
    interpolation: Option<Interpolation>,
}

/// The sign of a Jacobian determinant on a closed cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum JacobianSign {
    /// Its bounds show that.
    Positive,
    /// It is positive wherever it was evaluated, but its degree is too high for bounds, or they did not close.
    PositiveWhereSampled,
    NotPositiveAt(ReferencePoint),
}

impl JacobianSign {
    pub fn witness(self) -> Option<ReferencePoint> {
        match self {
            Self::NotPositiveAt(point) => Some(point),
            Self::Positive | Self::PositiveWhereSampled => None,
        }
    }
}

/// A point of a reference cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ReferencePoint {
    pub cell: Cell,
    pub coordinates: Point,
}

impl JacobianBounds {
    pub fn new(map: &Element) -> Self {
        let cell = map.cell();
        let degree = determinant_degree(map).min(HIGHEST_BOUNDED_JACOBIAN_DEGREE + 1);
        let grid = Grid { dimension: cell.dimension(), degree };
        let samples: Vec<Point> = grid.points().map(|in_the_box| cell.collapse(in_the_box)).collect();
        let table = map.tabulator().at(&samples);
        let needs_bounds = (2..=HIGHEST_BOUNDED_JACOBIAN_DEGREE).contains(&degree);
        let interpolation = if needs_bounds { Interpolation::new(grid) } else { None };
        Self { cell, samples, table, is_least_at_a_sample: degree <= 1, interpolation }
    }

    /// A point where the Jacobian of a cell that fills its space is zero or negative, if one is found.
    pub fn not_positive_at(&self, nodes: &[Point]) -> Option<ReferencePoint> {
        self.sign(nodes).witness()
    }

    /// For a cell that fills its space.
    pub fn sign(&self, nodes: &[Point]) -> JacobianSign {
        let determinants = self.determinants(nodes);
        let largest = largest_size(&determinants);
        self.sign_above(&determinants, ZERO_JACOBIAN_SHARE * largest)
    }

    /// The direction of a cell's largest oriented density. The cell may be a curve or a surface in space.
    ///
    /// A degenerate or folded cell is refused. A Jacobian that only touches zero is allowed.
    pub fn orientation(&self, nodes: &[Point]) -> Result<Vector3<f64>> {
        let first_node = Vector3::from(nodes[0]);
        let offsets: Vec<Point> = nodes.iter().map(|&node| (Vector3::from(node) - first_node).into()).collect();
        let noise = self.density_noise(nodes[0], &offsets);
        let densities = self.densities(&offsets);
        let largest_density =
            densities.iter().copied().max_by(|a, b| a.amax().total_cmp(&b.amax())).unwrap_or_default();
        let largest = largest_density.amax();
        if largest <= noise {
            let measure = ["length", "area", "volume"][self.cell.dimension() - 1];
            refuse!("it is degenerate: its {measure} is zero");
        }

        let direction = (largest_density / largest).normalize();
        let is_flat = densities.iter().all(|density| density.cross(&direction).amax() <= FLAT_CELL_DEVIATION * largest);
        if !is_flat {
            // A surface or a curve that bends out of its plane or line has no sign to lose.
            return Ok(direction);
        }

        let signed_densities: Vec<f64> = densities.iter().map(|density| density.dot(&direction)).collect();
        let zero = (ZERO_JACOBIAN_SHARE * largest).max(noise);
        if let Some(point) = self.sign_above(&signed_densities, -zero).witness() {
            let message =
                format!("it is folded (tangled): its Jacobian changes sign, near the reference point {point}");
            return Err(self.with_the_order_that_unfolds(Error::new(message), nodes));
        }
        Ok(direction)
    }

    /// A box whose vertices are listed row by row is a bow tie. If that is all, the error gains the right order.
    pub fn with_the_order_that_unfolds(&self, error: Error, nodes: &[Point]) -> Error {
        const FROM_ROW_BY_ROW: [usize; 8] = [0, 1, 3, 2, 4, 5, 7, 6];
        if self.cell.is_simplex() || nodes.len() != self.cell.vertex_count() {
            return error;
        }
        let order = &FROM_ROW_BY_ROW[..nodes.len()];
        let reordered: Vec<Point> = order.iter().map(|&vertex| nodes[vertex]).collect();
        if self.not_positive_at(&reordered).is_some() {
            return error;
        }
        let numbers = join(order.iter().map(|vertex| vertex + 1), ", ");
        error.hint(format!("its vertices are listed row by row; give them in the order {numbers}"))
    }

    /// The sign of the polynomial with these values at the samples, less `floor`.
    fn sign_above(&self, values: &[f64], floor: f64) -> JacobianSign {
        let not_positive_at =
            |coordinates| JacobianSign::NotPositiveAt(ReferencePoint { cell: self.cell, coordinates });
        let lowest = (0..values.len()).min_by(|&a, &b| values[a].total_cmp(&values[b]));
        if let Some(sample) = lowest.filter(|&sample| values[sample] <= floor) {
            return not_positive_at(self.samples[sample]);
        }
        if self.is_least_at_a_sample {
            return JacobianSign::Positive;
        }
        match self.interpolation.as_ref().map(|interpolation| interpolation.through(values).point_at_most(floor)) {
            Some(Search::Found(in_the_box)) => not_positive_at(self.cell.collapse(in_the_box)),
            Some(Search::RuledOut) => JacobianSign::Positive,
            Some(Search::GivenUp) | None => JacobianSign::PositiveWhereSampled,
        }
    }

    /// `det J` at each sample.
    fn determinants(&self, nodes: &[Point]) -> Vec<f64> {
        let determinant = |sample| jacobian(&self.table, sample, nodes, self.cell.dimension()).determinant();
        (0..self.samples.len()).map(determinant).collect()
    }

    /// The oriented density at each sample.
    fn densities(&self, nodes: &[Point]) -> Vec<Vector3<f64>> {
        let density = |sample| oriented_density(&tangents(&self.table, sample, nodes), self.cell.dimension());
        (0..self.samples.len()).map(density).collect()
    }

    /// What the rounding of the coordinates can do to a density. It grows with the distance from the origin.
    fn density_noise(&self, first_node: Point, offsets: &[Point]) -> f64 {
        let size = largest_size(offsets.as_flattened());
        let largest_coordinate = largest_size(&first_node).max(size);
        largest_coordinate * size.powi(self.cell.dimension() as i32 - 1) * DEGENERATE_CELL_ROUND_OFF
    }
}

/// The degree of `det J` along each axis of the unit box, for a map of order `p` in `d` dimensions.
///
/// Each term has one factor from each column of `J`. On a simplex all of them have degree `p - 1`. On a box only the
/// column of that axis has, and the others keep `p`.
fn determinant_degree(map: &Element) -> usize {
    let cell = map.cell();
    let degrees = map.exact_basis().nodal_functions().iter().map(|function| function.degree_on(cell));
    let order = degrees.max().unwrap_or(0).max(1) as usize;
    if cell.is_unit_simplex() { cell.dimension() * (order - 1) } else { cell.dimension() * order - 1 }
}

fn largest_size(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| largest.max(value.abs()))
}

/// Such as `(0.5, 0)`, without the round-off of the knots. Errors show it, so it cannot wait for `render`.
impl fmt::Display for ReferencePoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let to_nine_places = |coordinate: &f64| brief((coordinate * 1e9).round() / 1e9);
        f.write_str(&tuple(self.coordinates[..self.cell.dimension()].iter().map(to_nine_places)))
    }
}

/// As it displays.
impl Serialize for ReferencePoint {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::lagrange::shape;

    /// The six-node triangle under a quadratic map, which it reproduces: its bounds and its nodes.
    fn quadratic_triangle(map: impl Fn(f64, f64) -> [f64; 2]) -> (JacobianBounds, Vec<Point>) {
        let reference = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.0], [0.5, 0.5], [0.0, 0.5]];
        let nodes = reference.map(|[xi, eta]| map(xi, eta)).map(|[x, y]| [x, y, 0.0]);
        (JacobianBounds::new(&shape(Cell::Triangle, 6).unwrap()), nodes.to_vec())
    }

    /// `det J = (xi - 0.6) (xi - 0.9)`, and the samples have `xi` = 0, 1/4, 1/2 and 1.
    #[test]
    fn a_fold_between_the_samples_is_found() {
        let (bounds, nodes) = quadratic_triangle(|xi, eta| [(xi - 0.6).powi(2) / 2.0, eta * (xi - 0.9)]);
        assert!(bounds.determinants(&nodes).iter().all(|&determinant| determinant > 0.03));

        let [xi, _, _] = bounds.not_positive_at(&nodes).unwrap().coordinates;
        assert!((0.6..=0.9).contains(&xi));
        assert!(bounds.orientation(&nodes).unwrap_err().message().starts_with("it is folded"));
    }

    /// The complex map `(z - c)^2 / 2` has `det J = |z - c|^2`. Here `c = (0.3, 0.2)`, which is no sample.
    #[test]
    fn a_jacobian_that_touches_zero_is_not_positive_and_is_no_fold() {
        let (bounds, nodes) = quadratic_triangle(|xi, eta| {
            let real = xi - 0.3;
            let imaginary = eta - 0.2;
            [(real * real - imaginary * imaginary) / 2.0, real * imaginary]
        });
        let [xi, eta, _] = bounds.not_positive_at(&nodes).unwrap().coordinates;
        assert!((xi - 0.3).hypot(eta - 0.2) < 1e-4);
        assert_eq!(bounds.orientation(&nodes).unwrap(), Vector3::z());
    }

    /// `x = (xi + eta) (xi, eta)` puts two nodes at quarter points, and has `det J = 2 (xi + eta)^2`.
    #[test]
    fn a_quarter_point_triangle_is_singular_at_its_vertex_and_is_no_fold() {
        let (bounds, nodes) = quadratic_triangle(|xi, eta| [(xi + eta) * xi, (xi + eta) * eta]);
        assert_eq!(bounds.not_positive_at(&nodes).unwrap().to_string(), "(0, 0)");
        assert!(bounds.orientation(&nodes).is_ok());
    }

    /// `det J = (xi - 1/2)^2 + (1 + eta) / 100`. Along `eta = 0` its coefficients are 0.26, -0.24 and 0.26.
    #[test]
    fn a_negative_coefficient_alone_is_no_fold() {
        let (bounds, nodes) =
            quadratic_triangle(|xi, eta| [(xi - 0.5).powi(2) / 2.0 - eta / 100.0, eta * (xi - 0.5) + xi]);
        let determinant = bounds.interpolation.as_ref().unwrap().through(&bounds.determinants(&nodes));
        assert!((determinant.lower_bound() + 0.24).abs() < 1e-12);

        assert_eq!(bounds.not_positive_at(&nodes), None);
        assert!(bounds.orientation(&nodes).is_ok());
    }

    #[test]
    fn past_the_highest_degree_a_jacobian_is_only_sampled() {
        let sign_of_the_identity = |degree: u32| {
            let map = Element::load(format!("lagrange-quadrilateral-{degree}")).unwrap();
            let nodes = map.unknowns().iter().map(|node| crate::cell::to_point(node.point().unwrap()));
            JacobianBounds::new(&map).sign(&nodes.collect::<Vec<_>>())
        };
        assert_eq!(sign_of_the_identity(1), JacobianSign::Positive);
        assert_eq!(sign_of_the_identity(3), JacobianSign::Positive);
        assert_eq!(sign_of_the_identity(13), JacobianSign::PositiveWhereSampled);
    }

    #[test]
    fn a_mirror_image_faces_the_other_way_and_a_flattened_cell_is_refused() {
        let (bounds, mirrored) = quadratic_triangle(|xi, eta| [-xi, eta]);
        assert!(bounds.not_positive_at(&mirrored).is_some());
        assert_eq!(bounds.orientation(&mirrored).unwrap(), -Vector3::z());

        let (bounds, flattened) = quadratic_triangle(|xi, eta| [xi + 2.0 * eta, xi + 2.0 * eta]);
        assert_eq!(bounds.orientation(&flattened).unwrap_err().message(), "it is degenerate: its area is zero");
    }
}
