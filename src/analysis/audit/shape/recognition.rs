//! The exact number that a measured one stands for, where its error leaves no doubt.

use crate::algebra::Number;
use crate::algebra::univariate::nearby_fraction;
use crate::base::thresholds::{CHANCE_OF_A_FALSE_FRACTION, LARGEST_SIMPLE_DENOMINATOR};

/// The fraction within `error` of a value, if it is too simple to lie there by chance.
pub(super) fn simple_fraction(value: f64, error: f64) -> Option<Number> {
    let error = error.max(f64::EPSILON * value.abs());
    let largest_denominator = (CHANCE_OF_A_FALSE_FRACTION / error).sqrt().min(LARGEST_SIMPLE_DENOMINATOR) as i64;
    nearby_fraction(value, largest_denominator, error)
}

/// The square root of such a fraction, with its sign.
pub(super) fn simple_root(value: f64, error: f64) -> Option<Number> {
    let square = simple_fraction(value * value, (2.0 * value.abs() + error) * error)?;
    let root = square.sqrt().ok()?;
    let root = if value < 0.0 { -&root } else { root };
    ((root.to_f64() - value).abs() <= error).then_some(root)
}

/// A fraction, or a root that is measured from 0 or from 1/2, as Gauss's and Lobatto's points are.
pub(super) fn simple_number(value: f64, error: f64) -> Option<Number> {
    let from_a_half = || Some(&Number::ratio(1, 2) + &simple_root(value - 0.5, error)?);
    simple_fraction(value, error).or_else(|| simple_root(value, error)).or_else(from_a_half)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn recognised(value: f64, error: f64) -> Option<String> {
        simple_number(value, error).map(|number| number.to_string())
    }

    #[test]
    fn only_what_the_digits_support_is_recognised() {
        assert_eq!(recognised(-0.333_333_4, 1e-6).unwrap(), "-1/3");
        assert_eq!(recognised(0.5 - 0.05f64.sqrt(), 1e-13).unwrap(), "1/2 - sqrt(5)/10");
        assert_eq!(recognised(37.0 / 101.0, 1e-13).unwrap(), "37/101");
        assert_eq!(recognised(37.0 / 101.0, 1e-6), None);
        assert_eq!(recognised(1.0 / 3.0 + 1e-9, 1e-13), None);
        assert_eq!(recognised(std::f64::consts::PI, 1e-13), None);
        assert_eq!(recognised(1.0, 0.1), None);
    }
}
