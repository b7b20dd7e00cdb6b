//! Rules on a cell from a rule on [-1, 1] for each axis.
//!
//! On a box, the points are all `(x_i, y_j, z_k)`, with the weights `w_i w_j w_k`. A simplex is the unit box with a
//! side collapsed (Duffy's map). The Jacobian of that map is a power of each coordinate:
//!
//! ```text
//! triangle: u_0        tetrahedron: u_0^2 u_1
//! ```
//!
//! The rule on each axis has that power as its weight function, so the Jacobian costs no degree.

use super::rule::{Origin, Rule, to_unit_interval};
use crate::cell::{Cell, Point};

pub(super) fn product(name: &str, cell: Cell, mut factors: Vec<Rule>) -> Rule {
    if factors.len() == 1 {
        return Rule { name: name.to_owned(), ..factors.remove(0) };
    }
    let point_count = factors.iter().map(Rule::len).product();
    let terms = (0..point_count).map(|index| product_term(cell, &factors, index));
    let rule = Rule::from_floats(name, cell, terms);
    Rule { origin: Origin::Product(factors), ..rule }
}

/// The power of a collapsed coordinate in the Jacobian of `Cell::collapse`.
pub(super) fn jacobian_power(cell: Cell, axis: usize) -> usize {
    if cell.is_unit_simplex() { cell.dimension() - 1 - axis } else { 0 }
}

/// The first axis runs fastest.
fn product_term(cell: Cell, factors: &[Rule], mut index: usize) -> (Point, f64) {
    let mut point = [0.0; 3];
    let mut weight = 1.0;
    for (axis, factor) in factors.iter().enumerate() {
        let index_on_axis = index % factor.len();
        index /= factor.len();
        point[axis] = factor.points[index_on_axis][0];
        weight *= factor.weights[index_on_axis];
        if cell.is_unit_simplex() {
            // With u = (1 + x) / 2, u^p du = (1 + x)^p dx / 2^(p + 1).
            point[axis] = to_unit_interval(point[axis]);
            weight *= 0.5f64.powi(jacobian_power(cell, axis) as i32 + 1);
        }
    }
    if cell.is_unit_simplex() {
        point = cell.collapse(point);
    }
    (point, weight)
}
