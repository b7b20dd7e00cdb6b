//! Numbers, as they are set.

use super::tree::{Math, Sign};
use crate::algebra::Number;

impl Math {
    pub fn number(value: &Number) -> Self {
        if value.trusted_digits().is_some() || value.is_zero() {
            return Self::decimal(&value.to_string());
        }
        // An exact number is a sum of square roots, each times a fraction.
        let mut terms = Vec::new();
        for (radicand, fraction) in value.terms() {
            let numerator = fraction.numerator_ref().abs();
            let denominator = fraction.denominator_ref();
            let root = (!radicand.is_one()).then(|| Self::Root(Box::new(Self::numeral(&radicand))));
            let multiple = (!numerator.is_one() || root.is_none()).then(|| Self::numeral(numerator));
            let top = Self::row(multiple.into_iter().chain(root));
            let term = if denominator.is_one() { top } else { top.over(Self::numeral(denominator)) };
            terms.push(term.signed(terms.is_empty(), fraction.is_negative()));
        }
        Self::row(terms)
    }

    /// From a text such as `-1.5e-7`.
    pub fn decimal(text: &str) -> Self {
        if let Some((digits, exponent)) = text.split_once('e') {
            let power = Self::numeral(10).raised_to(Self::decimal(exponent));
            return Self::row([Self::decimal(digits), Sign::Times.into(), power]);
        }
        Self::numeral(text.trim_start_matches('-')).signed(true, text.starts_with('-'))
    }
}
