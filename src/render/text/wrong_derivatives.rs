//! The words for gradients that an author derived wrongly: each with what it should be.

use super::typeset::{polynomial_spelt, symbol};
use crate::algebra::number::sign_text;
use crate::algebra::{Number, Polynomial};
use crate::analysis::gradients::Derivative;
use crate::base::phrases::counted;
use crate::element::Element;
use crate::render::page::{Text, phrase, separated};

const MOST_SHOWN: usize = 6;

pub(super) fn wrong_derivatives(element: &Element, wrong: &[Derivative]) -> Text {
    let mut parts: Vec<Text> = wrong.iter().take(MOST_SHOWN).map(|one| correction(element, one)).collect();
    if wrong.len() > MOST_SHOWN {
        parts.push(format!("and {} more", counted(wrong.len() - MOST_SHOWN, "derivative")).into());
    }
    separated(parts, "; ")
}

fn correction(element: &Element, derivative: &Derivative) -> Text {
    let gradient = &element.definition().gradients[derivative.gradient];
    let names: Vec<&str> = gradient.coordinate_names.iter().map(String::as_str).collect();
    let function = element.text().describe(gradient.function);
    let true_one = as_the_author_would(element, &derivative.true_one, &names);
    let written = as_the_author_would(element, &derivative.written, &names);
    phrase!["d/d", symbol(names[derivative.axis]), " of ", function, " is ", true_one, ", not ", written]
}

fn as_the_author_would(element: &Element, ours: &Polynomial, names: &[&str]) -> Text {
    let theirs = element.precision().trimmed(&element.notation().polynomial(ours));
    let plain = if element.precision().is_exact() { as_by_hand(&theirs, names) } else { theirs.display(names) };
    polynomial_spelt(plain, names, &theirs)
}

/// As people write a derivative: from the lowest degree up, over one denominator, as in `-(1 - s)/4`.
fn as_by_hand(polynomial: &Polynomial, names: &[&str]) -> String {
    let terms: Vec<_> = polynomial.ordered_terms().into_iter().rev().collect();
    let [(_, lowest), _, ..] = terms.as_slice() else { return polynomial.display(names) };
    let denominator = Number::common_denominator(terms.iter().map(|(_, coefficient)| *coefficient));
    let is_negated = lowest.sign().is_lt() && !denominator.is_one();
    let factor = if is_negated { -&denominator } else { denominator.clone() };
    let mut sum = String::new();
    for (monomial, coefficient) in terms {
        let coefficient = coefficient * &factor;
        if coefficient.displays_as_a_sum() {
            return polynomial.display(names);
        }
        sum += sign_text(sum.is_empty(), coefficient.sign().is_lt());
        sum += &Polynomial::term(*monomial, coefficient.abs()).display(names);
    }
    if denominator.is_one() { sum } else { format!("{}({sum})/{denominator}", sign_text(true, is_negated)) }
}
