//! The third and fourth derivatives of each function of one argument.

use crate::algebra::elementary::ElementaryFunction;
use std::f64::consts::{LN_2, LN_10};

pub(super) fn third_and_fourth(function: ElementaryFunction, x: f64) -> [f64; 2] {
    use ElementaryFunction::*;
    match function {
        Sqrt => [3.0 / 8.0 * x.sqrt() / x.powi(3), -15.0 / 16.0 * x.sqrt() / x.powi(4)],
        Cbrt => [10.0 / 27.0 * x.cbrt() / x.powi(3), -80.0 / 81.0 * x.cbrt() / x.powi(4)],
        Exp => [x.exp(); 2],
        Log | Ln => of_a_logarithm(x, 1.0),
        Log10 => of_a_logarithm(x, LN_10),
        Log2 => of_a_logarithm(x, LN_2),
        Abs | Sign => [0.0; 2],
        Sin => [-x.cos(), x.sin()],
        Cos => [x.sin(), x.cos()],
        Tan => {
            let t = x.tan();
            [2.0 + 6.0 * t * t, 8.0 * t * (2.0 + 3.0 * t * t)].map(|factor| factor / x.cos().powi(2))
        }
        Sinh => [x.cosh(), x.sinh()],
        Cosh => [x.sinh(), x.cosh()],
        Tanh => {
            let t = x.tanh();
            [6.0 * t * t - 2.0, 8.0 * t * (2.0 - 3.0 * t * t)].map(|factor| factor / x.cosh().powi(2))
        }
        Asin => of_an_inverse(x, 1.0, -1.0, -0.5),
        Acos => of_an_inverse(x, 1.0, -1.0, -0.5).map(|derivative| -derivative),
        Atan => of_an_inverse(x, 1.0, 1.0, -1.0),
        Asinh => of_an_inverse(x, 1.0, 1.0, -0.5),
        Acosh => of_an_inverse(x, -1.0, 1.0, -0.5),
        Atanh => of_an_inverse(x, 1.0, -1.0, -1.0),
        // These have two arguments, and are differentiated through the functions above.
        Atan2 | Min | Max | Pow => [f64::NAN; 2],
    }
}

fn of_a_logarithm(x: f64, ln_of_the_base: f64) -> [f64; 2] {
    [2.0 / (ln_of_the_base * x.powi(3)), -6.0 / (ln_of_the_base * x.powi(4))]
}

/// For a function whose first derivative is `g(q) = q^n`, with `q = a + b x^2`.
///
/// The third is `g'' q'^2 + g' q''`, and the fourth is `g''' q'^3 + 3 g'' q' q''`.
fn of_an_inverse(x: f64, a: f64, b: f64, n: f64) -> [f64; 2] {
    let q = a + b * x * x;
    let q1 = 2.0 * b * x;
    let q2 = 2.0 * b;
    let g1 = n * q.powf(n - 1.0);
    let g2 = (n - 1.0) * g1 / q;
    let g3 = (n - 2.0) * g2 / q;
    [g2 * q1 * q1 + g1 * q2, g3 * q1.powi(3) + 3.0 * g2 * q1 * q2]
}
