//! Automatic differentiation along one line: a Taylor series that ends at the fourth order.
//!
//! In the formulas, `u1` to `u4` are the derivatives along the line. At a kink they are those just beyond the point,
//! so a smooth function that is written with kinks, such as `abs(x)^4`, has its true derivatives.

use super::calls::reciprocal;
use super::scalar::Scalar;
use std::array::from_fn;
use std::ops::{Add, Div, Mul};

/// A value and its first four derivatives.
#[derive(Clone, Copy, Debug)]
pub(super) struct Series([f64; 5]);

impl Series {
    pub fn linear(value: f64, slope: f64) -> Self {
        Self([value, slope, 0.0, 0.0, 0.0])
    }

    pub fn fourth_derivative(self) -> f64 {
        self.0[4]
    }
}

impl Scalar for Series {
    fn constant(value: f64) -> Self {
        Self::linear(value, 0.0)
    }

    fn value(self) -> f64 {
        self.0[0]
    }

    /// Faà di Bruno's formula.
    fn chain(self, value: f64, lower: impl FnOnce() -> [f64; 2], higher: impl FnOnce() -> [f64; 2]) -> Self {
        let [_, u1, u2, u3, u4] = self.0;
        let [f1, f2] = lower();
        // Where u is stationary the higher ones do not count, even if infinite, as in `(x^2 + y^2)^2.5` at the origin.
        let [f3, f4] = if u1 == 0.0 { [0.0; 2] } else { higher() };
        Self([
            value,
            f1 * u1,
            f1 * u2 + f2 * u1 * u1,
            f1 * u3 + 3.0 * f2 * u1 * u2 + f3 * u1.powi(3),
            f1 * u4 + f2 * (4.0 * u1 * u3 + 3.0 * u2 * u2) + 6.0 * f3 * u1 * u1 * u2 + f4 * u1.powi(4),
        ])
    }

    fn sign(self) -> f64 {
        self.0.into_iter().find(|&term| term != 0.0).map_or(0.0, f64::signum)
    }

    /// The first terms that differ decide.
    fn is_below(self, other: Self) -> bool {
        self.0 < other.0
    }
}

impl Add for Series {
    type Output = Self;

    fn add(self, v: Self) -> Self {
        Self(from_fn(|order| self.0[order] + v.0[order]))
    }
}

impl Mul for Series {
    type Output = Self;

    /// Leibniz's rule.
    fn mul(self, v: Self) -> Self {
        let [u0, u1, u2, u3, u4] = self.0;
        let [v0, v1, v2, v3, v4] = v.0;
        Self([
            u0 * v0,
            u0 * v1 + u1 * v0,
            u0 * v2 + 2.0 * u1 * v1 + u2 * v0,
            u0 * v3 + 3.0 * u1 * v2 + 3.0 * u2 * v1 + u3 * v0,
            u0 * v4 + 4.0 * u1 * v3 + 6.0 * u2 * v2 + 4.0 * u3 * v1 + u4 * v0,
        ])
    }
}

impl Div for Series {
    type Output = Self;

    #[allow(clippy::suspicious_arithmetic_impl)]
    fn div(self, v: Self) -> Self {
        self * reciprocal(v)
    }
}
