//! What counts as zero for an element whose file has rounded decimals.
//!
//! The arithmetic stays exact. A defect is computed exactly, and then held against what the rounding can explain.

use super::function::Function;
use crate::algebra::linear::{self, Matrix};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::thresholds::LARGEST_ROUNDING_DEFECT;
use crate::cell::{Cell, Point};

/// How far an element's numbers are to be believed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Precision {
    /// `None` if all its numbers are exact.
    pub digits: Option<u8>,
    /// The largest error in the value of a function, or of a sum of them, that the rounding explains.
    pub tolerance: f64,
}

impl Precision {
    pub const EXACT: Self = Self { digits: None, tolerance: 0.0 };

    pub fn rounded(digits: u8, tolerance: f64) -> Self {
        Self { digits: Some(digits), tolerance: tolerance.min(LARGEST_ROUNDING_DEFECT) }
    }

    pub fn is_exact(self) -> bool {
        self.digits.is_none()
    }

    /// For a result that depends on two elements.
    pub fn together_with(self, other: Self) -> Self {
        let digits = self.digits.into_iter().chain(other.digits).min();
        digits.map_or(Self::EXACT, |digits| Self::rounded(digits, self.tolerance + other.tolerance))
    }

    /// For a quantity that magnifies errors, such as a derivative.
    pub fn magnified(self, factor: f64) -> Self {
        self.digits.map_or(self, |digits| Self::rounded(digits, self.tolerance * factor))
    }

    /// For a quantity that is known to be off by no more than `bound`.
    pub fn at_most(self, bound: f64) -> Self {
        Self { tolerance: self.tolerance.min(bound), ..self }
    }

    pub fn is_zero(self, value: &Number) -> bool {
        value.is_zero() || (!self.is_exact() && value.to_f64().abs() <= self.tolerance)
    }

    pub fn are_equal(self, a: &Number, b: &Number) -> bool {
        a == b || (!self.is_exact() && self.is_zero(&(a - b)))
    }

    /// Whether a function is zero all over a cell.
    pub fn vanishes(self, cell: Cell, function: &Function) -> bool {
        let polynomial = function.polynomial();
        polynomial.is_zero() || (!self.is_exact() && largest_value(cell, polynomial) <= self.tolerance)
    }

    pub fn agree(self, cell: Cell, a: &Function, b: &Function) -> bool {
        a == b || (!self.is_exact() && self.vanishes(cell, &(a - b)))
    }

    /// Whether a polynomial in the chart of a facet of `cell` is zero all over that facet.
    pub fn vanishes_on_facet(self, cell: Cell, trace: &Polynomial) -> bool {
        if trace.is_zero() || self.is_exact() {
            return trace.is_zero();
        }
        let points = match cell {
            Cell::Tetrahedron => sample_points(Cell::Triangle, trace.degree()),
            _ => unit_grid(cell.dimension() - 1, trace.degree()),
        };
        largest_magnitude(&float_values(trace, &points)) <= self.tolerance
    }

    /// Whether a polynomial in t is zero all along an edge.
    pub fn vanishes_on_an_edge(self, trace: &Polynomial) -> bool {
        self.vanishes_on_facet(Cell::Triangle, trace)
    }

    /// The least solution of `rows * x = right`. An equation that the earlier ones give but for rounding must not be
    /// solved: it would fix the solution by its errors. It must merely hold.
    pub fn least_norm_solution(self, rows: &Matrix, right: &[Number]) -> Option<Vec<Number>> {
        if self.is_exact() {
            return linear::least_norm_solution(rows, right);
        }
        let independent = self.independent_rows(rows);
        let kept_rows: Matrix = independent.iter().map(|&row| rows[row].clone()).collect();
        let kept_right: Vec<Number> = independent.iter().map(|&row| right[row].clone()).collect();
        let solution = linear::least_norm_solution(&kept_rows, &kept_right)?;
        let size = solution.iter().map(|x| x.to_f64().abs()).fold(1.0, f64::max);
        let holds = |(row, wanted): (&Vec<Number>, &Number)| {
            self.magnified(size).are_equal(&linear::dot(row, &solution), wanted)
        };
        rows.iter().zip(right).all(holds).then_some(solution)
    }

    /// By Gram and Schmidt. A row counts if what is new in it is nearer to 1 than to the tolerance, in orders of magnitude.
    fn independent_rows(self, rows: &Matrix) -> Vec<usize> {
        let least_new = self.tolerance.max(f64::EPSILON).sqrt();
        let mut directions: Vec<nalgebra::DVector<f64>> = Vec::new();
        let mut independent = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let mut new = nalgebra::DVector::from_iterator(row.len(), row.iter().map(Number::to_f64));
            for direction in directions.iter().chain(&directions) {
                new -= direction * direction.dot(&new);
            }
            if let Some(direction) = new.try_normalize(least_new) {
                directions.push(direction);
                independent.push(index);
            }
        }
        independent
    }

    /// A result as it is shown: a decimal, and 0 if it is only rounding.
    pub fn shown(self, value: &Number) -> Number {
        let Some(digits) = self.digits else { return value.clone() };
        if self.is_zero(value) { Number::zero() } else { value.clone() }.trusted_to(digits)
    }

    /// A polynomial without the terms that are only rounding, unless it has no others.
    pub fn trimmed(self, polynomial: &Polynomial) -> Polynomial {
        let Some(digits) = self.digits else { return polynomial.clone() };
        let trimmed = polynomial.map_coefficients(|coefficient| self.shown(coefficient));
        if trimmed.is_zero() { polynomial.trusted_to(digits) } else { trimmed }
    }

    /// A defect as it is shown. It is a difference of larger numbers, so it has only the places above the tolerance.
    pub fn shown_defect(self, value: &Number) -> Number {
        let Some(digits) = self.digits.filter(|_| !self.is_zero(value)) else { return self.shown(value) };
        let places = -self.tolerance.log10().ceil() as i64;
        let rounded = value.rounded_to_places(places);
        // A defect just above the tolerance must not be rounded into it.
        if self.is_zero(&rounded) { value.rounded_to_places(places + 1) } else { rounded }.trusted_to(digits)
    }

    pub fn shown_defect_polynomial(self, defect: &Polynomial) -> Polynomial {
        if self.is_exact() {
            return defect.clone();
        }
        let shown = defect.map_coefficients(|coefficient| self.shown_defect(coefficient));
        if shown.is_zero() { self.trimmed(defect) } else { shown }
    }
}

/// About the largest absolute value of a polynomial on a cell.
pub(crate) fn largest_value(cell: Cell, polynomial: &Polynomial) -> f64 {
    largest_magnitude(&float_values(polynomial, &sample_points(cell, cell.degree_of(polynomial))))
}

/// About the largest value on a cell of the sum of the polynomials' absolute values.
pub(crate) fn largest_sum(cell: Cell, polynomials: &[Polynomial]) -> f64 {
    let degree = polynomials.iter().map(|polynomial| cell.degree_of(polynomial)).max().unwrap_or(0);
    let points = sample_points(cell, degree);
    let mut sums = vec![0.0; points.len()];
    for polynomial in polynomials {
        for (sum, value) in sums.iter_mut().zip(float_values(polynomial, &points)) {
            *sum += value.abs();
        }
    }
    largest_magnitude(&sums)
}

/// Points at which a polynomial of this degree cannot be small unless it is small all over the cell.
pub(crate) fn sample_points(cell: Cell, degree: u32) -> Vec<Point> {
    unit_grid(cell.dimension(), degree).into_iter().map(|u| cell.collapse(u)).collect()
}

/// Chebyshev's extreme points on each axis of the unit box, a few more than determine a polynomial of this degree.
fn unit_grid(dimension: usize, degree: u32) -> Vec<Point> {
    let intervals = degree as usize + 2;
    let knot = |index: usize| (1.0 - (std::f64::consts::PI * index as f64 / intervals as f64).cos()) / 2.0;
    let mut points = vec![[0.0; 3]];
    for axis in 0..dimension {
        let along_axis = |mut point: Point| {
            (0..=intervals).map(move |index| {
                point[axis] = knot(index);
                point
            })
        };
        points = points.into_iter().flat_map(along_axis).collect();
    }
    points
}

fn float_values(polynomial: &Polynomial, points: &[Point]) -> Vec<f64> {
    let terms: Vec<(&Monomial, f64)> = polynomial.terms().map(|(monomial, c)| (monomial, c.to_f64())).collect();
    points.iter().map(|point| terms.iter().map(|(monomial, c)| c * monomial.float_value(*point)).sum()).collect()
}

/// A value that is not a number counts as infinite, so that it can never pass for zero.
fn largest_magnitude(values: &[f64]) -> f64 {
    values.iter().map(|value| if value.is_nan() { f64::INFINITY } else { value.abs() }).fold(0.0, f64::max)
}
