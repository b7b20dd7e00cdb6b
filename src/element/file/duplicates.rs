//! Unknowns that stand twice in a file, and the nodes that are missing because of them.

use super::nodes::Entry;
use crate::algebra::Number;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::phrases::{join, tuple};
use crate::cell::Cell;
use crate::element::Operator;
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
    let noun = second.unknown.noun();
    let names = format!("{noun}s {} and {}", first.unknown.name, second.unknown.name);
    let twice_at = |place: String| match second.unknown.operator {
        Operator::Value => format!("the {noun} at {place} is given twice, as {names}"),
        _ => format!("the {place} is given twice, as {names}"),
    };

    let nodes: Vec<&[Number]> = all.iter().filter_map(|entry| entry.unknown.point()).collect();
    let missing = missing_nodes(notation.cell, &nodes);
    let Some(point) = second.unknown.point().filter(|_| !missing.is_empty()) else {
        let error = second.table.error(twice_at(second.unknown.place(notation)));
        return error.hint("remove one; `orbit = true` already adds a node's images");
    };

    // In the form in which the author wrote this node.
    let is_in_coordinates = second.table.get("at").is_some_and(|at| at.items().len() == notation.cell.dimension());
    let as_written = |point: &[Number]| {
        tuple(if is_in_coordinates { notation.point(point) } else { notation.cell.vertex_weights(point) })
    };
    let places = join(missing.iter().map(|place| as_written(place)), " and ");
    let verb = if missing.len() == 1 { "is" } else { "are" };
    let message = format!("{}, and {places} {verb} missing", twice_at(as_written(point)));
    second.table.error(message).hint("move one of the two there")
}

/// The places that would complete the nodes to a symmetric set, or to an even lattice, if there are as many as copies.
fn missing_nodes(cell: Cell, nodes: &[&[Number]]) -> Vec<Vec<Number>> {
    let distinct: HashSet<&[Number]> = nodes.iter().copied().collect();
    let copies = nodes.len() - distinct.len();
    for mut places in [images(cell, nodes), even_lattice(cell, nodes.len())] {
        places.retain(|place| !distinct.contains(place.as_slice()));
        places.sort();
        places.dedup();
        if places.len() == copies {
            return places;
        }
    }
    Vec::new()
}

fn images(cell: Cell, nodes: &[&[Number]]) -> Vec<Vec<Number>> {
    let mut images = Vec::new();
    for node in nodes {
        images.extend(cell.symmetries().iter().map(|symmetry| symmetry.point(node)));
    }
    images
}

/// The nodes of the Lagrange element that has so many; none if there is no such element.
fn even_lattice(cell: Cell, count: usize) -> Vec<Vec<Number>> {
    let Some(degree) = (1..=limits::DEGREE).find(|&degree| cell.monomial_count(degree) == count) else {
        return Vec::new();
    };
    cell.monomials(degree).iter().map(|indices| cell.lattice_point(indices, degree)).collect()
}
