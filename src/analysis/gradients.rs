//! Whether the gradients that an author derived by hand are those of the functions.

use crate::algebra::number::sign_text;
use crate::algebra::{Number, Polynomial};
use crate::base::phrases::{counted, join};
use crate::element::definition::WrittenGradient;
use crate::element::precision::Precision;
use crate::element::{Element, Function};

const MOST_SHOWN: usize = 6;

/// A written derivative beside the true one, both in our coordinates.
pub(super) struct Derivative<'a> {
    gradient: &'a WrittenGradient,
    axis: usize,
    pub written: Polynomial,
    pub true_one: Polynomial,
}

/// Every written derivative. `in_coordinates` removes the barycentric coordinates, and parameters if `functions` have none.
pub(super) fn derivatives<'a>(
    element: &'a Element,
    functions: &[Function],
    in_coordinates: impl Fn(&Polynomial) -> Polynomial,
) -> Vec<Derivative<'a>> {
    let mut all = Vec::new();
    for gradient in &element.definition().gradients {
        for (axis, written) in gradient.derivatives.iter().enumerate() {
            let true_one = element.notation().derivative(functions[gradient.function].polynomial(), axis);
            all.push(Derivative { gradient, axis, written: in_coordinates(written), true_one });
        }
    }
    all
}

/// The derivatives that are wrong, each with what it should be.
pub(super) fn wrong_gradients(element: &Element) -> Option<String> {
    let precision = precision_of_a_derivative(element);
    let mut wrong =
        derivatives(element, element.exact_basis().functions(), |written| element.definition().in_coordinates(written));
    wrong.retain(|derivative| {
        !precision.agree(element.cell(), &derivative.written.clone().into(), &derivative.true_one.clone().into())
    });
    let shown = wrong.iter().take(MOST_SHOWN).map(|derivative| witness(element, derivative));
    let rest =
        (wrong.len() > MOST_SHOWN).then(|| format!("and {} more", counted(wrong.len() - MOST_SHOWN, "derivative")));
    (!wrong.is_empty()).then(|| join(shown.chain(rest), "; "))
}

/// By Markov's inequality, the slope of a polynomial of degree n is at most 2 n^2 times its size, on a side of length 1.
fn precision_of_a_derivative(element: &Element) -> Precision {
    let markov = 2.0 * f64::from(element.exact_basis().highest_degree().max(1)).powi(2);
    let axes = 0..element.cell().dimension();
    let sum_of_coordinates_slope = |axis: usize| {
        let of_ours =
            |ours: usize| element.notation().derivative(&Polynomial::variable(ours), axis).value().to_f64().abs();
        (0..element.cell().dimension()).map(of_ours).sum::<f64>()
    };
    element.precision().magnified(markov * axes.map(sum_of_coordinates_slope).fold(1.0, f64::max))
}

fn witness(element: &Element, derivative: &Derivative<'_>) -> String {
    let names: Vec<&str> = derivative.gradient.coordinate_names.iter().map(String::as_str).collect();
    let shown = |polynomial: &Polynomial| {
        let theirs = element.precision().trimmed(&element.notation().polynomial(polynomial));
        if element.precision().is_exact() { as_by_hand(&theirs, &names) } else { theirs.display(&names) }
    };
    format!(
        "d/d{} of {} is {}, not {}",
        names[derivative.axis],
        element.text().describe(derivative.gradient.function),
        shown(&derivative.true_one),
        shown(&derivative.written)
    )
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
