//! Bounds on the order of convergence in the H1 norm, taken cell by cell, for Poisson's equation.
//!
//! The order is that of the worst smooth solution, on the worst shape-regular meshes of a class. The boundary values
//! are prescribed, and the integrals are exact. docs/tests.md states each theorem.

use super::company::Company;
use super::exact_element::CellClass;
use super::higher_order::degree_with_a_residual;
use super::stability::tie;
use crate::analysis::basis::independence;
use crate::fem::settings::Physics;
use serde::Serialize;

/// The proved order in H1, on two classes of cells. On simplices they are the same.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Orders {
    /// On simplices, parallelograms and parallelepipeds.
    pub affine: OrderBounds,
    /// On any cells with straight edges.
    pub general: OrderBounds,
}

/// Bounds on an order of convergence. The order 0 means that the error stalls.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct OrderBounds {
    /// No smooth solution on any such meshes converges more slowly. `None` where no theorem applies.
    pub at_least: Option<u32>,
    /// Some solution on some such meshes converges no faster. `None` where no theorem applies.
    pub at_most: Option<u32>,
    #[serde(skip)]
    pub(crate) lower_by: Option<LowerBoundBy>,
    #[serde(skip)]
    pub(crate) upper_by: Option<UpperBoundBy>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LowerBoundBy {
    /// The space conforms.
    Cea,
    /// The jumps have so many vanishing moments, on sides that are mapped affinely.
    Strang { moments: u32 },
    /// Test A holds, and neighbours are tied.
    PatchTest,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UpperBoundBy {
    /// The span lacks a polynomial of the next degree.
    Degree,
    /// On a general box it lacks a member of the next `Q_k`.
    ArnoldBoffiFalk,
    /// It lacks a product of the coordinates of its own map.
    DegreeOnItsOwnMap,
    /// A polynomial of the next degree leaves a residual.
    PatchTest,
}

impl OrderBounds {
    /// The order, if the two bounds meet.
    pub fn proved(&self) -> Option<u32> {
        self.at_least.filter(|_| self.at_least == self.at_most)
    }

    pub(crate) fn allow(&self, order: u32) -> bool {
        (self.at_least.unwrap_or(0)..=self.at_most.unwrap_or(u32::MAX)).contains(&order)
    }
}

pub(super) fn orders(company: &Company) -> Orders {
    let affine = bounds(company, CellClass::Affine, None);
    if company.has_only_simplices() {
        return Orders { affine, general: affine };
    }
    // Affine cells are among the general ones.
    let general = bounds(company, CellClass::General, affine.at_most.zip(affine.upper_by));
    Orders { affine, general }
}

/// The bounds that hold for this equation too. Elasticity has the theorems of Poisson's equation if neighbours are tied
/// in it, but the test of higher order is of Poisson's equation alone.
pub(super) fn bounds_in(physics: Physics, company: &Company, class: CellClass) -> OrderBounds {
    let orders = orders(company);
    let mut bounds = if class == CellClass::Affine { orders.affine } else { orders.general };
    if physics == Physics::Poisson || bounds.at_most == Some(0) {
        return bounds;
    }
    if tie(company, class, physics).is_none() {
        bounds.at_least = None;
    }
    if bounds.upper_by == Some(UpperBoundBy::PatchTest) {
        bounds.at_most = None;
    }
    bounds
}

fn bounds(company: &Company, class: CellClass, known_upper: Option<(u32, UpperBoundBy)>) -> OrderBounds {
    let lower = lower_bound(company, class);
    let mut uppers = vec![upper_bound_by_the_span(company, class)];
    uppers.extend(known_upper);
    if company.imbalance(class).is_some() {
        uppers.push((0, UpperBoundBy::PatchTest));
    }
    let mut upper = uppers.into_iter().min_by_key(|&(order, _)| order);
    if class == CellClass::Affine
        && company.has_vertex_maps(class)
        && company.vanishing_moments().is_some()
        && let Some(((at_least, _), (at_most, _))) = lower.zip(upper)
        && let Some(degree) = degree_with_a_residual(company, at_least + 1..=at_most)
    {
        upper = Some((degree - 1, UpperBoundBy::PatchTest));
    }
    let at_most = upper.map(|(order, _)| order);
    OrderBounds {
        at_least: if at_most == Some(0) { at_most } else { lower.map(|(order, _)| order) },
        at_most,
        lower_by: lower.map(|(_, theorem)| theorem),
        upper_by: upper.map(|(_, theorem)| theorem),
    }
}

/// No solution is nearer than the best approximation.
fn upper_bound_by_the_span(company: &Company, class: CellClass) -> (u32, UpperBoundBy) {
    let mut least = (u32::MAX, UpperBoundBy::Degree);
    for member in &company.members {
        let degree = member.degree_in_space(class);
        let theorem = if !member.has_the_vertex_map(class) {
            UpperBoundBy::DegreeOnItsOwnMap
        } else if degree < member.element.degree().unwrap_or(0) {
            UpperBoundBy::ArnoldBoffiFalk
        } else {
            UpperBoundBy::Degree
        };
        if degree < least.0 {
            least = (degree, theorem);
        }
    }
    least
}

/// The best bound, of 1 or more, that any theorem gives. Each needs a consistent and stable method.
fn lower_bound(company: &Company, class: CellClass) -> Option<(u32, LowerBoundBy)> {
    if !company.is_consistent(class) {
        return None;
    }
    tie(company, class, Physics::Poisson)?;
    let by_the_jumps = lower_bound_by_the_jumps(company, class).filter(|&(order, _)| order >= 1);
    let is_a_basis = || company.all(|member| independence(&member.element).is_none());
    by_the_jumps.or_else(|| is_a_basis().then_some((1, LowerBoundBy::PatchTest)))
}

/// The error is at most that of the interpolant, plus what the jumps do: `sum over the sides of integral of du/dn [w]`.
fn lower_bound_by_the_jumps(company: &Company, class: CellClass) -> Option<(u32, LowerBoundBy)> {
    // Corrected gradients are not those of any function, so they cannot be integrated by parts.
    if !company.all(|member| !member.correction_acts(class)) {
        return None;
    }
    let degree = company.members.iter().map(|member| member.degree_of_reproduction(class)).min()?;
    let Some(moments) = company.vanishing_moments() else { return Some((degree, LowerBoundBy::Cea)) };
    let has_no_warped_face = class == CellClass::Affine || company.dimension() < 3 || company.has_only_simplices();
    let sides_are_affine = has_no_warped_face && company.has_vertex_maps(class);
    sides_are_affine.then_some((degree.min(moments), LowerBoundBy::Strang { moments }))
}
