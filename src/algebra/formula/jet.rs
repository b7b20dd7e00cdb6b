//! Automatic differentiation: arithmetic on a value together with its gradient and its Hessian.
//!
//! In the formulas, `u_i` and `u_ij` are derivatives along the axes i and j.

use super::calls::reciprocal;
use super::scalar::Scalar;
use std::array::from_fn;
use std::ops::{Add, Div, Mul};

/// A value with its first and second derivatives.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Jet {
    pub value: f64,
    pub gradient: [f64; 3],
    pub hessian: [[f64; 3]; 3],
}

impl Jet {
    #[inline]
    fn from_parts(value: f64, gradient: impl Fn(usize) -> f64, hessian: impl Fn(usize, usize) -> f64) -> Self {
        Self { value, gradient: from_fn(gradient), hessian: from_fn(|i| from_fn(|j| hessian(i, j))) }
    }
}

impl Scalar for Jet {
    #[inline]
    fn constant(value: f64) -> Self {
        Self { value, ..Self::default() }
    }

    #[inline]
    fn value(self) -> f64 {
        self.value
    }

    /// `f(u)_i = f' u_i`, and `f(u)_ij = f' u_ij + f'' u_i u_j`.
    #[inline]
    fn chain(self, value: f64, lower: impl FnOnce() -> [f64; 2], _: impl FnOnce() -> [f64; 2]) -> Self {
        let u = self;
        let [first, second] = lower();
        let gradient = |i: usize| first * u.gradient[i];
        let hessian = |i: usize, j: usize| first * u.hessian[i][j] + second * u.gradient[i] * u.gradient[j];
        Self::from_parts(value, gradient, hessian)
    }
}

impl Add for Jet {
    type Output = Self;

    #[inline]
    fn add(self, v: Self) -> Self {
        let u = self;
        let gradient = |i: usize| u.gradient[i] + v.gradient[i];
        let hessian = |i: usize, j: usize| u.hessian[i][j] + v.hessian[i][j];
        Self::from_parts(u.value + v.value, gradient, hessian)
    }
}

impl Mul for Jet {
    type Output = Self;

    /// `(u v)_i = u v_i + v u_i`, and `(u v)_ij = u v_ij + v u_ij + u_i v_j + u_j v_i`.
    #[allow(clippy::suspicious_arithmetic_impl)]
    #[inline]
    fn mul(self, v: Self) -> Self {
        let u = self;
        let gradient = |i: usize| u.value * v.gradient[i] + v.value * u.gradient[i];
        let hessian = |i: usize, j: usize| {
            u.value * v.hessian[i][j]
                + v.value * u.hessian[i][j]
                + u.gradient[i] * v.gradient[j]
                + u.gradient[j] * v.gradient[i]
        };
        Self::from_parts(u.value * v.value, gradient, hessian)
    }
}

impl Div for Jet {
    type Output = Self;

    /// `u * (1 / v)`.
    #[allow(clippy::suspicious_arithmetic_impl)]
    #[inline]
    fn div(self, v: Self) -> Self {
        self * reciprocal(v)
    }
}
