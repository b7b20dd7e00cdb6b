//! The span of functions with rounded coefficients.
//!
//! A polynomial belongs to it if some combination of the functions comes as near to it, in the mean square, as their
//! rounding allows. In the coordinates of orthonormal polynomials that is least squares, solved by Gram and Schmidt.

use super::precision::Precision;
use crate::algebra::decimal::relative_error;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::thresholds::{DEPENDENCE_MARGIN, LARGEST_ROUNDING_DEFECT, SPAN_ROUND_OFF};
use crate::cell::Cell;
use crate::cell::orthogonal::OrthogonalBasis;
use nalgebra::DVector;
use std::collections::HashMap;

/// Floating point alone decides up to this many digits. Each exact correction gains about as many as the second.
const DIGITS_OF_FLOATS: u8 = 15;
const DIGITS_PER_CORRECTION: u8 = 8;

#[derive(Clone)]
pub(crate) struct RoundedSpan {
    cell: Cell,
    precision: Precision,
    functions: Vec<Polynomial>,
    /// The root mean square of each function.
    sizes: DVector<f64>,
    /// The place of each orthonormal polynomial in a vector.
    places: HashMap<Monomial, usize>,
    directions: Vec<Direction>,
    /// Each function that is a combination of those before it, and the weights.
    pub dependences: Vec<(usize, Vec<Number>)>,
}

/// A unit vector of the span, and the combination of the functions that gives it.
#[derive(Clone)]
struct Direction {
    vector: DVector<f64>,
    weights: DVector<f64>,
}

/// A vector as a combination of the functions, plus a remainder that is orthogonal to them.
struct Projection {
    weights: DVector<f64>,
    remainder: DVector<f64>,
}

impl RoundedSpan {
    pub fn new(cell: Cell, functions: &[Polynomial], precision: Precision) -> Self {
        let degree = functions.iter().map(|function| cell.degree_of(function)).max().unwrap_or(0);
        let mut span = Self {
            cell,
            precision,
            functions: functions.to_vec(),
            sizes: DVector::zeros(functions.len()),
            places: cell.monomials(degree).into_iter().zip(0..).collect(),
            directions: Vec::new(),
            dependences: Vec::new(),
        };
        for (index, function) in functions.iter().enumerate() {
            span.insert(index, function);
        }
        span
    }

    fn insert(&mut self, index: usize, function: &Polynomial) {
        let vector = self.vector(function);
        let size = vector.norm();
        self.sizes[index] = size;
        let Projection { mut weights, remainder } = self.project(vector);

        let own_error = DEPENDENCE_MARGIN * relative_error(self.digits().min(DIGITS_OF_FLOATS));
        let noise = (size * own_error.min(LARGEST_ROUNDING_DEFECT)).max(size.min(1.0) * self.precision.tolerance);
        let length = remainder.norm();
        if length <= noise {
            let shown =
                |weight: &f64| self.precision.magnified(DEPENDENCE_MARGIN).shown_defect(&Number::from_f64(*weight));
            let shown_weights = weights.iter().take(index).map(shown).collect();
            self.dependences.push((index, shown_weights));
            return;
        }
        weights[index] = -1.0;
        self.directions.push(Direction { vector: remainder / length, weights: -weights / length });
    }

    pub fn dimension(&self) -> usize {
        self.directions.len()
    }

    pub fn contains(&self, polynomial: &Polynomial) -> bool {
        let projection = self.project(self.vector(polynomial));
        if !self.is_within_rounding(&projection) {
            return false;
        }
        self.digits() <= DIGITS_OF_FLOATS || self.corrected_distance(polynomial) <= self.allowed(&projection)
    }

    /// Whether it holds the orthonormal polynomial with this index. At a high degree that asks more than the monomial
    /// does, which lies very near to the polynomials of lower degree.
    pub fn contains_orthonormal(&self, index: &Monomial) -> bool {
        let Some(&place) = self.places.get(index) else { return false };
        let mut vector = DVector::zeros(self.places.len() + 1);
        vector[place] = 1.0;
        self.is_within_rounding(&self.project(vector))
    }

    fn is_within_rounding(&self, projection: &Projection) -> bool {
        let round_off = SPAN_ROUND_OFF * projection.weights.abs().dot(&self.sizes);
        projection.remainder.norm() <= (self.allowed(projection) + round_off).min(LARGEST_ROUNDING_DEFECT)
    }

    /// The error in a combination grows with its weights.
    fn allowed(&self, projection: &Projection) -> f64 {
        self.precision.tolerance * projection.weights.amax().max(1.0)
    }

    /// The distance from the span to more digits than a float has: the combination is subtracted exactly, again and again.
    fn corrected_distance(&self, polynomial: &Polynomial) -> f64 {
        let mut rest = polynomial.clone();
        for _ in 0..self.digits().div_ceil(DIGITS_PER_CORRECTION) {
            let weights = self.project(self.vector(&rest)).weights;
            for (weight, function) in weights.iter().zip(&self.functions) {
                rest.add_scaled(&Number::from_f64(-weight), function);
            }
        }
        self.vector(&rest).norm()
    }

    /// Two sweeps, since one leaves a remainder that is orthogonal only as far as the functions are well conditioned.
    fn project(&self, mut remainder: DVector<f64>) -> Projection {
        let mut weights = DVector::zeros(self.functions.len());
        for direction in self.directions.iter().chain(&self.directions) {
            let share = direction.vector.dot(&remainder);
            remainder.axpy(-share, &direction.vector, 1.0);
            weights.axpy(share, &direction.weights, 1.0);
        }
        Projection { weights, remainder }
    }

    /// The coefficients in orthonormal polynomials. A last entry gathers all those above the functions' degree.
    fn vector(&self, polynomial: &Polynomial) -> DVector<f64> {
        let basis = OrthogonalBasis::new(self.cell, self.cell.monomials(self.cell.degree_of(polynomial)));
        let coefficients = basis.coefficients(std::slice::from_ref(polynomial)).remove(0);
        let beyond = self.places.len();
        let mut vector = DVector::<f64>::zeros(beyond + 1);
        for (index, coefficient) in basis.indices.iter().zip(coefficients) {
            let entry = coefficient * basis.norm(index);
            match self.places.get(index) {
                Some(&place) => vector[place] = entry,
                None => vector[beyond] = vector[beyond].hypot(entry),
            }
        }
        vector
    }

    fn digits(&self) -> u8 {
        self.precision.digits.unwrap_or(DIGITS_OF_FLOATS)
    }
}
