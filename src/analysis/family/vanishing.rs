//! The critical polynomials that several checks share: where polynomials vanish, and where a span holds them.

use super::critical_values::{Answer, Critical};
use super::elimination::{Elimination, common_divisor};
use super::symbolic::Family;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::element::Function;
use std::collections::BTreeSet;

/// All monomials up to the degree are in the span.
pub(super) fn of_degree(family: &Family<'_>, degree: u32) -> Vec<Critical> {
    let monomials = Monomial::all_up_to(family.cell().dimension(), degree);
    let monomials: Vec<Function> = monomials.into_iter().map(Function::from).collect();
    all_in_span(family, &family.functions, &monomials)
}

/// `l_j(N_i) - delta_ij = 0`, where `l_j` is the unknown of `N_j`.
pub(super) fn of_kronecker(family: &Family<'_>) -> Vec<Critical> {
    let mut defects = Vec::new();
    for (i, function) in family.nodal_functions().iter().enumerate() {
        for (j, unknown) in family.any_member.unknowns().iter().enumerate() {
            let kronecker_delta = Polynomial::constant(Number::int((i == j).into()));
            defects.push(&unknown.measure(family.cell(), function) - &kronecker_delta);
        }
    }
    all_vanish(family, defects)
}

/// The functions are dependent wherever a pivot vanishes.
pub(super) fn of_independence(family: &Family<'_>) -> Vec<Critical> {
    let pivots = eliminate(family, &family.functions, &[]).pivots;
    pivots.into_iter().map(|pivot| Answer::Fails.at_roots_of(pivot)).collect()
}

/// Polynomials vanish where all their coefficients do: at the roots of the coefficients' greatest common divisor.
pub(super) fn all_vanish(family: &Family<'_>, polynomials: impl IntoIterator<Item = Polynomial>) -> Vec<Critical> {
    let mut coefficients = Vec::new();
    for polynomial in polynomials {
        coefficients.extend(family.coefficients(&polynomial).into_values());
    }
    vec![Answer::Holds.at_roots_of(common_divisor(&coefficients))]
}

/// The targets can be in the span of the functions only where all remainders vanish. That is also enough, except at the
/// root of a pivot, where the span shrinks.
pub(super) fn all_in_span(family: &Family<'_>, functions: &[Function], targets: &[Function]) -> Vec<Critical> {
    let Elimination { pivots, remainders } = eliminate(family, functions, targets);
    let remainder = common_divisor(&remainders);
    let mut critical = Vec::new();
    for pivot in pivots {
        let where_both_vanish = if remainder.is_zero() { pivot } else { pivot.gcd(&remainder) };
        critical.push(Answer::Undecided.at_roots_of(where_both_vanish));
    }
    critical.push(Answer::Holds.at_roots_of(remainder));
    critical
}

/// The matrix has a row for each monomial of the coordinates, and a column for each function and then each target.
fn eliminate(family: &Family<'_>, functions: &[Function], targets: &[Function]) -> Elimination {
    let columns: Vec<_> = functions.iter().chain(targets).map(|each| family.coefficients(each.polynomial())).collect();
    let monomials: BTreeSet<&Monomial> = columns.iter().flat_map(|column| column.keys()).collect();
    let mut rows = Vec::new();
    for monomial in monomials {
        rows.push(columns.iter().map(|column| column.get(monomial).cloned().unwrap_or_default()).collect());
    }
    Elimination::of(rows, functions.len())
}
