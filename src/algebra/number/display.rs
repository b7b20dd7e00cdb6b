//! A number as text that the parser reads back.

use super::canonical::Number;
use numerica::domains::integer::Integer;
use numerica::domains::rational::Rational;
use std::fmt;

impl Number {
    /// Whether it displays as several terms, and so needs brackets in a product.
    pub(crate) fn displays_as_a_sum(&self) -> bool {
        self.trusted_digits().is_none() && self.terms().count() > 1
    }

    /// Such as `1/2 - sqrt(3)/6`.
    fn exact_text(&self) -> String {
        if self.is_zero() {
            return "0".to_owned();
        }
        let mut text = String::new();
        for (radicand, coefficient) in self.terms() {
            text += sign_text(text.is_empty(), coefficient.is_negative());
            text += &unsigned_term(&radicand, coefficient);
        }
        text
    }
}

/// Such as `2*sqrt(3)/5`, without any part that is 1.
fn unsigned_term(radicand: &Integer, coefficient: &Rational) -> String {
    let numerator = coefficient.numerator_ref().abs();
    let denominator = coefficient.denominator_ref();
    let top = if radicand.is_one() {
        numerator.to_string()
    } else if numerator.is_one() {
        format!("sqrt({radicand})")
    } else {
        format!("{numerator}*sqrt({radicand})")
    };
    if denominator.is_one() { top } else { format!("{top}/{denominator}") }
}

/// What stands before a term of a sum.
pub(crate) fn sign_text(is_first: bool, is_negative: bool) -> &'static str {
    match (is_first, is_negative) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.trusted_digits() {
            Some(digits) => f.pad(&self.decimal(digits)),
            None => f.pad(&self.exact_text()),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Number {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
