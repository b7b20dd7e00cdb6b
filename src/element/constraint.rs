//! Constraints, which cut a space down. Each comes to some moments that must vanish.

use super::operator::Operator;
use super::space::{combination, vandermonde};
use super::unknown::Unknown;
use crate::algebra::Polynomial;
use crate::algebra::linear::{Span, null_space};
use crate::cell::orthogonal::OrthogonalBasis;
use crate::cell::{Cell, Chart, Entity};

/// A `[[constraint]]` table. It holds on every entity of one dimension.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Constraint {
    pub entity_dimension: usize,
    pub operator: Operator,
    pub demand: Demand,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Demand {
    /// The trace has at most this total degree.
    Degree(u32),
    /// Its means against these weights vanish. They are in the coordinates of the entity's chart.
    VanishingMoments(Vec<Polynomial>),
}

impl Constraint {
    /// Whether it asks something else from the other end of an edge, as the weight `t` does.
    pub fn has_a_direction(&self) -> bool {
        let Demand::VanishingMoments(weights) = &self.demand else { return false };
        let span = Span::of(weights);
        let from_the_other_end = Chart::reordering(&[1, 0], 1);
        self.entity_dimension == 1 && !weights.iter().all(|weight| span.contains(&from_the_other_end.trace(weight)))
    }
}

/// The moments that vanish just where all constraints hold, on functions of up to this total degree.
pub(super) fn vanishing_moments(cell: Cell, constraints: &[Constraint], highest_degree: u32) -> Vec<Unknown> {
    let mut moments = Vec::new();
    for constraint in constraints {
        for entity in cell.entities(constraint.entity_dimension) {
            let weights = match &constraint.demand {
                Demand::Degree(degree) => orthogonal_weights(cell, entity, degree + 1, highest_degree),
                Demand::VanishingMoments(weights) => weights.clone(),
            };
            let moment = |weight| Unknown::weighted_mean(cell, entity, weight).of(constraint.operator);
            moments.extend(weights.into_iter().map(moment));
        }
    }
    moments
}

/// The members of a space that meet constraints on values alone, which are the same on every cell.
pub(super) fn cut_down(cell: Cell, members: &[Polynomial], constraints: &[Constraint]) -> Vec<Polynomial> {
    let highest_degree = members.iter().map(Polynomial::degree).max().unwrap_or(0);
    let moments = vanishing_moments(cell, constraints, highest_degree);
    let combinations = null_space(vandermonde(cell, members, &moments), members.len());
    combinations.iter().map(|weights| combination(weights.iter(), members)).collect()
}

/// The entity's orthogonal polynomials of these total degrees, in its chart.
///
/// A polynomial has a degree below `lowest` just if it is orthogonal to all of them, up to its own degree.
pub(super) fn orthogonal_weights(cell: Cell, entity: Entity, lowest: u32, highest: u32) -> Vec<Polynomial> {
    let Some(shape) = cell.shape_of(entity) else { return Vec::new() };
    let mut indices = shape.monomials(highest);
    indices.retain(|index| index.degree() <= highest);
    let orthogonal = OrthogonalBasis::new(shape, indices);
    let chart = Chart::of(shape, shape.interior());
    let wanted = orthogonal.indices.iter().filter(|index| index.degree() >= lowest);
    wanted.map(|index| chart.trace(&orthogonal.member(index))).collect()
}
