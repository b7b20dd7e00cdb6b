//! Whether every symmetry of the cell keeps a rule. It is enough to test those that generate the others.

use super::rule::{ExactTerm, Origin, Rule};
use crate::base::thresholds::{SYMMETRY_REACH_IN_SLACKS, WIDEST_SYMMETRY_SLACK};
use crate::cell::{Cell, Point};
use std::collections::HashSet;

/// A direction along which no two points of a real rule line up: its slopes are irrational.
const SKEW_DIRECTION: Point = [1.0, 0.618_033_988_7, 0.302_775_637_7];

/// `slack` is how far a point or a weight in floating point may be from its image.
pub(super) fn is_symmetric(rule: &Rule, slack: f64) -> bool {
    match &rule.origin {
        Origin::Exact(terms) => is_exactly_symmetric(rule.cell, terms),
        Origin::Product(factors) if !rule.cell.is_unit_simplex() => is_symmetric_on_a_box(factors, slack),
        Origin::Product(_) | Origin::Floats => is_nearly_symmetric(rule, slack),
    }
}

fn is_exactly_symmetric(cell: Cell, terms: &[ExactTerm]) -> bool {
    let known: HashSet<&ExactTerm> = terms.iter().collect();
    cell.symmetry_generators().iter().all(|symmetry| {
        let mut images = terms.iter().map(|(point, weight)| (symmetry.point(point), weight.clone()));
        images.all(|image| known.contains(&image))
    })
}

/// A box can be mirrored along an axis, and its axes can be exchanged.
fn is_symmetric_on_a_box(factors: &[Rule], slack: f64) -> bool {
    factors.iter().all(|factor| is_symmetric(factor, slack) && factor.points == factors[0].points)
}

/// Compares the weight around each point with that around its image, so points that coincide count as one.
fn is_nearly_symmetric(rule: &Rule, slack: f64) -> bool {
    let terms = SortedTerms::of(rule);
    let reach = SYMMETRY_REACH_IN_SLACKS * slack.min(WIDEST_SYMMETRY_SLACK);
    rule.cell.symmetry_generators().iter().all(|symmetry| {
        terms.0.iter().all(|&(point, _)| {
            let image = symmetry.float_point(point);
            let gap = terms.weight_near(image, reach) - terms.weight_near(point, reach);
            gap.abs() <= reach
        })
    })
}

/// Sorting by this brings equal points together, and few others with them. If no coordinate of two points differs
/// by more than `reach`, their positions differ by less than twice that.
pub(super) fn skew_position(point: Point) -> f64 {
    SKEW_DIRECTION[0] * point[0] + SKEW_DIRECTION[1] * point[1] + SKEW_DIRECTION[2] * point[2]
}

pub(super) fn are_near(a: Point, b: Point, reach: f64) -> bool {
    (0..3).all(|axis| (a[axis] - b[axis]).abs() <= reach)
}

/// The points in the order of `skew_position`, each once, with their weights.
struct SortedTerms(Vec<(Point, f64)>);

impl SortedTerms {
    fn of(rule: &Rule) -> Self {
        let mut terms: Vec<(Point, f64)> = rule.terms().collect();
        terms.sort_by(|(a, _), (b, _)| skew_position(*a).total_cmp(&skew_position(*b)));
        terms.dedup_by(|(point, weight), (kept_point, kept_weight)| {
            let is_repeated = point == kept_point;
            if is_repeated {
                *kept_weight += *weight;
            }
            is_repeated
        });
        Self(terms)
    }

    /// The sum of the weights within `reach` of a point.
    fn weight_near(&self, point: Point, reach: f64) -> f64 {
        let lowest = skew_position(point) - 2.0 * reach;
        let highest = skew_position(point) + 2.0 * reach;
        let start = self.0.partition_point(|&(other, _)| skew_position(other) < lowest);
        let candidates = self.0[start..].iter().take_while(|&&(other, _)| skew_position(other) <= highest);
        candidates.filter(|&&(other, _)| are_near(other, point, reach)).map(|(_, weight)| weight).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_needs_the_same_rule_on_each_axis() {
        assert!(is_symmetric(&Rule::gauss(&[3, 3]).unwrap(), 1e-12));
        assert!(!is_symmetric(&Rule::gauss(&[3, 2]).unwrap(), 1e-12));
    }

    #[test]
    fn a_point_may_be_listed_twice_but_not_weigh_more_than_its_image() {
        let rule = |weights: [f64; 3]| Rule::new(Cell::Interval, &[[-0.5], [0.5], [0.5]], &weights).unwrap();
        assert!(is_symmetric(&rule([1.0, 0.25, 0.75]), 1e-12));
        assert!(!is_symmetric(&rule([1.0, 1.0, 1.0]), 1e-12));
    }
}
