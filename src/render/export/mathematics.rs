//! Numbers and polynomials in LaTeX.

use super::letters::parameter;
use crate::algebra::number::sign_text;
use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::phrases::join;

/// The symbol for each of `VARIABLE_NAMES`.
const VARIABLES: [&str; 11] = ["\\xi", "\\eta", "\\zeta", "L_1", "L_2", "L_3", "L_4", "L_5", "L_6", "L_7", "L_8"];
/// In the source; TeX breaks the lines that it sets by itself.
const TERMS_TO_A_LINE: usize = 4;

/// One of our variables, or a name that the author chose.
pub(super) fn variable(name: &str) -> String {
    match VARIABLE_NAMES.iter().position(|ours| *ours == name) {
        Some(index) => VARIABLES[index].to_owned(),
        None => parameter(name),
    }
}

/// With its dollar signs, to stand in text.
pub(super) fn point(coordinates: &[Number]) -> String {
    format!("$({})$", join(coordinates.iter().map(number), ", "))
}

pub(super) fn number(value: &Number) -> String {
    if value.trusted_digits().is_some() { decimal(value) } else { sum_of_roots(value) }
}

fn decimal(value: &Number) -> String {
    let text = value.to_string();
    match text.split_once('e') {
        Some((digits, power)) => format!("{digits} \\cdot 10^{{{power}}}"),
        None => text,
    }
}

/// An exact number is a sum of square roots, each times a fraction.
fn sum_of_roots(value: &Number) -> String {
    let mut sum = String::new();
    for (radicand, fraction) in value.terms() {
        let numerator = fraction.numerator_ref().abs();
        let denominator = fraction.denominator_ref();
        let root = if radicand.is_one() { String::new() } else { format!("\\sqrt{{{radicand}}}") };
        let top = if numerator.is_one() && !root.is_empty() { root } else { format!("{numerator}{root}") };
        sum += sign_text(sum.is_empty(), fraction.is_negative());
        sum += &if denominator.is_one() { top } else { format!("\\tfrac{{{top}}}{{{denominator}}}") };
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

/// `names` has the symbol of each variable.
pub(super) fn polynomial(polynomial: &Polynomial, names: &[String]) -> String {
    let mut sum = String::new();
    for (index, (monomial, coefficient)) in polynomial.ordered_terms().into_iter().enumerate() {
        if index > 0 && index % TERMS_TO_A_LINE == 0 {
            sum += "\n ";
        }
        // A coefficient in brackets keeps its sign inside them.
        let is_subtracted = !coefficient.displays_as_a_sum() && coefficient.sign().is_lt();
        sum += sign_text(index == 0, is_subtracted);
        sum += &term_after_its_sign(monomial, coefficient, names);
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

fn term_after_its_sign(monomial: &Monomial, coefficient: &Number, names: &[String]) -> String {
    let mut factors = Vec::new();
    if coefficient.displays_as_a_sum() {
        factors.push(format!("\\bigl({}\\bigr)", number(coefficient)));
    } else {
        let size = number(&coefficient.abs());
        if size != "1" || monomial.degree() == 0 {
            factors.push(size);
        }
    }
    for (variable, exponent) in monomial.factors() {
        let name = &names[variable];
        factors.push(if exponent == 1 { name.clone() } else { format!("{name}^{{{exponent}}}") });
    }
    factors.join(" ")
}
