//! How far Gauss-Legendre with `n` points can be off on [-1, 1]. For some `x` of the interval,
//!
//! ```text
//! error = C_n f^(2n)(x),        C_n = 2^(2n+1) (n!)^4 / ((2n + 1) ((2n)!)^3)
//! ```
//!
//! The factorials soon overflow, so all is done in logarithms.

use super::counts::admit_counts;
use super::rule::Rule;
use super::trust::admit_tolerance;
use crate::base::error::{Result, refuse};
use crate::base::limits;

impl Rule {
    /// The most that Gauss-Legendre with `points` points can be off on [-1, 1], given a bound on the derivative
    /// of order `2 * points`.
    pub fn gauss_error_bound(points: usize, derivative_bound: f64) -> Result<f64> {
        admit_counts(&[points], 1)?;
        admit_derivative_bound(derivative_bound)?;
        Ok(log_error_bounds(derivative_bound).nth(points - 1).map_or(0.0, f64::exp))
    }

    /// The fewest Gauss-Legendre points whose error bound meets a tolerance, given a bound on all derivatives.
    pub fn gauss_points_for(tolerance: f64, derivative_bound: f64) -> Result<usize> {
        admit_tolerance(tolerance)?;
        admit_derivative_bound(derivative_bound)?;
        let mut log_bounds = log_error_bounds(derivative_bound).take(limits::AXIS_POINTS);
        let too_few = log_bounds.position(|log_bound| log_bound <= tolerance.ln()).unwrap_or(limits::AXIS_POINTS);
        Ok(too_few + 1)
    }
}

/// `ln(C_n derivative_bound)` for n = 1, 2, ...
///
/// `(2n + 1) C_n` is 2 at n = 0, and each step multiplies it by `4 n^4 / (2n (2n - 1))^3`.
fn log_error_bounds(derivative_bound: f64) -> impl Iterator<Item = f64> {
    (1u64..).scan(2f64.ln(), move |log_product, n| {
        let n = n as f64;
        *log_product += 4f64.ln() + 4.0 * n.ln() - 3.0 * (2.0 * n * (2.0 * n - 1.0)).ln();
        let log_constant = *log_product - (2.0 * n + 1.0).ln();
        Some(log_constant + derivative_bound.ln())
    })
}

fn admit_derivative_bound(bound: f64) -> Result<()> {
    if bound < 0.0 || !bound.is_finite() {
        refuse!("a bound on derivatives is finite and not negative, and this is {bound}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::Rule;

    #[test]
    fn the_first_constants_are_those_of_the_textbooks() {
        for (points, denominator) in [(1, 3.0), (2, 135.0), (3, 15750.0)] {
            let constant = Rule::gauss_error_bound(points, 1.0).unwrap();
            assert!((constant * denominator - 1.0).abs() < 1e-13);
        }
        assert_eq!(Rule::gauss_points_for(1e-4, 1.0).unwrap(), 3);
    }

    #[test]
    fn a_bound_that_is_no_size_is_refused() {
        assert!(Rule::gauss_error_bound(2, -1.0).is_err());
        assert!(Rule::gauss_error_bound(2, f64::NAN).is_err());
    }
}
