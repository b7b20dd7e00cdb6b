//! A number to so many decimal places or significant digits.

use super::canonical::{IntoNumber, Number};
use super::square_root::whole_root;
use numerica::domains::integer::Integer;
use numerica::domains::rational::Rational;

/// Enough for the longest decimal that is ever shown.
const BITS_OF_A_DECIMAL: u64 = 400;
/// A number below this power of ten is written with an exponent.
const LOWEST_PLAIN_EXPONENT: i64 = -5;

impl Number {
    /// The nearest multiple of `10^-places`.
    pub(crate) fn rounded_to_places(&self, places: i64) -> Self {
        from_units_of_the_place(self.in_units_of_the_place(places), places).trusted_to(self.digits)
    }

    /// The square root of a positive rounded number, as a decimal with twice the digits that are trusted.
    pub(crate) fn rounded_sqrt(&self) -> Self {
        let places = 2 * i64::from(self.digits) - self.decimal_exponent() / 2;
        let root = whole_root(&self.in_units_of_the_place(2 * places));
        from_units_of_the_place(root, places).trusted_to(self.digits)
    }

    /// A decimal of at most so many significant digits, which the parser reads back.
    pub(super) fn decimal(&self, significant: u8) -> String {
        if self.is_zero() {
            return "0".to_owned();
        }
        let size = self.abs();
        let places = i64::from(significant) - 1 - size.decimal_exponent();
        let digits = size.in_units_of_the_place(places).to_string();
        // Rounding up may have carried into a new digit.
        let exponent = digits.len() as i64 - 1 - places;
        let sign = if self.sign().is_lt() { "-" } else { "" };
        format!("{sign}{}", positional_or_scientific(digits.trim_end_matches('0'), exponent, significant))
    }

    /// The whole number nearest to `self * 10^places`. Halves round away from zero.
    fn in_units_of_the_place(&self, places: i64) -> Integer {
        let scaled = self.approximation(BITS_OF_A_DECIMAL) * power_of_ten(places);
        let numerator = scaled.numerator_ref().abs();
        let denominator = scaled.denominator_ref();
        // n/d + 1/2 = (2n + d) / 2d, rounded down.
        let two = Integer::new(2);
        let size = &(&(&numerator * &two) + denominator) / &(denominator * &two);
        if scaled.is_negative() { -size } else { size }
    }

    /// The `e` with `10^e <= self < 10^(e + 1)`, for a positive number. The search starts from a bound by its bits.
    fn decimal_exponent(&self) -> i64 {
        let value = self.approximation(BITS_OF_A_DECIMAL);
        let bits = value.numerator_ref().significant_bits() as i64 - value.denominator_ref().significant_bits() as i64;
        let mut exponent = ((bits + 1) as f64 * std::f64::consts::LOG10_2).ceil() as i64;
        while power_of_ten(exponent) > value {
            exponent -= 1;
        }
        exponent
    }
}

/// `units * 10^-places`.
fn from_units_of_the_place(units: Integer, places: i64) -> Number {
    (Rational::from(units) * power_of_ten(-places)).into_number()
}

fn power_of_ten(exponent: i64) -> Rational {
    let power = Rational::from(Integer::new(10).pow(exponent.unsigned_abs()));
    if exponent < 0 { power.inv() } else { power }
}

/// `d.ddd * 10^exponent`, with an exponent only where plain zeros would be many or false.
fn positional_or_scientific(digits: &str, exponent: i64, significant: u8) -> String {
    let plain_exponents = LOWEST_PLAIN_EXPONENT..i64::from(significant);
    if !plain_exponents.contains(&exponent) {
        return format!("{}e{exponent}", with_point_after(digits, 1));
    }
    if exponent < 0 {
        let leading_zeros = "0".repeat((-exponent - 1) as usize);
        return format!("0.{leading_zeros}{digits}");
    }
    let whole_length = exponent as usize + 1;
    let padded = format!("{digits:0<whole_length$}");
    with_point_after(&padded, whole_length)
}

fn with_point_after(digits: &str, whole_length: usize) -> String {
    let (whole, fraction) = digits.split_at(whole_length);
    if fraction.is_empty() { whole.to_owned() } else { format!("{whole}.{fraction}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str, digits: u8) -> String {
        text.parse::<Number>().unwrap().trusted_to(digits).to_string()
    }

    #[test]
    fn a_rounded_number_displays_as_a_decimal() {
        assert_eq!(shown("2/3", 6), "0.666667");
        assert_eq!(shown("-1/800", 6), "-0.00125");
        assert_eq!(shown("0.99999999", 6), "1");
        assert_eq!(shown("1200", 6), "1200");
        assert_eq!(shown("12345678", 6), "1.23457e7");
        assert_eq!(shown("1e-9/3", 4), "3.333e-10");
        assert_eq!(shown("sqrt(2)", 30), "1.41421356237309504880168872421");
    }

    #[test]
    fn whatever_comes_from_a_rounded_number_is_rounded() {
        let third = Number::ratio(1, 3).trusted_to(5);
        assert_eq!((&Number::one() - &third.inverse().pow(2).inverse()).to_string(), "0.88889");
        assert_eq!(third.rounded_sqrt().to_string(), "0.57735");
        assert_eq!(third, Number::ratio(1, 3));
    }
}
