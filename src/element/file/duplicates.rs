//! Unknowns that stand twice in a file, and the nodes that are missing because of them.

use super::nodes::Entry;
use crate::algebra::Number;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::phrases::{join, tuple};
use crate::cell::Cell;
use crate::element::notation::Notation;
use std::collections::{HashMap, HashSet};

/// Names the unknowns that have no name by their positions, and refuses two with one place or one name.
pub(super) fn name_and_tell_apart(entries: &mut [Entry<'_>], notation: &Notation) -> Result<()> {
    for (entry, position) in entries.iter_mut().zip(1usize..).filter(|(entry, _)| entry.unknown.name.is_empty()) {
        entry.unknown.name = position.to_string();
    }
    let cell = notation.cell;
    let mut names = HashSet::new();
    let mut places = HashMap::new();
    for entry in entries.iter() {
        let identity = entry.unknown.identity(cell, cell.corners(cell.interior()));
        if let Some(earlier) = places.insert(identity, entry) {
            return Err(given_twice(earlier, entry, entries, notation));
        }
        if !names.insert(&entry.unknown.name) {
            let error = entry.table.error(format!("two unknowns are named `{}`", entry.unknown.name));
            return Err(error.hint("an unknown without `name` is named by its position, from 1"));
        }
    }
    Ok(())
}

fn given_twice(first: &Entry<'_>, second: &Entry<'_>, all: &[Entry<'_>], notation: &Notation) -> Error {
    let unknown = &second.unknown;
    let noun = unknown.noun();
    let message = format!(
        "the {noun} at {} is given twice, as {noun}s {} and {}",
        unknown.place(notation),
        first.unknown.name,
        unknown.name
    );
    let nodes: Vec<&[Number]> = all.iter().filter_map(|entry| entry.unknown.point()).collect();
    let missing = missing_nodes(notation.cell, &nodes);
    if missing.is_empty() || unknown.point().is_none() {
        return second.table.error(message).hint("remove one; `orbit = true` already adds a node's images");
    }
    // In the form in which the author wrote this node.
    let is_in_coordinates = second.table.get("at").is_some_and(|at| at.items().len() == notation.cell.dimension());
    let as_written = |point: &Vec<Number>| {
        tuple(if is_in_coordinates { notation.point(point) } else { notation.cell.vertex_weights(point) })
    };
    let message =
        message.replacen(&unknown.place(notation), &as_written(&unknown.point().unwrap_or_default().to_vec()), 1);
    let verb = if missing.len() == 1 { "is" } else { "are" };
    let error =
        second.table.error(format!("{message}, and {} {verb} missing", join(missing.iter().map(as_written), " and ")));
    error.hint("move one of the two there")
}

/// The places that would complete the nodes to a symmetric set, or to an even lattice, if there are as many as copies.
fn missing_nodes(cell: Cell, nodes: &[&[Number]]) -> Vec<Vec<Number>> {
    let distinct: HashSet<&[Number]> = nodes.iter().copied().collect();
    let copies = nodes.len() - distinct.len();
    let images = nodes.iter().flat_map(|node| cell.symmetries().iter().map(|symmetry| symmetry.point(node))).collect();
    let lattice_degree = (1..=limits::DEGREE).find(|&degree| cell.monomial_count(degree) == nodes.len());
    let lattice = |degree| cell.monomials(degree).iter().map(|indices| cell.lattice_point(indices, degree)).collect();

    for mut places in
        [Some(images), lattice_degree.map(lattice)].into_iter().flatten().collect::<Vec<Vec<Vec<Number>>>>()
    {
        places.retain(|place| !distinct.contains(place.as_slice()));
        places.sort();
        places.dedup();
        if places.len() == copies {
            return places;
        }
    }
    Vec::new()
}
