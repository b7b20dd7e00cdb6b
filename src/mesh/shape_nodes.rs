//! The nodes of a shape, which is the element that maps a reference cell onto the cells of a mesh.

use crate::cell::{Entity, Symmetry};
use crate::element::Element;

/// Where each node of a shape goes under each symmetry of its cell, rotations first.
pub(crate) fn node_permutations(shape: &Element) -> Vec<Vec<usize>> {
    let symmetries = shape.cell().symmetries();
    symmetries.iter().map(|symmetry| node_permutation(shape, symmetry)).collect()
}

/// Those that keep the sign of the Jacobian. They are half of the symmetries.
pub(crate) fn node_rotations(shape: &Element) -> Vec<Vec<usize>> {
    let mut permutations = node_permutations(shape);
    permutations.truncate(permutations.len() / 2);
    permutations
}

fn node_permutation(shape: &Element, symmetry: &Symmetry) -> Vec<usize> {
    let nodes = shape.unknowns();
    nodes.iter().filter_map(|node| node.image_among(symmetry, nodes)).collect()
}

/// A permutation of a shape's nodes that turns its cell inside out.
pub(super) fn reflection(shape: &Element) -> Vec<usize> {
    // The rotations come first, so the last symmetry is none of them.
    node_permutations(shape).pop().unwrap_or_default()
}

/// The nodes of a shape that lie on an entity of its cell, the entity's rim included.
pub(super) fn nodes_on(shape: &Element, entity: Entity) -> impl Iterator<Item = usize> {
    let nodes = shape.unknowns();
    (0..nodes.len()).filter(move |&node| shape.cell().touches(entity, nodes[node].entity))
}
