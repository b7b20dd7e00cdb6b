//! Whether the forces of a uniform stress cancel at every interior unknown of every mesh.
//!
//! The vertices of a mesh can be moved one by one, so the sum of the forces at an unknown must vanish term by term. Put
//! the origin at a vertex of the unknown's entity. A term's vertices, together with that entity, then span either a
//! side or the whole cell. So a term occurs in one cell alone, and must be zero, or in the two cells at one side, and
//! must cancel between them. No other cell has any part in it, and the ways in which two sides can meet are few.
//!
//! In a mesh of parallelograms the edges that leave one vertex can be moved one by one, and the same argument holds.

use super::exact_element::{CellClass, ExactElement};
use super::force::Force;
use crate::element::sides::{LaidSide, Sides};
use crate::element::unknown::Identity;
use std::collections::BTreeMap;

/// Where a force must vanish. Elements and functions go by their index.
#[derive(Clone, Debug)]
pub(in crate::analysis) enum Place {
    /// The part of a function's force that no neighbour can take up.
    InACell { element: usize, function: usize },
    /// The sum from two cells, for a function of the near one.
    AcrossASide { near: LaidSide, far: LaidSide, function: usize },
}

/// The part of each shared function's force that belongs to one side, and that function's index.
type ForcesOnASide = BTreeMap<Identity, (usize, Force)>;

pub(in crate::analysis) fn forces_that_must_vanish(
    elements: &[ExactElement],
    sides: &Sides,
    class: CellClass,
) -> Vec<(Place, Force)> {
    let forces: Vec<Vec<Force>> = elements.iter().map(ExactElement::forces).collect();
    let mut found = Vec::new();
    for (element, exact) in elements.iter().enumerate() {
        for (function, force) in forces[element].iter().enumerate() {
            found.push((Place::InACell { element, function }, part_within_the_cell(exact, function, force, class)));
        }
    }

    let meetings = sides.meetings();
    let mut on_sides: BTreeMap<&LaidSide, ForcesOnASide> = BTreeMap::new();
    for side in meetings.iter().flat_map(|(near, far)| [near, far]) {
        let compute = || parts_on_a_side(&elements[side.element], &forces[side.element], side, class);
        on_sides.entry(side).or_insert_with(compute);
    }
    // An unknown that only the far cell has is one that only the near cell has in another meeting.
    for (near, far) in &meetings {
        for (identity, (function, force)) in &on_sides[near] {
            let sum = on_sides[far].get(identity).map_or_else(|| force.clone(), |(_, across)| force.plus(across));
            found.push((Place::AcrossASide { near: near.clone(), far: far.clone(), function: *function }, sum));
        }
    }
    found
}

fn part_within_the_cell(exact: &ExactElement, function: usize, force: &Force, class: CellClass) -> Force {
    let cell = exact.cell();
    let entity = exact.element.unknowns().get(function).map_or(cell.interior(), |unknown| unknown.entity);
    let lie_on_a_side = |vertices: &[usize]| {
        let mut sides_at_the_unknown = cell.facets().filter(|&facet| cell.touches(facet, entity));
        sides_at_the_unknown.any(|facet| vertices.iter().all(|vertex| cell.corners(facet).contains(vertex)))
    };
    force.seen_from(cell.corners(entity)[0], cell, class).terms_where(|vertices| !lie_on_a_side(vertices))
}

fn parts_on_a_side(exact: &ExactElement, forces: &[Force], side: &LaidSide, class: CellClass) -> ForcesOnASide {
    let cell = exact.cell();
    let mut parts = ForcesOnASide::new();
    for (function, unknown) in exact.element.unknowns().iter().enumerate() {
        let Some(identity) = unknown.identity(cell, &side.corners) else { continue };
        // Both cells take the same vertex for the origin: the first of the side that the entity has.
        let Some(&base) = side.corners.iter().find(|corner| cell.corners(unknown.entity).contains(corner)) else {
            continue;
        };
        parts.insert(identity, (function, forces[function].seen_from(base, cell, class).part_on(&side.corners)));
    }
    parts
}
