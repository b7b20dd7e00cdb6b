//! From a recipe to its alphas.

use super::given::{FAMILY_PARAMETER, GivenValues};
use super::removal::Removal;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::element::class::Class;
use crate::element::{Element, Function, Parameter};

/// How the removed node's function `N0` is shared out: each other function `N` becomes `N + alpha*N0`.
///
/// A name is `corner`, `side`, `face` or `interior` for all unknowns there, or the name of one node.
/// The one class that is left out takes the remainder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Recipe {
    /// The loads that the new element shall have.
    Spectrum(Vec<(String, Number)>),
    /// The alphas themselves.
    Alpha(Vec<(String, Number)>),
    /// The alphas that keep the highest degree; the smallest such, if there is a choice.
    KeepDegree,
    /// A family whose parameter `g` is the corner load.
    Family,
}

impl Recipe {
    /// One for each kept unknown: a constant, or in a family a polynomial in its parameter.
    pub(super) fn alphas(&self, removal: &Removal<'_>) -> Result<Vec<Polynomial>> {
        match self {
            Self::Alpha(alphas) => GivenValues::of_user(removal, alphas)?.with_sum_1("alphas"),
            Self::Spectrum(loads) => {
                let loads = GivenValues::of_user(removal, loads)?.with_sum_1("loads")?;
                Ok(alphas_for_loads(removal, &loads))
            }
            Self::KeepDegree => {
                let alphas = alphas_keeping_degree(removal).ok_or_else(|| keeps_no_degree(removal.element))?;
                Ok(alphas.into_iter().map(Polynomial::constant).collect())
            }
            Self::Family => {
                let g = Polynomial::variable(PARAMETERS.start);
                let loads = GivenValues::new(removal, &[(Class::Corner.name(), g)]).with_sum_1("loads")?;
                Ok(alphas_for_loads(removal, &loads))
            }
        }
    }

    /// The parameter of the new element, if that is a family.
    pub(super) fn parameter(&self, removal: &Removal<'_>) -> Result<Option<Parameter>> {
        let Self::Family = self else { return Ok(None) };
        let value = default_corner_load(removal)?;
        Ok(Some(Parameter { name: FAMILY_PARAMETER.to_owned(), value, is_set: false }))
    }
}

fn alphas_for_loads(removal: &Removal<'_>, loads: &[Polynomial]) -> Vec<Polynomial> {
    removal.kept.iter().zip(loads).map(|(kept, load)| removal.alpha_for(kept, load)).collect()
}

/// The new interpolant of `u` differs from the old one by `(sum of alpha_i l_i(u) - l_0(u)) N_0`. So each monomial that
/// is to stay in the span gives one linear equation for the alphas. They are added degree by degree, while there is a
/// solution. `None` if not even degree 1 can be kept.
fn alphas_keeping_degree(removal: &Removal<'_>) -> Option<Vec<Number>> {
    let element = removal.element;
    let basis = element.exact_basis();
    let mut on_kept_unknowns = Matrix::new();
    let mut on_removed_node = Vec::new();
    let mut best = None;
    for degree in 0.. {
        let monomials = Monomial::all_of_degree(element.cell().dimension(), degree);
        let monomials: Vec<Function> = monomials.into_iter().map(Function::from).collect();
        if !monomials.iter().all(|monomial| basis.reproduces(monomial)) {
            break;
        }
        for monomial in &monomials {
            let mut values = basis.measure(monomial);
            on_removed_node.push(values.remove(removal.removed));
            on_kept_unknowns.push(values);
        }
        let Some(alphas) = element.precision().least_norm_solution(&on_kept_unknowns, &on_removed_node) else { break };
        if degree > 0 {
            best = Some(alphas);
        }
    }
    best
}

fn keeps_no_degree(element: &Element) -> Error {
    let name = element.name();
    let degree = element.degree().map_or("no degree".to_owned(), |degree| format!("degree {degree}"));
    Error::new(format!(
        "no recipe keeps a degree: {name} has {degree}, and no choice of alphas reproduces all linear fields"
    ))
}

/// The corner load that keeps the degree, or else the one that equal alphas give.
fn default_corner_load(removal: &Removal<'_>) -> Result<Number> {
    let first_corner = removal.kept.iter().position(|kept| kept.class == Class::Corner);
    let has_others = removal.kept.iter().any(|kept| kept.class != Class::Corner);
    let Some(corner) = first_corner.filter(|_| has_others) else {
        refuse!("a family needs corner nodes, and other unknowns to take the remainder");
    };
    let alpha = match alphas_keeping_degree(removal) {
        Some(alphas) => alphas[corner].clone(),
        None => Number::ratio(1, removal.kept.len() as i64),
    };
    Ok(&removal.kept[corner].load + &(&alpha * &removal.removed_load))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn alphas(element: &str, recipe: &Recipe) -> Result<Vec<String>> {
        let element = Element::load(element)?;
        let alphas = recipe.alphas(&Removal::of(&element, None)?)?;
        Ok(alphas.iter().map(|alpha| alpha.value().to_string()).collect())
    }

    fn corner(value: &str) -> Vec<(String, Number)> {
        vec![("corner".to_owned(), value.parse().unwrap())]
    }

    #[test]
    fn q9_keeps_its_degree_with_the_values_of_the_serendipity_functions_at_the_centre() {
        assert_eq!(alphas("Q9", &Recipe::KeepDegree).unwrap(), [["-1/4"; 4], ["1/2"; 4]].concat());
    }

    #[test]
    fn the_class_that_is_left_out_takes_the_remainder() {
        // Simpson's rule gives Q9 the loads 1/36, 1/9 and 4/9. Those of Q8 are -1/12 and 1/3.
        assert_eq!(alphas("Q9", &Recipe::Spectrum(corner("-1/12"))).unwrap(), [["-1/4"; 4], ["1/2"; 4]].concat());
        assert_eq!(alphas("Q9", &Recipe::Alpha(corner("0"))).unwrap(), [["0"; 4], ["1/4"; 4]].concat());
    }

    #[test]
    fn two_classes_cannot_both_take_it() {
        let error = alphas("Hex27", &Recipe::Alpha(corner("0"))).unwrap_err();
        assert!(error.message().contains("leaves out side and face"), "{error}");
    }
}
