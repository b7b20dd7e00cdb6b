//! What a formula can be evaluated in: a float, or a float that carries its derivatives along.

use std::ops::{Add, Div, Mul};

pub(super) trait Scalar: Copy + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self> {
    fn constant(value: f64) -> Self;

    fn value(self) -> f64;

    /// `f(self)`, given the value of f and its derivatives there: the `lower` are the first and second, and the
    /// `higher` the third and fourth. A scalar asks only for those that it carries.
    fn chain(self, value: f64, lower: impl FnOnce() -> [f64; 2], higher: impl FnOnce() -> [f64; 2]) -> Self;

    /// -1, 0 or 1. It chooses the branch of `abs` and `sign`.
    fn sign(self) -> f64 {
        let value = self.value();
        if value == 0.0 { 0.0 } else { value.signum() }
    }

    /// It chooses the branch of `min` and `max`.
    fn is_below(self, other: Self) -> bool {
        self.value() < other.value()
    }
}

impl Scalar for f64 {
    fn constant(value: f64) -> Self {
        value
    }

    fn value(self) -> f64 {
        self
    }

    fn chain(self, value: f64, _: impl FnOnce() -> [f64; 2], _: impl FnOnce() -> [f64; 2]) -> Self {
        value
    }
}
