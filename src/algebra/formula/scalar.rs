//! What a formula can be evaluated in: a float, or a float that carries its derivatives along.

use std::ops::{Add, Div, Mul};

pub(super) trait Scalar: Copy + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self> {
    fn constant(value: f64) -> Self;

    fn value(self) -> f64;

    /// `f(self)`, given the value of f and `[f', f'']` there. A plain float never asks for the derivatives.
    fn chain(self, value: f64, derivatives: impl FnOnce() -> [f64; 2]) -> Self;
}

impl Scalar for f64 {
    fn constant(value: f64) -> Self {
        value
    }

    fn value(self) -> f64 {
        self
    }

    fn chain(self, value: f64, _: impl FnOnce() -> [f64; 2]) -> Self {
        value
    }
}
