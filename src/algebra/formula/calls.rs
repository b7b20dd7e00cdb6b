//! The value and the first two derivatives of each function that a formula may call.

use super::higher_derivatives::third_and_fourth;
use super::scalar::Scalar;
use crate::algebra::elementary::ElementaryFunction;
use std::f64::consts::{LN_2, LN_10};

/// `function(u)`, or `function(u, v)` for one of two arguments.
pub(super) fn call<S: Scalar>(function: ElementaryFunction, u: S, v: S) -> S {
    let x = u.value();
    let higher = || third_and_fourth(function, x);
    match function {
        ElementaryFunction::Sqrt => u.chain(x.sqrt(), || [0.5 / x.sqrt(), -0.25 / (x * x.sqrt())], higher),
        ElementaryFunction::Cbrt => {
            u.chain(x.cbrt(), || [x.cbrt() / (3.0 * x), -2.0 * x.cbrt() / (9.0 * x * x)], higher)
        }
        ElementaryFunction::Exp => u.chain(x.exp(), || [x.exp(); 2], higher),
        ElementaryFunction::Log | ElementaryFunction::Ln => natural_logarithm(u),
        ElementaryFunction::Log10 => u.chain(x.log10(), || derivatives_of_a_logarithm(x, LN_10), higher),
        ElementaryFunction::Log2 => u.chain(x.log2(), || derivatives_of_a_logarithm(x, LN_2), higher),
        ElementaryFunction::Abs => u.chain(x.abs(), || [u.sign(), 0.0], higher),
        ElementaryFunction::Sign => S::constant(u.sign()),
        ElementaryFunction::Sin => u.chain(x.sin(), || [x.cos(), -x.sin()], higher),
        ElementaryFunction::Cos => u.chain(x.cos(), || [-x.sin(), -x.cos()], higher),
        ElementaryFunction::Tan => u.chain(x.tan(), || [x.cos().powi(-2), 2.0 * x.tan() / x.cos().powi(2)], higher),
        ElementaryFunction::Sinh => u.chain(x.sinh(), || [x.cosh(), x.sinh()], higher),
        ElementaryFunction::Cosh => u.chain(x.cosh(), || [x.sinh(), x.cosh()], higher),
        ElementaryFunction::Tanh => {
            u.chain(x.tanh(), || [x.cosh().powi(-2), -2.0 * x.tanh() / x.cosh().powi(2)], higher)
        }
        ElementaryFunction::Asin => u.chain(x.asin(), || power_and_its_slope(1.0 - x * x, -2.0 * x, -0.5), higher),
        ElementaryFunction::Acos => {
            u.chain(x.acos(), || power_and_its_slope(1.0 - x * x, -2.0 * x, -0.5).map(|d| -d), higher)
        }
        ElementaryFunction::Atan => arctangent(u),
        ElementaryFunction::Asinh => u.chain(x.asinh(), || power_and_its_slope(1.0 + x * x, 2.0 * x, -0.5), higher),
        ElementaryFunction::Acosh => u.chain(x.acosh(), || power_and_its_slope(x * x - 1.0, 2.0 * x, -0.5), higher),
        ElementaryFunction::Atanh => u.chain(x.atanh(), || power_and_its_slope(1.0 - x * x, -2.0 * x, -1.0), higher),
        ElementaryFunction::Atan2 => polar_angle(u, v),
        ElementaryFunction::Min | ElementaryFunction::Max if x.is_nan() || v.value().is_nan() => S::constant(f64::NAN),
        ElementaryFunction::Min if u.is_below(v) => u,
        ElementaryFunction::Max if !u.is_below(v) => u,
        ElementaryFunction::Min | ElementaryFunction::Max => v,
        ElementaryFunction::Pow => variable_power(u, v),
    }
}

/// `1 / u`.
#[inline]
pub(super) fn reciprocal<S: Scalar>(u: S) -> S {
    let r = 1.0 / u.value();
    u.chain(r, || [-r.powi(2), 2.0 * r.powi(3)], || [-6.0 * r.powi(4), 24.0 * r.powi(5)])
}

/// `u^n`.
pub(super) fn constant_power<S: Scalar>(u: S, n: f64) -> S {
    power_rule(u, n, power(u.value(), n))
}

/// `pow(u, n)`. It has the value of `variable_power`, but derivatives where u is not positive too.
pub(super) fn pow_of_a_constant<S: Scalar>(u: S, n: f64) -> S {
    power_rule(u, n, u.value().powf(n))
}

/// The derivatives of `u^n` are `n u^(n-1)`, `n (n-1) u^(n-2)`, and so on.
fn power_rule<S: Scalar>(u: S, n: f64, value: f64) -> S {
    let derivative = |order: u8| {
        let factor: f64 = (0..order).map(|step| n - f64::from(step)).product();
        multiple_of_a_power(factor, u.value(), n - f64::from(order))
    };
    u.chain(value, || [derivative(1), derivative(2)], || [derivative(3), derivative(4)])
}

/// `u^v = exp(v ln u)`. The value itself comes from `powf`, which also knows negative u.
pub(super) fn variable_power<S: Scalar>(u: S, v: S) -> S {
    let value = u.value().powf(v.value());
    (v * natural_logarithm(u)).chain(value, || [value; 2], || [value; 2])
}

/// Small whole powers are much faster by multiplication.
fn power(x: f64, n: f64) -> f64 {
    let is_small_and_whole = n == f64::from(n as i8);
    if is_small_and_whole { x.powi(n as i32) } else { x.powf(n) }
}

/// `factor * x^n`. A factor of zero wins over an infinite power, so that `x^1` has derivatives at 0.
fn multiple_of_a_power(factor: f64, x: f64, n: f64) -> f64 {
    if factor == 0.0 { 0.0 } else { factor * power(x, n) }
}

fn natural_logarithm<S: Scalar>(u: S) -> S {
    let x = u.value();
    u.chain(x.ln(), || derivatives_of_a_logarithm(x, 1.0), || third_and_fourth(ElementaryFunction::Ln, x))
}

fn derivatives_of_a_logarithm(x: f64, ln_of_the_base: f64) -> [f64; 2] {
    [1.0 / (ln_of_the_base * x), -1.0 / (ln_of_the_base * x * x)]
}

fn arctangent<S: Scalar>(u: S) -> S {
    let x = u.value();
    u.chain(
        x.atan(),
        || power_and_its_slope(1.0 + x * x, 2.0 * x, -1.0),
        || third_and_fourth(ElementaryFunction::Atan, x),
    )
}

/// `q^n` and its derivative. The derivative of each inverse function is such a power of a quadratic q.
fn power_and_its_slope(q: f64, slope_of_q: f64, n: f64) -> [f64; 2] {
    [q.powf(n), n * slope_of_q * q.powf(n - 1.0)]
}

/// `atan2(y, x)`. Up to a constant it is both `atan(y / x)` and `-atan(x / y)`; the smaller ratio is the safe one.
fn polar_angle<S: Scalar>(y: S, x: S) -> S {
    let angle = y.value().atan2(x.value());
    if y.value().abs() < x.value().abs() {
        arctangent(y / x).chain(angle, || [1.0, 0.0], || [0.0; 2])
    } else {
        arctangent(x / y).chain(angle, || [-1.0, 0.0], || [0.0; 2])
    }
}
