//! A polynomial as text that the parser reads back.

use super::monomial::{Monomial, PARAMETERS};
use super::sparse::Polynomial;
use crate::algebra::number::{Number, sign_text};
use std::cmp::Reverse;

impl Monomial {
    /// Such as `xi^2*eta`.
    pub fn display(&self, names: &[&str]) -> String {
        let mut powers = Vec::new();
        for (variable, exponent) in self.factors() {
            let name = names[variable];
            powers.push(if exponent == 1 { name.to_owned() } else { format!("{name}^{exponent}") });
        }
        if powers.is_empty() { "1".to_owned() } else { powers.join("*") }
    }
}

impl Polynomial {
    /// The terms in the order in which they are printed: by falling degree, to which parameters do not count.
    pub fn ordered_terms(&self) -> Vec<(&Monomial, &Number)> {
        let mut terms: Vec<_> = self.terms().rev().collect();
        terms.sort_by_key(|(monomial, _)| Reverse(monomial.degree_in(0..PARAMETERS.start)));
        terms
    }

    /// Plain ASCII with explicit `*` and `^`.
    pub fn display(&self, names: &[&str]) -> String {
        if let Some(constant) = self.as_constant() {
            return constant.to_string();
        }
        let mut text = String::new();
        for (monomial, coefficient) in self.ordered_terms() {
            // A coefficient in brackets keeps its signs inside them.
            let is_bracketed = coefficient.displays_as_a_sum();
            let is_subtracted = !is_bracketed && coefficient.sign().is_lt();
            let factor = if is_bracketed { format!("({coefficient})") } else { coefficient.abs().to_string() };
            text += sign_text(text.is_empty(), is_subtracted);
            text += &product_text(factor, monomial, names);
        }
        text
    }
}

/// `factor*monomial`, without a part that is 1.
fn product_text(factor: String, monomial: &Monomial, names: &[&str]) -> String {
    if *monomial == Monomial::ONE {
        factor
    } else if factor == "1" {
        monomial.display(names)
    } else {
        format!("{factor}*{}", monomial.display(names))
    }
}
