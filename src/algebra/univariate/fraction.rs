//! The fraction that a float stands for.

use crate::algebra::Number;

/// Floats hold whole numbers exactly up to 9e15.
const LARGEST_NUMERATOR: f64 = 1e15;

/// A continued fraction that is cut short. Both parts are whole.
#[derive(Clone, Copy)]
struct Convergent {
    numerator: f64,
    denominator: f64,
}

/// The simplest fraction within `tolerance` of `value`, by continued fractions.
///
/// With `value = a0 + 1 / (a1 + 1 / (a2 + ...))`, the numerators of the convergents follow
/// `p[k] = a[k] p[k-1] + p[k-2]`, and so do the denominators.
/// Each convergent is nearer than any fraction with a smaller denominator.
pub(crate) fn nearby_fraction(value: f64, largest_denominator: i64, tolerance: f64) -> Option<Number> {
    let mut before = Convergent { numerator: 0.0, denominator: 1.0 };
    let mut last = Convergent { numerator: 1.0, denominator: 0.0 };
    let mut rest = value;
    while rest.is_finite() {
        let whole = rest.floor();
        let numerator = whole * last.numerator + before.numerator;
        let denominator = whole * last.denominator + before.denominator;
        if denominator > largest_denominator as f64 || numerator.abs() > LARGEST_NUMERATOR {
            return None;
        }
        if (numerator / denominator - value).abs() <= tolerance {
            return Some(Number::ratio(numerator as i64, denominator as i64));
        }
        before = last;
        last = Convergent { numerator, denominator };
        rest = 1.0 / (rest - whole);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    #[test]
    fn the_convergents_of_pi() {
        assert_eq!(nearby_fraction(PI, 1000, 1e-2), Some(Number::ratio(22, 7)));
        assert_eq!(nearby_fraction(-PI, 1000, 1e-6), Some(Number::ratio(-355, 113)));
        assert_eq!(nearby_fraction(PI, 1000, 1e-9), None);
        assert_eq!(nearby_fraction(f64::NAN, 1000, 1.0), None);
    }
}
