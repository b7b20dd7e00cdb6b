//! What is refused before anything is numbered: elements that cannot be joined, and problems that are too large.

use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::cell::{Cell, permutations};
use crate::element::unknown::Identity;
use crate::element::{Element, with_agreeing_nodes};
use crate::mesh::cutting::Cutting;
use crate::mesh::generate::GridSize;
use std::collections::BTreeSet;

/// Refuses elements that could share no unknown in a mesh, with each other or with themselves. Discontinuous ones
/// are meant to share none.
pub(crate) fn admit_together(elements: &[Element]) -> Result<()> {
    let elements = with_agreeing_nodes(elements);
    for (index, first) in elements.iter().enumerate() {
        for second in &elements[index..] {
            admit_cells(first, second)?;
            let are_meant_to_share = !(first.is_discontinuous() && second.is_discontinuous());
            if are_meant_to_share && boundary_identities(first).is_disjoint(&boundary_identities(second)) {
                let cause = if first.is(second) {
                    "it has no unknown on its boundary"
                } else {
                    "they have no unknown in common on their boundaries"
                };
                refuse!("{} and {} cannot be joined: {cause}", first.name(), second.name());
            }
        }
    }
    Ok(())
}

/// The identities of the unknowns that a neighbour could share. The least over all orientations stands for each.
fn boundary_identities(element: &Element) -> BTreeSet<Identity> {
    let cell = element.cell();
    let mut identities = BTreeSet::new();
    for unknown in element.unknowns().iter().filter(|unknown| element.definition().owner_of(unknown) != cell.interior())
    {
        let corners = cell.corners(unknown.entity);
        let Some(identity) = unknown.identity(cell, corners) else { continue };
        identities.extend(permutations(corners.len()).iter().map(|order| identity.reordered(order)).min());
    }
    identities
}

/// Refuses two elements whose cells have no facet of the same shape.
pub(crate) fn admit_cells(first: &Element, second: &Element) -> Result<()> {
    if corners_of_a_facet(first.cell()) != corners_of_a_facet(second.cell()) {
        let cells = format!("{} and {}", first.cell().with_article(), second.cell().with_article());
        refuse!("{} and {} cannot be joined: {cells} have no side of the same shape", first.name(), second.name());
    }
    Ok(())
}

fn corners_of_a_facet(cell: Cell) -> usize {
    cell.entity_vertices(cell.dimension() - 1)[0].len()
}

/// Refuses a grid before it is built, if it would have too many unknowns.
pub(crate) fn admit_grid(
    elements: &[Element],
    size: impl Into<GridSize>,
    components: usize,
    limit: usize,
) -> Result<()> {
    let size = size.into();
    let total: f64 =
        elements.iter().map(|element| functions_on_a_grid(element, size.boxes_to_a_side as f64, size.cutting)).sum();
    let mean = total / elements.len() as f64;
    admit_unknowns((mean * components as f64).round(), limit)
}

pub(crate) fn admit_unknowns(count: f64, limit: usize) -> Result<()> {
    let limit = limit.min(i32::MAX as usize);
    if count <= limit as f64 {
        return Ok(());
    }
    let limit = if limit == limits::PROBLEM_UNKNOWNS { "20 million".to_owned() } else { limit.to_string() };
    let error = Error::new(format!("the problem has {count:.0} unknowns, past the limit of {limit}"));
    Err(error.hint("use a coarser mesh, or raise the limit with --max-unknowns"))
}

/// The count of functions, or of boxes if that is larger. It is a float because `n` may be absurd.
fn functions_on_a_grid(element: &Element, n: f64, cutting: Cutting) -> f64 {
    let cell = element.cell();
    let of_unknowns = element.unknowns().iter().map(|unknown| element.definition().owner_of(unknown).dimension);
    let of_modes = std::iter::repeat_n(cell.dimension(), element.exact_basis().mode_count());
    let mut count = 0.0;
    for dimension in of_unknowns.chain(of_modes) {
        // A function on one of a triangle's three edges stands for a third of a function on each edge of the grid.
        count += entities_of_a_grid(cell, n, cutting, dimension) / cell.entity_vertices(dimension).len() as f64;
    }
    count.max(boxes_of_a_grid(cell.dimension(), n, cell.dimension()))
}

/// How many entities of dimension `k` a grid of such cells has.
fn entities_of_a_grid(cell: Cell, n: f64, cutting: Cutting, k: usize) -> f64 {
    /// Row `j` counts the simplices of each dimension inside a box of dimension `j`: in a square, 1 edge, 2 triangles.
    const SIMPLICES_INSIDE: [[f64; 4]; 4] =
        [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 1.0, 2.0, 0.0], [0.0, 1.0, 6.0, 6.0]];
    /// The same for a square that is cut in four: 1 vertex, 4 edges, 4 triangles.
    const INSIDE_A_CRISSCROSS: [f64; 4] = [1.0, 4.0, 4.0, 0.0];
    let dimension = cell.dimension();
    if !cell.is_unit_simplex() {
        return boxes_of_a_grid(dimension, n, k);
    }
    let mut inside = SIMPLICES_INSIDE;
    if cutting == Cutting::Crisscross {
        inside[2] = INSIDE_A_CRISSCROSS;
    }
    (0..=dimension).map(|j| boxes_of_a_grid(dimension, n, j) * inside[j][k]).sum()
}

/// A box of dimension `k` extends along `k` of the axes, with `n` places on each of those and `n + 1` on the others.
fn boxes_of_a_grid(dimension: usize, n: f64, k: usize) -> f64 {
    const BINOMIALS: [&[f64]; 4] = [&[1.0], &[1.0, 1.0], &[1.0, 2.0, 1.0], &[1.0, 3.0, 3.0, 1.0]];
    BINOMIALS[dimension][k] * n.powi(k as i32) * (n + 1.0).powi((dimension - k) as i32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quadratic_grid_has_a_node_at_each_half_step() {
        for (name, nodes) in [("T6", 11 * 11), ("Q9", 11 * 11), ("Tet10", 11 * 11 * 11), ("Hex27", 11 * 11 * 11)] {
            let elements = [Element::load(name).unwrap()];
            assert!(admit_grid(&elements, 5, 1, nodes).is_ok(), "{name}");
            assert!(admit_grid(&elements, 5, 1, nodes - 1).is_err(), "{name}");
        }
    }
}
