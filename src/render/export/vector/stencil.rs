//! An unknown in floating point: `l(v) = sum over its points of weights . v`, with `weights` a vector.

use crate::algebra::{Number, Polynomial};
use crate::base::error::Result;
use crate::cell::{Point, to_point};
use crate::element::vector::{OrientedEntity, VectorElement};
use crate::fem::piecewise_rules::mean_rule_on;

/// A point of a rule on an entity.
pub(super) struct RulePoint {
    /// In the coordinates of the entity.
    pub local: Vec<Number>,
    /// On our reference cell.
    pub point: Point,
    pub weight: f64,
}

/// The node itself, or else a rule for the mean over the entity that is exact to this degree.
pub(super) fn rule_on(
    element: &VectorElement,
    entity: &OrientedEntity,
    node: Option<&[Number]>,
    degree: u32,
) -> Result<Vec<RulePoint>> {
    let chart = entity.chart();
    let rule_point =
        |local: Vec<Number>, weight: f64| RulePoint { point: to_point(&chart.point(&local)), local, weight };
    if let Some(local) = node {
        return Ok(vec![rule_point(local.to_vec(), 1.0)]);
    }
    let rule = mean_rule_on(element.cell(), element.definition().split, entity.entity, degree)?;
    let exact = |local: Point| local[..entity.entity.dimension].iter().map(|&x| Number::from_f64(x)).collect();
    Ok(rule.into_iter().map(|(local, weight)| rule_point(exact(local), weight)).collect())
}

/// At each point of a rule, its weight times the sum of `polynomial * direction`.
pub(super) fn weight_vectors(rule: &[RulePoint], terms: &[(Polynomial, Vec<Number>)]) -> Vec<Point> {
    let mut vectors = vec![[0.0; 3]; rule.len()];
    let points: Vec<&[Number]> = rule.iter().map(|at| at.local.as_slice()).collect();
    for (polynomial, direction) in terms {
        let direction = to_point(direction);
        for ((vector, at), value) in vectors.iter_mut().zip(rule).zip(polynomial.values_at(&points)) {
            let size = at.weight * value.to_f64();
            *vector = std::array::from_fn(|axis| vector[axis] + size * direction[axis]);
        }
    }
    vectors
}

pub(super) fn unit_vector(axis: usize, dimension: usize) -> Vec<Number> {
    (0..dimension).map(|other| Number::int((other == axis).into())).collect()
}

/// That of its members, as quadrature rules count it.
pub(super) fn highest_degree(element: &VectorElement) -> u32 {
    element.members().iter().map(|member| member.degree_on(element.cell())).max().unwrap_or(0)
}
