//! Asks whether any numbers within a table's digits meet all its moments together.
//!
//! Let entry `j` be off by `z_j` units of its last place. To first order, the errors `e` in the means of the
//! orthonormal polynomials are then
//!
//! ```text
//! e = A z,    A_kj = unit_j * d(mean of p_k) / d(entry j),    |z_j| <= 1
//! ```
//!
//! The shortest solution is `z = A^T c`. The polynomial with the coefficients `c` is off by `c . e = sum z_j^2`, and
//! rounding can move it by no more than `sum |z_j|`. So if the first is the larger, the table is not a rounded rule.
//! Each moment has one more `z` of its own, for the terms of second order and for floating point.

use super::reading::{Term, mean_slope, printed_degree, rough_degree};
use crate::algebra::Monomial;
use crate::base::thresholds::{COMPUTED_TABLE_NOISE, LEAST_SHARE_FOR_WEIGHT_NOISE};
use crate::cell::Cell;
use crate::cell::orthogonal::OrthogonalBasis;
use crate::quadrature::trust::Refutation;

/// Moments squared, times unknowns. A larger table is fitted to its lower degrees only.
const MOST_WORK: usize = 200_000_000;
const HIGHEST_DEGREE: u32 = 100;
const DIFFERENCE_STEP: f64 = 1e-6;

pub(super) struct Fit {
    dimension: usize,
    /// For each point, the units of its coordinates and then of its weight.
    units: Vec<f64>,
    /// The rows of `A`, made orthonormal.
    directions: Vec<Vec<f64>>,
    /// The shortest `z` along each of them.
    lengths: Vec<f64>,
    pub refutation: Option<Refutation>,
}

/// The best that a change of one number can do.
#[derive(Clone, Copy, Default)]
pub(super) struct Mending {
    pub change: f64,
    /// How closely the moments fix that change.
    pub uncertainty: f64,
    /// The `sum z_j^2` that is left.
    pub misfit: f64,
}

/// The mean of one polynomial.
struct Moment {
    degree: u32,
    error: f64,
    /// Its row of `A`.
    slopes: Vec<f64>,
    noise: f64,
}

impl Fit {
    /// Fits the degrees that the table roughly has. `None` if it has none, or if no entry is rounded.
    pub fn new(cell: Cell, terms: &[Term]) -> Option<Self> {
        if terms.iter().all(Term::is_exact) {
            return None;
        }
        let dimension = cell.dimension();
        let of_terms =
            terms.iter().flat_map(|term| term.axis_rounding[..dimension].iter().chain([&term.weight_rounding]));
        let units: Vec<f64> = of_terms.map(|unit| unit.max(f64::EPSILON)).collect();
        let indices = affordable_indices(dimension, rough_degree(cell, terms)?, units.len());
        let moments = moments(cell, terms, &units, indices);
        let mut fit = Self { dimension, units, directions: Vec::new(), lengths: Vec::new(), refutation: None };
        for of_degree in moments.chunk_by(|a, b| a.degree == b.degree) {
            for moment in of_degree {
                fit.add(moment);
            }
            fit.refutation = fit.refutation.or_else(|| fit.refute(of_degree[0].degree, &moments));
        }
        Some(fit)
    }

    /// A step of Gram-Schmidt.
    fn add(&mut self, moment: &Moment) {
        let mut direction = moment.slopes.clone();
        direction.resize(self.units.len() + self.directions.len(), 0.0);
        direction.push(moment.noise);
        let mut error = moment.error;
        for (earlier, length) in self.directions.iter().zip(&self.lengths) {
            let overlap = dot(earlier, &direction);
            add_multiple(&mut direction, -overlap, earlier);
            error -= overlap * length;
        }
        let norm = dot(&direction, &direction).sqrt();
        self.directions.push(direction.iter().map(|part| part / norm).collect());
        self.lengths.push(error / norm);
    }

    fn refute(&self, degree: u32, moments: &[Moment]) -> Option<Refutation> {
        let mut offsets = vec![0.0; self.units.len() + self.directions.len()];
        for (direction, &length) in self.directions.iter().zip(&self.lengths) {
            add_multiple(&mut offsets, length, direction);
        }
        let error = dot(&offsets, &offsets);
        let allowed: f64 = offsets.iter().map(|offset| offset.abs()).sum();
        // A moment's own `z` is its noise times its coefficient. The audit scales polynomials as Legendre's are.
        let coefficients = offsets[self.units.len()..].iter().zip(moments).map(|(own, moment)| own / moment.noise);
        let size = (coefficients.map(|c| c * c).sum::<f64>() * f64::from(2 * degree + 1)).sqrt();
        (error > allowed).then_some(Refutation { degree, error: error / size, allowed: allowed / size })
    }

    /// Frees the number that takes `terms` to `moved` when it grows by `step`.
    pub fn mending(&self, terms: &[Term], moved: &[Term], step: f64) -> Option<Mending> {
        if moved.len() != terms.len() {
            return None;
        }
        let entries = |term: &Term| term.point.into_iter().take(self.dimension).chain([term.weight]);
        let pairs = terms.iter().flat_map(entries).zip(moved.iter().flat_map(entries));
        let rates = pairs.zip(&self.units).map(|((before, after), unit)| (after - before) / step / unit);
        let rates: Vec<(usize, f64)> = rates.enumerate().filter(|(_, rate)| *rate != 0.0).collect();
        let along = |direction: &Vec<f64>| rates.iter().map(|&(entry, rate)| rate * direction[entry]).sum();
        let effect: Vec<f64> = self.directions.iter().map(along).collect();
        let stiffness = dot(&effect, &effect);
        let change = -dot(&effect, &self.lengths) / stiffness;
        let mut left = self.lengths.clone();
        add_multiple(&mut left, change, &effect);
        change.is_finite().then(|| Mending { change, uncertainty: stiffness.sqrt().recip(), misfit: dot(&left, &left) })
    }
}

/// The degree of these terms, to their digits: in each moment alone, and in all of them together.
pub(super) fn fitted_degree(cell: Cell, terms: &[Term], fit: Option<&Fit>) -> Option<u32> {
    let alone = printed_degree(cell, terms);
    fit.and_then(|fit| fit.refutation).map_or(alone, |refutation| alone.min(refutation.degree.checked_sub(1)))
}

fn affordable_indices(dimension: usize, highest: u32, unknowns: usize) -> Vec<Monomial> {
    let mut indices = Monomial::all_of_degree(dimension, 0);
    for degree in 1..=highest.min(HIGHEST_DEGREE) {
        let more = Monomial::all_of_degree(dimension, degree);
        let count = indices.len() + more.len();
        if (count * count).saturating_mul(unknowns + count) > MOST_WORK {
            break;
        }
        indices.extend(more);
    }
    indices
}

fn moments(cell: Cell, terms: &[Term], units: &[f64], indices: Vec<Monomial>) -> Vec<Moment> {
    let dimension = cell.dimension();
    let measure = cell.measure().to_f64();
    let basis = OrthogonalBasis::new(cell, indices);
    let scales: Vec<f64> = basis.indices.iter().map(|index| 1.0 / (basis.norm(index) * measure)).collect();
    let empty = |index: &Monomial| {
        let degree = index.degree();
        Moment { degree, error: 0.0, slopes: Vec::with_capacity(units.len()), noise: noise(cell, terms, degree) }
    };
    let mut moments: Vec<Moment> = basis.indices.iter().map(empty).collect();
    let mut values = vec![[0.0; 7]; moments.len()];
    for (term, units) in terms.iter().zip(units.chunks(dimension + 1)) {
        // The point, and then a step to either side along each axis.
        let mut stencil = [term.point; 7];
        for axis in 0..dimension {
            stencil[2 * axis + 1][axis] += DIFFERENCE_STEP;
            stencil[2 * axis + 2][axis] -= DIFFERENCE_STEP;
        }
        basis.evaluate(&stencil, &mut values);
        for ((moment, value), scale) in moments.iter_mut().zip(&values).zip(&scales) {
            moment.error += scale * term.weight * value[0];
            for axis in 0..dimension {
                let derivative = (value[2 * axis + 1] - value[2 * axis + 2]) / (2.0 * DIFFERENCE_STEP);
                moment.slopes.push(scale * term.weight * derivative * units[axis]);
            }
            moment.slopes.push(scale * value[0] * units[dimension]);
        }
    }
    moments[0].error -= 1.0;
    moments
}

/// What floating point and the products of two roundings can add to the mean of an orthonormal polynomial.
fn noise(cell: Cell, terms: &[Term], degree: u32) -> f64 {
    let measure = cell.measure().to_f64();
    let degree = f64::from(degree);
    let slope = mean_slope(cell) * degree;
    let of_term = |term: &Term| {
        let share = term.weight.abs() / measure;
        let computed = COMPUTED_TABLE_NOISE
            * (share.max(LEAST_SHARE_FOR_WEIGHT_NOISE) + share * slope)
            * (2.0 * degree + 1.0).sqrt();
        let drift = slope * term.point_rounding;
        // Polynomials bend most near the boundary, by about one more factor of the degree.
        computed + degree * drift * (share * drift + term.weight_rounding / measure)
    };
    terms.iter().map(of_term).sum()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add_multiple(sum: &mut [f64], factor: f64, other: &[f64]) {
    for (sum, other) in sum.iter_mut().zip(other) {
        *sum += factor * other;
    }
}
