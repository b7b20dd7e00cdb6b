//! The critical polynomials of the checks that rest on the proof: one for each hypothesis that it tests.

use super::critical_values::{Answer, Critical};
use super::symbolic::Family;
use super::vanishing::{all_in_span, all_vanish, of_degree, of_independence, of_kronecker};
use crate::algebra::{Monomial, Polynomial};
use crate::analysis::proof::{CellClass, ExactElement, forces_that_must_vanish};
use crate::analysis::trace::differences;
use crate::cell::Chart;
use crate::element::Function;
use crate::element::sides::Sides;

pub(super) fn of_every_mesh(family: &Family<'_>, of_the_map: &[Critical]) -> Vec<Critical> {
    let exact = ExactElement::of_a_family(&family.any_member, &family.functions);
    let mut critical = of_consistency(family, &exact, CellClass::General);
    if !of_the_map.is_empty() || !exact.has_the_vertex_map(CellClass::General) {
        critical = without_answers(critical);
        critical.extend_from_slice(of_the_map);
    }
    critical
}

/// The lower bound on affine cells, and the degree, change only where one of these does.
pub(super) fn of_full_order(family: &Family<'_>, of_the_map: &[Critical]) -> Vec<Critical> {
    let class = CellClass::Affine;
    let exact = ExactElement::of_a_family(&family.any_member, &family.functions);
    let mut critical = of_consistency(family, &exact, class);
    critical.extend(all_vanish(family, polynomials(exact.departures_from_the_vertex_map(class))));
    critical.extend(all_vanish(family, polynomials(exact.changes_by_the_correction(exact.modes(), class))));

    critical.extend(of_kronecker(family));
    critical.extend(of_independence(family));
    let unknowns = family.any_member.unknowns();
    let of_a_mode = |mode| unknowns.iter().map(move |unknown| unknown.measure(family.cell(), mode));
    critical.extend(all_vanish(family, family.modes().iter().flat_map(of_a_mode)));

    let fields_up_to = |degree: u32| Monomial::all_up_to(family.cell().dimension(), degree);
    for degree in (0..).take_while(|&degree| fields_up_to(degree).len() <= family.functions.len()) {
        let error = |field: Monomial| &Function::from(field) - &exact.interpolant(&field.into());
        let errors: Vec<Function> = fields_up_to(degree).into_iter().map(error).collect();
        critical.extend(of_degree(family, degree));
        critical.extend(all_in_span(family, family.modes(), &errors));
        critical.extend(of_moments(family, degree));
    }
    let jumps = differences((&family.any_member, &family.functions), None);
    critical.extend(all_vanish(family, jumps.iter().map(|difference| difference.jump())));

    critical = without_answers(critical);
    critical.extend_from_slice(of_the_map);
    critical
}

/// The linear fields are reproduced, and the forces cancel.
fn of_consistency(family: &Family<'_>, exact: &ExactElement, class: CellClass) -> Vec<Critical> {
    let errors = exact.interpolation_errors(class);
    let sides = Sides::of(std::slice::from_ref(&family.any_member));
    let mut must_vanish = polynomials(exact.changes_by_the_correction(&errors, class));
    for (_, force) in forces_that_must_vanish(std::slice::from_ref(exact), &sides, class) {
        must_vanish.extend(force.coefficients().cloned());
    }
    if family.modes().is_empty() {
        must_vanish.extend(polynomials(errors));
        return all_vanish(family, must_vanish);
    }
    let mut critical = all_vanish(family, must_vanish);
    critical.extend(all_in_span(family, family.modes(), &errors));
    without_answers(critical)
}

/// Every jump is orthogonal to the polynomials up to this degree.
fn of_moments(family: &Family<'_>, degree: u32) -> Vec<Critical> {
    let mut moments = Vec::new();
    for difference in differences((&family.any_member, &family.functions), None) {
        let chart = Chart::of(family.cell(), difference.facet);
        for weight in Monomial::all_up_to(chart.dimension, degree) {
            moments.push(chart.mean(&(&difference.jump() * &weight.into())));
        }
    }
    all_vanish(family, moments)
}

/// Where there are several demands, a root that meets one says nothing of the others.
fn without_answers(mut critical: Vec<Critical>) -> Vec<Critical> {
    for entry in &mut critical {
        entry.at_its_roots = Answer::Undecided;
    }
    critical
}

fn polynomials(functions: Vec<Function>) -> Vec<Polynomial> {
    functions.iter().map(|function| function.polynomial().clone()).collect()
}
