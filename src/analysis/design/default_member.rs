//! The member of a design that its file has until a parameter is set. Each preference is met if the earlier ones allow it.

use super::bases::Bases;
use super::continuity::jumps_alone;
use super::wishes::{Continuity, Wishes};
use crate::algebra::Polynomial;
use crate::algebra::linear::LinearForm;

/// It leaves no amplitude free.
pub(super) fn default_member<'a>(family: &Bases<'a>, wishes: &Wishes) -> Bases<'a> {
    let mut bases = sound_and_as_wished(family, wishes).unwrap_or_else(|| family.clone());
    if wishes.positive {
        bases = bases.with_most_even_loads();
    }
    if wishes.continuity() != Continuity::Conforming {
        bases = bases.with(&jumps_alone(bases.ansatz, Continuity::Conforming)).unwrap_or(bases);
    }
    let bases = with_the_lowest_terms(of_the_highest_degree(bases, wishes.degree_or_default()));
    let zero_functions = vec![Polynomial::zero(); family.ansatz.functions.len()];
    bases.nearest_to(&zero_functions)
}

/// Wished positive loads come before soundness, which nobody asked for.
pub(super) fn sound_and_as_wished<'a>(family: &Bases<'a>, wishes: &Wishes) -> Option<Bases<'a>> {
    family.sound_ones(wishes.continuity()).filter(|sound| !wishes.positive || sound.may_have_positive_loads())
}

fn of_the_highest_degree(mut bases: Bases<'_>, wished_degree: u32) -> Bases<'_> {
    for degree in wished_degree + 1.. {
        if bases.free_count() == 0 {
            break;
        }
        let Some(higher) = bases.with(&bases.ansatz.has_degree(degree)) else { break };
        bases = higher;
    }
    bases
}

/// Drops the terms of the highest total degree, as long as that can be done.
fn with_the_lowest_terms(mut bases: Bases<'_>) -> Bases<'_> {
    let functions = bases.functions();
    let coefficients: Vec<_> = functions.iter().flat_map(|function| function.coefficients()).collect();
    let highest = functions.iter().map(|function| function.degree()).max().unwrap_or(0);
    for degree in (0..=highest).rev() {
        let of_this_degree = coefficients.iter().filter(|(monomial, _)| monomial.degree() == degree);
        let equations: Vec<LinearForm> = of_this_degree.map(|(_, coefficient)| coefficient.clone()).collect();
        let Some(lower) = bases.with(&equations) else { break };
        bases = lower;
    }
    bases
}
