//! The order in which Basix needs the unknowns.
//!
//! Basix works out how unknowns change places when an edge is reversed, or a face turned, on its first edge and first
//! face alone, and applies that to all the others. So all entities of one dimension must list their unknowns alike,
//! each in its own coordinates. We order the first, and carry that order to the others by the cell's symmetries.

use crate::algebra::Number;
use crate::base::error::{Error, Result};
use crate::cell::{Cell, Entity, Symmetry};
use crate::element::Element;

/// Basix numbers the vertices of a box with x fastest, where we go round.
pub(super) fn basix_vertex(cell: Cell, vertex: usize) -> usize {
    if cell.is_simplex() { vertex } else { [0, 1, 3, 2, 4, 5, 7, 6][vertex] }
}

/// Our numbers for an entity's vertices, in Basix's order: that of their numbers there.
pub(super) fn corners(cell: Cell, entity: Entity) -> Vec<usize> {
    let mut corners = cell.corners(entity).to_vec();
    corners.sort_by_key(|&vertex| basix_vertex(cell, vertex));
    corners
}

/// Refuses unknowns that two cells could not share under every numbering of their vertices.
pub(super) fn admit_symmetry(element: &Element) -> Result<()> {
    let cell = element.cell();
    let generators = cell.symmetry_generators();
    for (index, unknown) in element.unknowns().iter().enumerate() {
        if element.definition().owner_of(unknown) != cell.interior() {
            for symmetry in &generators {
                image(element, index, symmetry)?;
            }
        }
    }
    Ok(())
}

/// The indices of the unknowns on an entity, in the order for Basix.
pub(super) fn unknowns_on(element: &Element, entity: Entity) -> Result<Vec<usize>> {
    let cell = element.cell();
    if element.is_discontinuous() {
        let count = if entity == cell.interior() { element.unknown_count() } else { 0 };
        return Ok((0..count).collect());
    }
    let first = Entity { index: 0, ..entity };
    let unknowns = element.unknowns();
    let mut on_first: Vec<usize> = (0..unknowns.len()).filter(|&index| unknowns[index].entity == first).collect();
    on_first.sort_by_cached_key(|&index| local_coordinates(cell, first, unknowns[index].position()));
    let symmetry = carrying(cell, first, entity)?;
    on_first.into_iter().map(|index| image(element, index, symmetry)).collect()
}

/// How far a point lies along each axis of an entity. On the first entity any order would do; this is a plain one.
fn local_coordinates(cell: Cell, entity: Entity, point: [f64; 3]) -> Vec<Number> {
    let corners = corners(cell, entity);
    let axis_ends = if corners.len() == entity.dimension + 1 { [1, 2, 3] } else { [1, 2, 4] };
    let origin = cell.vertex(corners[0]);
    // The first entity's axes are at right angles, so a projection gives each coordinate.
    let along = |&end: &usize| {
        let tip = cell.vertex(corners[end]);
        Number::from_f64((0..3).map(|axis| (tip[axis] - origin[axis]) * (point[axis] - origin[axis])).sum())
    };
    axis_ends[..entity.dimension].iter().map(along).collect()
}

/// A symmetry that takes each vertex of one entity to the vertex in the same place of another.
fn carrying(cell: Cell, from: Entity, to: Entity) -> Result<&'static Symmetry> {
    let sources = corners(cell, from);
    let targets = corners(cell, to);
    let carries =
        |symmetry: &&Symmetry| sources.iter().map(|&vertex| symmetry.vertices[vertex]).eq(targets.iter().copied());
    let unlike = || Error::new(format!("{} and {} are not alike", cell.describe(from), cell.describe(to)));
    cell.symmetries().iter().find(carries).ok_or_else(unlike)
}

fn image(element: &Element, index: usize, symmetry: &Symmetry) -> Result<usize> {
    let unknowns = element.unknowns();
    unknowns[index].image_among(symmetry, unknowns).ok_or_else(|| {
        Error::new(format!(
            "Basix needs the same unknowns on all like entities, both ways round, and {} has no image under {}",
            element.text().describe(index),
            symmetry.describe()
        ))
    })
}
