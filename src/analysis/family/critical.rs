//! The critical polynomials of each exact check: those at whose roots alone its answer can change.

use super::critical_values::{Answer, Critical};
use super::edge_zeros::where_the_count_can_change;
use super::proof::{of_every_mesh, of_full_order};
use super::symbolic::Family;
use super::vanishing::{all_in_span, all_vanish, of_degree, of_independence, of_kronecker};
use crate::algebra::polynomial::COORDINATES;
use crate::algebra::univariate::Univariate;
use crate::algebra::{Monomial, Polynomial};
use crate::analysis::basis::{symmetry_defect, unity_defect};
use crate::analysis::check::CheckId;
use crate::analysis::gradients::derivatives;
use crate::analysis::trace::differences;
use crate::cell::Chart;
use crate::element::Geometry;
use std::collections::BTreeSet;

/// `None` for a check that is not exact, or does not apply. `of_the_map` are those of `valid-map`, if that applies.
pub(super) fn of_check(family: &Family<'_>, check: CheckId, of_the_map: &[Critical]) -> Option<Vec<Critical>> {
    let definition = family.any_member.definition();
    Some(match check {
        CheckId::Kronecker => of_kronecker(family),
        CheckId::Independence => of_independence(family),
        CheckId::PartitionOfUnity => of_partition_of_unity(family),
        CheckId::LinearCompleteness => match definition.geometry {
            Geometry::Vertices => of_degree(family, 1),
            // The coordinates are combinations of the functions already, so only the constants can be missing.
            Geometry::Isoparametric => of_partition_of_unity(family),
        },
        CheckId::Symmetry => of_symmetry(family),
        CheckId::PositiveLoads => of_positive_loads(family),
        CheckId::Conformity => all_vanish(family, distinct_jumps(family)),
        CheckId::IronsRazzaque => of_irons_razzaque(family),
        CheckId::Patterson if family.cell().dimension() == 2 => of_patterson(family),
        CheckId::Gradients if !definition.gradients.is_empty() => of_gradients(family),
        CheckId::ValidMap if definition.geometry == Geometry::Isoparametric => of_the_map.to_vec(),
        CheckId::EveryMesh | CheckId::FullOrder if definition.is_discontinuous => return None,
        CheckId::EveryMesh => of_every_mesh(family, of_the_map),
        CheckId::FullOrder => of_full_order(family, of_the_map),
        CheckId::Patterson
        | CheckId::Gradients
        | CheckId::ValidMap
        | CheckId::C1Conformity
        | CheckId::PatchPlate
        | CheckId::PatchPoisson
        | CheckId::PatchElasticity => return None,
    })
}

/// `sum of N_i - 1 = 0`.
fn of_partition_of_unity(family: &Family<'_>) -> Vec<Critical> {
    let defect = unity_defect(&family.any_member, &family.functions);
    all_vanish(family, [defect.polynomial().clone()])
}

/// Each symmetry of the cell carries the function of an unknown to that of its image, and each mode into the modes' span.
fn of_symmetry(family: &Family<'_>) -> Vec<Critical> {
    let mut defects = Vec::new();
    let mut carried_modes = Vec::new();
    for symmetry in family.cell().symmetry_generators() {
        for index in 0..family.nodal_functions().len() {
            defects.push(match symmetry_defect(&family.any_member, &family.functions, symmetry, index) {
                Some((_image, defect)) => defect.polynomial().clone(),
                // The unknown has no image, whatever the parameter.
                None => Polynomial::one(),
            });
        }
        carried_modes.extend(family.modes().iter().map(|mode| mode.carried_by(symmetry)));
    }
    let mut critical = all_vanish(family, defects);
    critical.extend(all_in_span(family, family.modes(), &carried_modes));
    if !family.modes().is_empty() {
        // There are two demands, and a root that meets one says nothing of the other.
        for entry in &mut critical {
            entry.at_its_roots = Answer::Undecided;
        }
    }
    critical
}

/// A load changes its sign only where it is zero, and there it is not positive.
fn of_positive_loads(family: &Family<'_>) -> Vec<Critical> {
    let loads = family.nodal_functions().iter().map(|function| function.mean(family.cell()));
    loads.map(|load| Answer::Fails.at_roots_of(family.in_parameter(&load))).collect()
}

/// Each jump has mean zero on its edge or face.
fn of_irons_razzaque(family: &Family<'_>) -> Vec<Critical> {
    let mut means = Vec::new();
    for difference in differences((&family.any_member, &family.functions), None) {
        let chart = Chart::of(family.cell(), difference.facet);
        means.push(chart.mean(&difference.jump()));
    }
    all_vanish(family, means)
}

/// Each jump has two distinct zeros on the closed edge.
fn of_patterson(family: &Family<'_>) -> Vec<Critical> {
    let mut polynomials = Vec::new();
    for jump in distinct_jumps(family) {
        let from_far_end = jump.compose(&[&Polynomial::one() - &Polynomial::variable(0)]);
        let at_the_ends = [&jump, &from_far_end].map(|jump| by_power(family, jump));
        let derivative = by_power(family, &jump.derivative(0));
        polynomials.extend(where_the_count_can_change(at_the_ends, derivative));
    }
    polynomials.into_iter().map(|polynomial| Answer::Undecided.at_roots_of(polynomial)).collect()
}

/// Each derivative that the file writes out is the true one.
fn of_gradients(family: &Family<'_>) -> Vec<Critical> {
    let derivatives = derivatives(&family.any_member, &family.functions, |written| family.in_coordinates(written));
    all_vanish(family, derivatives.iter().map(|derivative| &derivative.written - &derivative.true_one))
}

/// Between two cells of one member.
fn distinct_jumps(family: &Family<'_>) -> BTreeSet<Polynomial> {
    let differences = differences((&family.any_member, &family.functions), None);
    differences.into_iter().map(|difference| difference.jump()).collect()
}

/// The coefficients of a function on an edge, by rising power of the edge's coordinate.
fn by_power(family: &Family<'_>, on_an_edge: &Polynomial) -> Vec<Univariate> {
    let mut coefficients = family.coefficients(on_an_edge);
    let powers = 0..=on_an_edge.degree_in(COORDINATES);
    powers.map(|power| coefficients.remove(&Monomial::of(&[power as u8])).unwrap_or_default()).collect()
}
