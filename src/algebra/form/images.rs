//! A form with other things put for its variables: a parameter's value, or the images under a symmetry.

use super::tree::Form;
use crate::algebra::Polynomial;
use crate::algebra::polynomial::COORDINATES;

impl Form {
    /// Puts each polynomial for its variable, all at once.
    pub fn substitute(&self, images: &[(usize, Polynomial)]) -> Self {
        let variables = self.variables();
        let mut used = images.iter().filter(|(variable, _)| variables.contains(variable)).peekable();
        let Some(&(_, first_image)) = used.peek() else { return self.clone() };
        if let Self::Variable(_) = self {
            return Self::rising(first_image);
        }
        let only_renames = used.all(|(_, image)| image.terms().len() == 1 && image.degree() == 1);
        let form = self.map_parts(|part| part.substitute(images));
        // 1 - (1 - x) reads x, and 1 - 3*(1/12) reads 3/4.
        let is_to_be_gathered = form.degree() == 0 || (form.degree() == 1 && matches!(form, Self::Sum(_)));
        if is_to_be_gathered && !only_renames { Self::rising(&form.polynomial()) } else { form }
    }

    /// After a symmetry has exchanged the variables: `(1 - eta)*(1 + xi)` becomes `(1 + xi)*(1 - eta)`.
    pub fn in_order(&self) -> Self {
        match self.map_parts(Self::in_order) {
            Self::Product(mut factors) => {
                for is_a_bracket in [false, true] {
                    sort_among(&mut factors, |factor| matches!(factor, Self::Sum(_)) == is_a_bracket);
                }
                Self::Product(factors)
            }
            Self::Sum(mut terms) => {
                let is_a_coordinate = |term: &Self| term.variables().iter().all(|axis| COORDINATES.contains(axis));
                sort_among(&mut terms, |term| term.degree() == 1 && is_a_coordinate(term));
                Self::Sum(terms)
            }
            Self::Negated(form) => form.absorbing_a_minus().unwrap_or(Self::Negated(form)),
            form => form,
        }
    }

    /// Its negative, if a bracket has only minus signs: `-xi*(-xi - 1)` is `xi*(xi + 1)`.
    fn absorbing_a_minus(&self) -> Option<Self> {
        match self {
            Self::Sum(terms) if terms.iter().all(Self::is_negated) => {
                Some(Self::sum(terms.iter().cloned().map(Self::negated)))
            }
            Self::Product(factors) => factors.iter().enumerate().find_map(|(index, factor)| {
                let negative = factor.absorbing_a_minus()?;
                let mut factors = factors.clone();
                factors[index] = negative;
                Some(Self::Product(factors))
            }),
            Self::Quotient(dividend, divisor) => Some(dividend.absorbing_a_minus()?.over(Self::clone(divisor))),
            _ => None,
        }
    }

    /// As it is written, whatever may cancel.
    fn degree(&self) -> u32 {
        let degrees = self.parts().into_iter().map(Self::degree);
        match self {
            Self::Variable(_) => 1,
            Self::Product(_) => degrees.sum(),
            Self::Power(base, exponent) => base.degree().saturating_mul(*exponent),
            _ => degrees.max().unwrap_or(0),
        }
    }
}

/// Sorts the chosen parts that have one variable, by that variable. All others keep their places.
fn sort_among(parts: &mut [Form], is_chosen: impl Fn(&Form) -> bool) {
    let moves = |&place: &usize| parts[place].variables().len() == 1 && is_chosen(&parts[place]);
    let places: Vec<usize> = (0..parts.len()).filter(moves).collect();
    let mut chosen: Vec<Form> = places.iter().map(|&place| parts[place].clone()).collect();
    chosen.sort_by_key(Form::variables);
    for (place, part) in places.into_iter().zip(chosen) {
        parts[place] = part;
    }
}
