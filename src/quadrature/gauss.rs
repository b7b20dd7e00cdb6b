//! Gauss rules on [-1, 1] by Golub and Welsch's method, and their error bound.

use super::Rule;
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::cell::Cell;

/// The symmetric tridiagonal matrix of the recurrence of some orthonormal polynomials.
struct JacobiMatrix {
    diagonal: Vec<f64>,
    /// Entry `k` joins rows `k` and `k + 1`; the last one lies outside the matrix.
    beside: Vec<f64>,
    /// The integral of the weight function.
    mass: f64,
}

impl JacobiMatrix {
    /// For the weight `(1 + x)^beta`.
    fn new(count: usize, beta: usize) -> Self {
        let b = beta as f64;
        let diagonal = |k: f64| if beta == 0 { 0.0 } else { b * b / ((2.0 * k + b) * (2.0 * k + b + 2.0)) };
        let beside = |k: f64| 2.0 * k * (k + b) / ((2.0 * k + b) * ((2.0 * k + b).powi(2) - 1.0).sqrt());
        Self {
            diagonal: (0..count).map(|k| diagonal(k as f64)).collect(),
            beside: (1..=count).map(|k| beside(k as f64)).collect(),
            mass: 2f64.powf(b + 1.0) / (b + 1.0),
        }
    }

    /// The eigenvalues, rising, by QL steps with implicit shifts: quadratic time and linear memory.
    fn eigenvalues(&self) -> Vec<f64> {
        let (mut d, mut e, last) = (self.diagonal.clone(), self.beside.clone(), self.diagonal.len() - 1);
        for first in 0..last {
            for _ in 0..60 {
                let end = (first..last).find(|&k| e[k].abs() <= f64::EPSILON / 4.0).unwrap_or(last);
                if end == first {
                    break;
                }
                let ratio = (d[first + 1] - d[first]) / (2.0 * e[first]);
                let mut carried = d[end] - d[first] + e[first] / (ratio + ratio.hypot(1.0).copysign(ratio));
                let (mut sine, mut cosine, mut moved) = (1.0, 1.0, 0.0);
                for k in (first..end).rev() {
                    let (bulge, kept) = (sine * e[k], cosine * e[k]);
                    e[k + 1] = (bulge * bulge + carried * carried).sqrt().max(f64::MIN_POSITIVE);
                    (sine, cosine) = (bulge / e[k + 1], carried / e[k + 1]);
                    let lower = d[k + 1] - moved;
                    let mixed = (d[k] - lower) * sine + 2.0 * cosine * kept;
                    moved = sine * mixed;
                    d[k + 1] = lower + moved;
                    carried = cosine * mixed - kept;
                }
                d[first] -= moved;
                (e[first], e[end]) = (carried, 0.0);
            }
        }
        d.sort_by(f64::total_cmp);
        d
    }

    /// Runs the recurrence that builds the eigenvector for `x`, with first component 1. Gives Newton's correction
    /// to `x`, and the weight: the mass times the squared first component of the unit eigenvector.
    fn correction_and_weight(&self, x: f64) -> (f64, f64) {
        let (mut value, mut slope, mut earlier, mut link) = (1.0, 0.0, (0.0, 0.0), 0.0);
        let (mut norm, mut norm_slope) = (0.0, 0.0);
        for (diagonal, beside) in self.diagonal.iter().zip(&self.beside) {
            (norm, norm_slope) = (norm + value * value, norm_slope + 2.0 * value * slope);
            let next = ((x - diagonal) * value - link * earlier.0, value + (x - diagonal) * slope - link * earlier.1);
            (earlier, link, value, slope) = ((value, slope), *beside, next.0 / beside, next.1 / beside);
        }
        let correction = value / slope;
        (correction, self.mass / (norm - correction * norm_slope))
    }

    fn rule(&self, is_symmetric: bool) -> Rule {
        let polished = |x: f64| {
            let (correction, weight) = self.correction_and_weight(x);
            ([x - correction, 0.0, 0.0], weight)
        };
        let mut terms: Vec<_> = self.eigenvalues().into_iter().map(polished).collect();
        let count = terms.len();
        for low in (0..count.div_ceil(2)).filter(|_| is_symmetric) {
            let high = count - 1 - low;
            let (x, weight) = ((terms[high].0[0] - terms[low].0[0]) / 2.0, (terms[high].1 + terms[low].1) / 2.0);
            (terms[low], terms[high]) = (([-x, 0.0, 0.0], weight), ([x, 0.0, 0.0], weight));
        }
        Rule::from_floats("", Cell::Interval, terms)
    }
}

/// The Gauss rule for the weight `(1 + x)^beta`.
pub(super) fn jacobi(count: usize, beta: usize) -> Rule {
    JacobiMatrix::new(count, beta).rule(beta == 0)
}

/// Golub's change of the last entry puts eigenvalues at both ends.
pub(super) fn lobatto(count: usize) -> Rule {
    let mut matrix = JacobiMatrix::new(count, 0);
    matrix.beside[count - 2] = ((count - 1) as f64 / (2 * count - 3) as f64).sqrt();
    let mut rule = matrix.rule(true);
    (rule.points[0][0], rule.points[count - 1][0]) = (-1.0, 1.0);
    rule
}

/// The logarithm of `2^(2n+1) (n!)^4 / ((2n + 1) ((2n)!)^3)` for n = 1, 2, ...
fn log_error_constants() -> impl Iterator<Item = f64> {
    (1..).scan(2f64.ln(), |sum, n: u64| {
        let n = n as f64;
        *sum += 4f64.ln() + 4.0 * n.ln() - 3.0 * (2.0 * n * (2.0 * n - 1.0)).ln();
        Some(*sum - (2.0 * n + 1.0).ln())
    })
}

impl Rule {
    /// The most that Gauss-Legendre with `points` points can be off on [-1, 1], given a bound on the derivative
    /// of order `2 * points`.
    pub fn gauss_error_bound(points: usize, derivative_bound: f64) -> Result<f64> {
        super::admit_counts(&[points], 1)?;
        admit_bound(derivative_bound)?;
        Ok(log_error_constants().nth(points - 1).map_or(0.0, |constant| (constant + derivative_bound.ln()).exp()))
    }

    /// The fewest Gauss-Legendre points whose error bound meets a tolerance, given a bound on all derivatives.
    pub fn gauss_points_for(tolerance: f64, derivative_bound: f64) -> Result<usize> {
        super::audit::admit_tolerance(tolerance)?;
        admit_bound(derivative_bound)?;
        let meets = |constant: f64| constant + derivative_bound.ln() <= tolerance.ln();
        Ok(1 + log_error_constants().take(limits::AXIS_POINTS).take_while(|&constant| !meets(constant)).count())
    }
}

fn admit_bound(bound: f64) -> Result<()> {
    if bound >= 0.0 && bound.is_finite() {
        Ok(())
    } else {
        refuse!("a bound on derivatives is finite and not negative, and this is {bound}")
    }
}
