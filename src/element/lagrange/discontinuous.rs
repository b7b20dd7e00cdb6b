//! All polynomials of a total degree on any cell, with nodes that no neighbour shares.
//!
//! A simplex has the Lagrange nodes. A box has those points `(x_i, x_j, x_k)` of an even grid that have
//! `i + j + k <= p`. They determine `P_p` in whatever order the grid lines `x_0, ..., x_p` are taken.

use super::closed_form::{admit_size, lagrange};
use crate::algebra::expand::degree_too_high;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::Result;
use crate::base::limits;
use crate::cell::Cell;
use crate::element::definition::Functions;
use crate::element::{Definition, Element, Unknown};

/// The element `discontinuous-CELL-DEGREE`.
pub(crate) fn discontinuous(cell: Cell, degree: u32) -> Result<Element> {
    let is_a_lagrange_space = cell.is_simplex() || degree == 0;
    let mut definition =
        if is_a_lagrange_space { lagrange(cell, degree)?.definition().clone() } else { on_a_box(cell, degree)? };
    definition.name = format!("discontinuous-{cell}-{degree}");
    definition.title = Some(format!("Discontinuous P{degree} on {}", cell.with_article()));
    definition.is_discontinuous = true;
    Element::new(definition)
}

fn on_a_box(cell: Cell, degree: u32) -> Result<Definition> {
    if degree > limits::DEGREE {
        return Err(degree_too_high());
    }
    let mut monomials = cell.monomials(degree);
    monomials.retain(|monomial| monomial.degree() <= degree);
    admit_size(cell, degree, monomials.len())?;

    let lines = grid_lines(degree);
    let point = |indices: &Monomial| {
        let along_the_axes = &indices.0[..cell.dimension()];
        along_the_axes.iter().map(|&index| lines[usize::from(index)].clone()).collect()
    };
    let mut unknowns: Vec<Unknown> =
        monomials.iter().filter_map(|indices| Unknown::node(cell, point(indices))).collect();
    unknowns.sort_by_cached_key(|node| node.order(cell));
    for (number, node) in (1..).zip(&mut unknowns) {
        node.name = format!("{number}");
    }
    let members = monomials.into_iter().map(Polynomial::from).collect();
    Ok(Definition {
        unknowns,
        functions: Functions::DualIn { members, place: None },
        ..Definition::new(String::new(), cell)
    })
}

/// Evenly spaced values from -1 to 1, in Leja's order: each has the largest product of distances from those before it.
/// In rising order the nodes would keep to one corner of the box, and the functions would be huge in the opposite one.
fn grid_lines(degree: u32) -> Vec<Number> {
    let degree = i64::from(degree);
    let mut lines: Vec<Number> = Vec::new();
    for _ in 0..=degree {
        let candidates = (0..=degree).map(|step| Number::ratio(degree - 2 * step, degree));
        let distances = |x: &Number| lines.iter().fold(Number::one(), |product, line| &product * &(x - line).abs());
        let farthest = candidates.max_by_key(distances);
        lines.extend(farthest);
    }
    lines
}
