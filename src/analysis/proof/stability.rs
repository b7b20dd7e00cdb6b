//! The proof that no mesh has a mechanism.
//!
//! A motion without energy has none on any cell. If only rigid motions have none there, and two neighbours that move
//! rigidly must move as one, then a mesh that hangs together by its sides moves as one.

use super::company::Company;
use super::exact_element::{CellClass, ExactElement, rising_lists};
use super::mechanism::search_for_a_mechanism;
use super::stability_finding::{StabilityFinding, Tie};
use crate::algebra::linear::Span;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::analysis::basis::independence;
use crate::element::precision::Precision;
use crate::element::sides::LaidSide;
use crate::element::{Function, Unknown};
use crate::fem::settings::Physics;
use std::collections::BTreeSet;

/// Three shared unknowns that tie a face are sought among so many.
const MOST_POINTS_TRIED: usize = 16;

pub(super) fn stability(company: &Company, physics: Physics) -> StabilityFinding {
    match tie(company, CellClass::General, physics) {
        Some(tie) => StabilityFinding::Proved(tie),
        None => search_for_a_mechanism(company, physics),
    }
}

/// The ground of the proof for this class of cells; `None` if there is no proof.
pub(super) fn tie(company: &Company, class: CellClass, physics: Physics) -> Option<Tie> {
    let can_turn = physics != Physics::Poisson && company.dimension() > 1;
    if !company.all(|member| has_a_rigid_kernel(member, class, can_turn)) {
        return None;
    }
    // A rotation is a linear field, so its jump is known only where the map is.
    let sides_are_known = !can_turn || company.has_vertex_maps(class);
    let moments_needed = if can_turn { 2 } else { 1 };
    match company.vanishing_moments() {
        None if sides_are_known => Some(Tie::Conformity),
        Some(moments) if sides_are_known && moments >= moments_needed => Some(Tie::VanishingMoments),
        _ => shared_unknowns_tie(company, class, can_turn).then_some(Tie::SharedUnknowns),
    }
}

/// A function without strain is a rigid motion. But under Taylor's correction the strain is not that of the function.
///
/// The correction changes only terms of higher order about the centre. So if the modes and the other functions cannot
/// cancel in their lowest terms, a motion without strain has no modes in it, once its rigid part is taken away.
fn has_a_rigid_kernel(exact: &ExactElement, class: CellClass, can_turn: bool) -> bool {
    if !exact.correction_acts(class) {
        return true;
    }
    if !exact.element.precision().is_exact() || !exact.has_the_vertex_map(class) {
        return false;
    }
    let nodal_functions = exact.element.exact_basis().nodal_functions();
    let nodal_span = Span::of(nodal_functions.iter().map(Function::polynomial));
    let holds_the_rotations = exact.coordinate_functions(class).iter().all(|x| nodal_span.contains(x.polynomial()));
    let mut lowest = lowest_terms(nodal_functions);
    lowest.extend(lowest_terms(exact.modes()));
    (holds_the_rotations || !can_turn) && Span::of(&lowest).dimension() == lowest.len()
}

/// A basis of the parts of lowest degree, from 1 up, that combinations of these functions on a box can have.
fn lowest_terms(functions: &[Function]) -> Vec<Polynomial> {
    // A span eliminates the highest power of the first variable first. That variable is made to count the degree down.
    let ranked = |(monomial, coefficient): (&Monomial, &Number)| {
        let rank = u8::MAX - monomial.degree() as u8;
        let [xi, eta, zeta] = [0, 1, 2].map(|axis| monomial.exponent(axis));
        (monomial.degree() > 0).then(|| (Monomial::of(&[rank, xi, eta, zeta]), coefficient.clone()))
    };
    let ranked_functions: Vec<Polynomial> =
        functions.iter().map(|function| function.polynomial().terms().filter_map(ranked).collect()).collect();
    let lowest_part = |member: &Polynomial| member.collect_in(0..1).pop_last().map(|(_, part)| part);
    Span::of(&ranked_functions).members().filter_map(lowest_part).collect()
}

fn shared_unknowns_tie(company: &Company, class: CellClass, can_turn: bool) -> bool {
    if !company.all(|member| coefficients_are_the_unknowns(member, class)) {
        return false;
    }
    let precision = company.precision_of_forces();
    let mut tried = BTreeSet::new();
    company.sides.meetings().iter().all(|(near, far)| {
        let shared = shared_unknowns(company, near, far);
        if !can_turn {
            return !shared.is_empty();
        }
        let exact = &company.members[near.element];
        let is_new = tried.insert((near.clone(), shared.clone()));
        let point_of = |&index: &usize| PointOnASide::of(exact, &exact.element.unknowns()[index], near);
        !is_new || fix_a_rigid_motion(&shared.iter().map(point_of).collect::<Vec<_>>(), near, class, precision)
    })
}

/// Whether the coefficient of each function in a rigid motion is what its unknown measures of that motion.
fn coefficients_are_the_unknowns(exact: &ExactElement, class: CellClass) -> bool {
    let basis = exact.element.exact_basis();
    let is_unseen = |mode: &Function| basis.measure(mode).iter().all(|value| basis.precision().is_zero(value));
    let is_dual = basis.duality_defect().is_none() && exact.modes().iter().all(is_unseen);
    is_dual || (exact.reproduces_linear_fields(class) && independence(&exact.element).is_none())
}

/// The unknowns of the near cell that the far one has too.
fn shared_unknowns(company: &Company, near: &LaidSide, far: &LaidSide) -> Vec<usize> {
    let identities = |side: &LaidSide| {
        let element = &company.members[side.element].element;
        element.unknowns().iter().map(|unknown| unknown.identity(element.cell(), &side.corners)).collect::<Vec<_>>()
    };
    let across: BTreeSet<_> = identities(far).into_iter().flatten().collect();
    let own = identities(near);
    (0..own.len()).filter(|&index| own[index].as_ref().is_some_and(|identity| across.contains(identity))).collect()
}

/// An unknown measures a linear field as its value at one point, `x_0 + s a + t b + twist c`. The side is mapped by
/// `x_0 + s a + t b + s t c`, where c is zero on a triangle or a parallelogram, and b too on an edge.
struct PointOnASide {
    s: Number,
    t: Number,
    twist: Number,
}

impl PointOnASide {
    fn of(exact: &ExactElement, unknown: &Unknown, side: &LaidSide) -> Self {
        let vertex_functions = exact.cell().vertex_functions();
        let weight = |&corner: &usize| unknown.measure(exact.cell(), &vertex_functions[corner].clone().into()).value();
        match &side.corners.iter().map(weight).collect::<Vec<_>>()[..] {
            [_, second, third, fourth] => Self { s: second + third, t: third + fourth, twist: third.clone() },
            [_, second, third] => Self { s: second.clone(), t: third.clone(), twist: Number::zero() },
            weights => Self { s: weights[weights.len() - 1].clone(), t: Number::zero(), twist: Number::zero() },
        }
    }

    fn less(&self, other: &Self) -> Self {
        Self { s: &self.s - &other.s, t: &self.t - &other.t, twist: &self.twist - &other.twist }
    }
}

/// That takes two distinct points on an edge, and three on a face that are in a line on no cell of the class.
fn fix_a_rigid_motion(points: &[PointOnASide], side: &LaidSide, class: CellClass, precision: Precision) -> bool {
    if side.facet.dimension == 1 {
        return points.iter().any(|point| !precision.are_equal(&point.s, &points[0].s));
    }
    let points = &points[..points.len().min(MOST_POINTS_TRIED)];
    rising_lists(points.len(), 3).iter().any(|three| {
        let [u, v] = [1, 2].map(|other| points[three[other]].less(&points[three[0]]));
        // `u x v = area (a + t c) x (b + s c)`: a multiple of the face's normal at (s, t), which is not zero on the face.
        let area = &(&u.s * &v.t) - &(&u.t * &v.s);
        let area_times_s = &(&u.s * &v.twist) - &(&u.twist * &v.s);
        let area_times_t = &(&u.twist * &v.t) - &(&u.t * &v.twist);
        let is_on_the_face = |product: &Number| (Number::zero()..=Number::one()).contains(&(product / &area));
        let may_be_warped = class == CellClass::General && side.corners.len() == 4;
        !precision.is_zero(&area) && (!may_be_warped || is_on_the_face(&area_times_s) && is_on_the_face(&area_times_t))
    })
}
