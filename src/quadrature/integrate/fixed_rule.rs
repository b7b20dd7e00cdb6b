//! One rule, applied to a cell in space: `sum of w_i density(xi_i) f(x(xi_i))`.

use super::integrand::Integrand;
use super::tally::Tally;
use crate::base::error::{Result, refuse};
use crate::cell::Point;
use crate::element::Element;
use crate::element::map::{oriented_density, position, tangents};
use crate::element::tabulator::Tabulation;
use crate::quadrature::rule::Rule;

/// Points times shape functions that are held in memory.
const MOST_SHAPE_VALUES: usize = 8_000_000;

/// A rule, with a shape's functions at its points.
pub(super) struct FixedRule {
    rule: Rule,
    shape_values: Tabulation,
}

impl FixedRule {
    pub fn new(shape: &Element, degree: u32) -> Result<Self> {
        let rule = Rule::of_degree(shape.cell(), degree)?;
        if rule.len() * shape.unknown_count() > MOST_SHAPE_VALUES {
            refuse!("a rule of {} points is past the limit for integration; use a tolerance instead", rule.len());
        }
        let shape_values = shape.tabulator().at(&rule.points);
        Ok(Self { rule, shape_values })
    }

    pub fn apply(&self, integrand: &Integrand<'_>, nodes: &[Point]) -> Result<Tally> {
        let dimension = self.rule.cell.dimension();
        // Measured from its first node, a small cell far from the origin keeps its digits.
        let origin = nodes[0];
        let from_origin = |node: &Point| std::array::from_fn(|axis| node[axis] - origin[axis]);
        let local_nodes: Vec<Point> = nodes.iter().map(from_origin).collect();
        let mut tally = Tally::default();
        for (index, weight) in self.rule.weights.iter().enumerate() {
            let tangents = tangents(&self.shape_values, index, &local_nodes);
            let density = oriented_density(&tangents, dimension).norm();
            let offset = position(&self.shape_values, index, &local_nodes);
            let point = std::array::from_fn(|axis| origin[axis] + offset[axis]);
            tally.add_term(weight * density * integrand.at(point)?);
        }
        Ok(tally)
    }
}
