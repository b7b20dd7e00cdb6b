//! A quadrature rule: `integral of f = sum of w_i f(x_i)`, for the polynomials up to its degree.

use super::trust::Trust;
use crate::algebra::Number;
use crate::base::error::{Result, refuse};
use crate::cell::{Cell, Point, padded, to_point};

/// Points in a reference cell, with weights that sum to its measure.
///
/// ```
/// let audit = patchlab::Rule::gauss(&[3, 2])?.audit(1e-12)?;
/// assert_eq!(audit.degree, Some(3));
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    pub(crate) cell: Cell,
    pub(crate) points: Vec<Point>,
    pub(crate) weights: Vec<f64>,
    pub(super) origin: Origin,
    pub(super) trust: Trust,
}

/// A point and its weight.
pub(crate) type ExactTerm = (Vec<Number>, Number);

/// What is known of a rule beyond its floats.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    Floats,
    Exact(Vec<ExactTerm>),
    /// A rule on the interval for each axis. On a simplex they are collapsed, and carry the Jacobian's weight.
    Product(Vec<Rule>),
}

impl Rule {
    /// A rule from its points, in the cell's coordinates, and its weights.
    pub fn new(cell: Cell, points: &[impl AsRef<[f64]>], weights: &[f64]) -> Result<Self> {
        if points.len() != weights.len() || points.is_empty() {
            refuse!(
                "a rule needs one weight for each point; there are {} points and {} weights",
                points.len(),
                weights.len()
            );
        }
        let dimension = cell.dimension();
        let mut terms = Vec::with_capacity(points.len());
        for (index, (point, &weight)) in points.iter().zip(weights).enumerate() {
            let point = point.as_ref();
            let is_finite = weight.is_finite() && point.iter().all(|coordinate| coordinate.is_finite());
            if point.len() != dimension || !is_finite {
                refuse!("point {} must have {dimension} finite coordinates and a finite weight", index + 1);
            }
            terms.push((padded(point), weight));
        }
        Ok(Self::from_floats("given rule", cell, terms))
    }

    pub(super) fn from_floats(name: &str, cell: Cell, terms: impl IntoIterator<Item = (Point, f64)>) -> Self {
        let (points, weights) = terms.into_iter().unzip();
        Self { name: name.to_owned(), cell, points, weights, origin: Origin::Floats, trust: Trust::default() }
    }

    pub(super) fn from_exact(name: &str, cell: Cell, terms: Vec<ExactTerm>) -> Self {
        let rounded_terms = terms.iter().map(|(point, weight)| (to_point(point), weight.to_f64()));
        let rounded = Self::from_floats(name, cell, rounded_terms);
        Self { origin: Origin::Exact(terms), ..rounded }
    }

    /// The reference cell.
    pub fn cell(&self) -> Cell {
        self.cell
    }

    /// The points, each with the cell's number of coordinates.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.points.iter().map(|point| &point[..self.cell.dimension()])
    }

    /// The weights, in the order of the points.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// How the rule's table was taken, with all that was inferred. `None` if it was not read from one.
    pub fn reading(&self) -> Option<&str> {
        self.trust.reading.as_deref()
    }

    /// What of its table was left out, and what hints at a fault.
    pub(crate) fn notes(&self) -> &[String] {
        &self.trust.notes
    }

    pub(crate) fn len(&self) -> usize {
        self.weights.len()
    }

    /// Each point with its weight.
    pub(super) fn terms(&self) -> impl Iterator<Item = (Point, f64)> {
        self.points.iter().copied().zip(self.weights.iter().copied())
    }

    pub(crate) fn exact_terms(&self) -> Option<&[ExactTerm]> {
        match &self.origin {
            Origin::Exact(terms) => Some(terms),
            Origin::Floats | Origin::Product(_) => None,
        }
    }

    /// The rule as a mean over the unit simplex or the unit box, which is what charts use.
    pub(crate) fn as_unit_mean(&self) -> Vec<(Point, f64)> {
        let measure = self.cell.measure().to_f64();
        self.terms().map(|(point, weight)| (self.in_the_unit_cell(point), weight / measure)).collect()
    }

    fn in_the_unit_cell(&self, mut point: Point) -> Point {
        if !self.cell.is_unit_simplex() {
            for coordinate in &mut point[..self.cell.dimension()] {
                *coordinate = to_unit_interval(*coordinate);
            }
        }
        point
    }
}

/// From [-1, 1] to [0, 1].
pub(super) fn to_unit_interval(x: f64) -> f64 {
    (x + 1.0) / 2.0
}
