//! Decimals as they were typed: which of them are rounded, and how many of their digits can be trusted.

use super::Number;
use crate::base::thresholds::{LONG_DECIMAL, SHORTENED_LONG_DECIMAL};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Below this a decimal is more likely meant exactly, such as 0.125, than rounded.
pub(crate) const SHORTEST_LIKELY_ROUNDED: usize = 5;
/// A double prints with up to 17 digits, but those past the 15th hold the round-off of whatever computed it.
const DIGITS_OF_A_DOUBLE: usize = 15;
const PRINTED_DIGITS_OF_A_DOUBLE: usize = 17;
/// The range of `digits`.
pub(crate) const FEWEST_DIGITS: u8 = 3;
pub(crate) const MOST_DIGITS: u8 = 100;

/// The shape of a typed decimal. A whole number without a point is no decimal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Decimal {
    /// The digits from the first that is not zero.
    pub significant: usize,
    trailing_zeros: usize,
    /// The digits after the point, if there is no exponent.
    places: usize,
    is_a_printed_double: bool,
}

impl Decimal {
    /// The decimal `whole.fraction * 10^exponent`.
    pub(super) fn new(whole: &str, fraction: &str, exponent: i64) -> Self {
        let all_digits = format!("{whole}{fraction}");
        let significant = all_digits.trim_start_matches('0');
        let trailing_zeros = significant.len() - significant.trim_end_matches('0').len();
        let fits_a_double = significant.len() - trailing_zeros <= PRINTED_DIGITS_OF_A_DOUBLE;
        Self {
            significant: significant.len(),
            trailing_zeros,
            places: if exponent == 0 { fraction.len() } else { 0 },
            is_a_printed_double: fits_a_double || prints_as(&format!("{whole}.{fraction}e{exponent}"), significant),
        }
    }

    fn trusted_digits(self) -> u8 {
        let most = if self.is_a_printed_double { DIGITS_OF_A_DOUBLE } else { MOST_DIGITS.into() };
        self.significant.min(most) as u8
    }

    /// Such as 0.250000000000, which says little about the digits of the other numbers in its file.
    fn is_padded(self) -> bool {
        2 * self.trailing_zeros >= self.significant
    }
}

/// Whether the double nearest to `decimal` has these very digits, as when it was printed with `%.25f`.
fn prints_as(decimal: &str, digits: &str) -> bool {
    let Ok(double) = decimal.parse::<f64>() else { return false };
    format!("{double:.*e}", digits.len() - 1).replace('.', "").starts_with(digits)
}

/// How far a file's long decimals are to be trusted: its key `digits`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Trust {
    /// As far as the shortest of them goes.
    #[default]
    AsPrinted,
    Digits(u8),
    Exact,
}

impl Trust {
    pub fn is_rounded(self, decimal: Decimal) -> bool {
        match self {
            Self::AsPrinted => decimal.significant >= LONG_DECIMAL,
            Self::Digits(digits) => {
                let is_as_long =
                    decimal.significant > 0 && decimal.significant.max(decimal.places) >= usize::from(digits);
                is_as_long || decimal.significant >= LONG_DECIMAL
            }
            Self::Exact => false,
        }
    }

    /// How to read a file with these decimals; `None` if all of them are exact.
    pub fn rounding(self, decimals: &[Decimal]) -> Option<Rounding> {
        let rounded = decimals.iter().filter(|decimal| self.is_rounded(**decimal));
        let least_trusted = rounded.min_by_key(|decimal| (decimal.is_padded(), decimal.trusted_digits()))?;
        let digits = match self {
            Self::Digits(digits) => digits,
            _ => least_trusted.trusted_digits(),
        };
        Some(Rounding { trust: self, digits, is_nudged: false })
    }
}

/// How the decimals of one file are read, when some of them are rounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rounding {
    trust: Trust,
    pub digits: u8,
    is_nudged: bool,
}

impl Rounding {
    /// The reading that moves each rounded number by about its rounding error, to learn what that error can do.
    pub fn nudged(self) -> Self {
        Self { is_nudged: true, ..self }
    }

    pub fn is_rounded(self, decimal: Decimal) -> bool {
        let is_small_beside_its_places =
            decimal.places >= LONG_DECIMAL && decimal.significant >= usize::from(FEWEST_DIGITS);
        self.trust.is_rounded(decimal) || decimal.significant >= SHORTENED_LONG_DECIMAL || is_small_beside_its_places
    }

    /// Half the last place of a decimal that may have been printed to a fixed place, as by `%.12f`; otherwise 0.
    pub fn error_of_the_last_place(self, decimal: Decimal) -> f64 {
        let may_have_fixed_places = decimal.places >= LONG_DECIMAL.min(self.digits.into());
        if may_have_fixed_places { 0.5 * 10f64.powi(-(decimal.places as i32)) } else { 0.0 }
    }

    /// How far a rounded decimal may be off: by its own digits, or by its last place if all are printed to one.
    fn error_of(self, value: &Number, decimal: Decimal) -> Number {
        let digits = match self.trust {
            Trust::AsPrinted => decimal.trusted_digits().max(self.digits),
            _ => self.digits,
        };
        let relative = &value.abs() * &Number::from_f64(relative_error(digits));
        relative.max(Number::from_f64(self.error_of_the_last_place(decimal)))
    }

    /// The number that a typed decimal stands for.
    pub(super) fn read(self, value: Number, decimal: Decimal) -> Number {
        if !self.is_rounded(decimal) {
            return value;
        }
        // An exponent such as 2.00000000000 must stay whole.
        let may_be_an_exponent = (&value + &value).as_i64().is_some();
        if !self.is_nudged || may_be_an_exponent {
            return value.trusted_to(self.digits);
        }
        let nudge = &Number::from_f64(scattered_share(&value)) * &self.error_of(&value, decimal);
        (&value + &nudge).trusted_to(self.digits)
    }
}

/// The largest relative error of a number that is rounded to so many significant digits.
pub(crate) fn relative_error(digits: u8) -> f64 {
    5.0 * 10f64.powi(-i32::from(digits))
}

/// A share between 1/2 and 1, of either sign. It differs from number to number, so that nudges do not cancel.
///
/// It is drawn from the hash of the value, so that a number which is typed twice moves alike in both places.
fn scattered_share(value: &Number) -> f64 {
    const SIZES: u64 = 1024;
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    let hash = hasher.finish();
    let size = 0.5 + 0.5 * (hash % SIZES) as f64 / SIZES as f64;
    let is_positive = (hash / SIZES).is_multiple_of(2);
    if is_positive { size } else { -size }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn digits(trust: Trust, texts: &[&str]) -> Option<u8> {
        let decimal = |text: &&str| {
            let (whole, fraction) = text.split_once('.').unwrap();
            Decimal::new(whole, fraction, 0)
        };
        trust.rounding(&texts.iter().map(decimal).collect::<Vec<_>>()).map(|rounding| rounding.digits)
    }

    #[test]
    fn twelve_significant_digits_make_a_rounded_number() {
        assert_eq!(digits(Trust::AsPrinted, &["0.25", "0.33333333333", "0.0000000000000001"]), None);
        assert_eq!(digits(Trust::AsPrinted, &["0.333333333333", "0.33333333333333"]), Some(12));
        assert_eq!(digits(Trust::Exact, &["0.333333333333"]), None);
        assert_eq!(digits(Trust::Digits(6), &["0.091576"]), Some(6));
        assert_eq!(digits(Trust::Digits(6), &["0.25"]), None);
    }

    #[test]
    fn a_double_has_fifteen_digits_however_it_is_printed() {
        assert_eq!(digits(Trust::AsPrinted, &["0.3333333333333333"]), Some(15));
        assert_eq!(digits(Trust::AsPrinted, &["0.33333333333333331483"]), Some(15));
        assert_eq!(digits(Trust::AsPrinted, &["0.33333333333333333333", "0.50000000000000000000"]), Some(20));
    }
}
