//! Rationals and floats that are near a number, and through them its exact sign and order.

use super::canonical::Number;
use super::square_root::whole_root;
use numerica::domains::integer::Integer;
use numerica::domains::rational::Rational;
use std::cmp::Ordering;

/// A few more than the 53 that a float keeps.
const BITS_OF_A_FLOAT: u64 = 60;
/// So many bits may cancel among the terms before the roots need a second, longer try.
const SPARE_BITS: u64 = 36;

impl Number {
    /// How the number compares with zero, exactly: a small relative error cannot change a sign.
    pub(crate) fn sign(&self) -> Ordering {
        if self.is_zero() {
            return Ordering::Equal;
        }
        let is_negative = match self.as_rational() {
            Some(rational) => rational.is_negative(),
            None => self.approximation(BITS_OF_A_FLOAT).is_negative(),
        };
        if is_negative { Ordering::Less } else { Ordering::Greater }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The nearest `f64`, to within a unit in its last place.
    pub fn to_f64(&self) -> f64 {
        match self.as_rational() {
            Some(rational) => rational_to_f64(rational),
            None => rational_to_f64(&self.approximation(BITS_OF_A_FLOAT)),
        }
    }

    /// A rational within a relative `2^-precision`, however much the terms cancel.
    ///
    /// With each root cut off after `bits` binary places, the sum is off by less than `2^-bits` times the sum of the
    /// sizes of the coefficients. The places are doubled until that is small enough beside the sum. This ends, since a
    /// number with roots is not zero.
    pub(super) fn approximation(&self, precision: u64) -> Rational {
        if self.surds.is_empty() {
            return self.rational.clone();
        }
        let mut size_of_the_coefficients = Rational::zero();
        for (_, coefficient) in &self.surds {
            size_of_the_coefficients += &coefficient.abs();
        }
        let mut bits = precision + SPARE_BITS;
        loop {
            let sum = self.with_roots_cut_off(bits);
            let allowed_cancellation = Rational::from(Integer::new(2).pow(bits - precision));
            if sum.abs() * allowed_cancellation >= size_of_the_coefficients {
                return sum;
            }
            bits *= 2;
        }
    }

    fn with_roots_cut_off(&self, binary_places: u64) -> Rational {
        let scale = Integer::new(2).pow(binary_places);
        let mut sum = self.rational.clone();
        for (radicand, coefficient) in &self.surds {
            let scaled_root = whole_root(&(&(radicand * &scale) * &scale));
            let root = Rational::from((scaled_root, scale.clone()));
            sum += &(coefficient * &root);
        }
        sum
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.as_rational(), other.as_rational()) {
            (Some(left), Some(right)) => left.cmp(right),
            _ => (self - other).sign(),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A long numerator or denominator may be past the range of a float though their ratio is not. So they are divided as
/// integers, shifted so that the quotient fills a machine word.
fn rational_to_f64(value: &Rational) -> f64 {
    const EXACT_BITS: i64 = f64::MANTISSA_DIGITS as i64;
    const QUOTIENT_BITS: i64 = 61;

    let numerator = value.numerator_ref();
    let denominator = value.denominator_ref();
    let numerator_bits = numerator.significant_bits() as i64;
    let denominator_bits = denominator.significant_bits() as i64;
    if numerator_bits <= EXACT_BITS && denominator_bits <= EXACT_BITS {
        return word_to_f64(numerator) / word_to_f64(denominator);
    }
    let shift = QUOTIENT_BITS - (numerator_bits - denominator_bits);
    let scale = Integer::new(2).pow(shift.unsigned_abs());
    let quotient = if shift >= 0 { &(numerator * &scale) / denominator } else { numerator / &(denominator * &scale) };
    times_power_of_two(word_to_f64(&quotient), -shift)
}

fn word_to_f64(word: &Integer) -> f64 {
    word.to_i64().unwrap_or(0) as f64
}

/// In two halves, since the power alone may be past the range of a float.
fn times_power_of_two(value: f64, exponent: i64) -> f64 {
    const PAST_THE_RANGE: i64 = 2200;
    let exponent = exponent.clamp(-PAST_THE_RANGE, PAST_THE_RANGE) as i32;
    let half = exponent / 2;
    value * 2f64.powi(half) * 2f64.powi(exponent - half)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sign_and_value_survive_cancellation() {
        // Multiplied out, this is a difference of two terms of 38 digits.
        let tiny: Number = "(1 - sqrt(2))^101".parse().unwrap();
        assert!(tiny.sign().is_lt());
        approx::assert_relative_eq!(
            tiny.to_f64(),
            -(1.0 + 2f64.sqrt()).powi(-101),
            epsilon = 0.0,
            max_relative = 1e-13
        );
    }

    #[test]
    fn a_ratio_of_huge_numbers_is_an_ordinary_float() {
        let third: Number = "(1e400 + 1)/3e400".parse().unwrap();
        assert_eq!(third.to_f64(), 1.0 / 3.0);
    }
}
