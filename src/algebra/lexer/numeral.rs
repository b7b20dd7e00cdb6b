//! The exact value of a typed number.

use super::token::Lexeme;
use crate::algebra::Number;
use crate::algebra::decimal::Decimal;
use crate::base::error::{Error, Result};
use crate::base::limits;

/// `whole.fraction * 10^exponent`.
pub(super) struct Numeral<'a> {
    pub whole: &'a str,
    pub has_point: bool,
    pub fraction: &'a str,
    pub exponent: i64,
}

impl Numeral<'_> {
    pub fn lexeme(&self) -> Result<Lexeme> {
        let value = self.value()?;
        let is_decimal = self.has_point || self.exponent < 0;
        let decimal = is_decimal.then(|| Decimal::new(self.whole, self.fraction, self.exponent));
        Ok(Lexeme::Number(Box::new(value), decimal))
    }

    /// All digits as one whole number, times `10^shift`.
    fn value(&self) -> Result<Number> {
        let digits = format!("{}{}", self.whole, self.fraction);
        let shift = self.exponent - self.fraction.len() as i64;
        let numerator_digits = digits.len() as i64 + shift.max(0);
        let denominator_digits = -shift;
        if numerator_digits.max(denominator_digits) > limits::DIGITS as i64 {
            return Err(too_many_digits());
        }
        let mantissa = match digits.parse::<i64>() {
            Ok(short) => Number::int(short),
            Err(_) => Number::whole(digits.parse().map_err(|_| Error::new("not a number"))?),
        };
        let scale = Number::int(10).pow(shift.unsigned_abs() as u32);
        Ok(if shift >= 0 { &mantissa * &scale } else { &mantissa / &scale })
    }
}

pub(crate) fn too_many_digits() -> Error {
    Error::new("this number is past the limit of 2,000 digits")
}
