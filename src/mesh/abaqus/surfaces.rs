//! `*SURFACE`: faces of elements, or nodes.

use super::assembly::Assembly;
use super::card::Card;
use super::elements::Elements;
use super::entry::entries;
use super::sets::Sets;
use super::types::faces;
use crate::base::error::{Error, Result, refuse};
use crate::base::printable::shortened;
use crate::mesh::groups::Members;
use crate::mesh::topology::{Key, key};
use crate::mesh::{Lists, Mesh};
use std::cell::LazyCell;
use std::collections::HashSet;

/// Each surface with its qualified name.
pub(super) fn read(
    assembly: &Assembly<'_>,
    mesh: &Mesh,
    elements: &Elements<'_>,
    element_sets: &Sets<'_>,
    node_sets: &Sets<'_>,
) -> Result<Vec<(String, Members)>> {
    let boundary: LazyCell<HashSet<Key>, _> =
        LazyCell::new(|| mesh.boundary().into_iter().map(|side| key(mesh.corners(side))).collect());
    let is_free = |vertices: &[u32]| boundary.contains(&key(vertices.iter().copied()));
    let mut surfaces = Vec::new();
    for card in assembly.cards_named("SURFACE") {
        let members = match card.keyword.value("TYPE").map(str::to_uppercase).as_deref() {
            None | Some("ELEMENT") => by_faces(card, elements, element_sets, &is_free),
            Some("NODE") => by_nodes(card, node_sets),
            Some("SEGMENTS" | "CYLINDER" | "REVOLUTION") => {
                let error = card.error("it is an analytical surface, which is no part of the mesh");
                Err(error.hint("surfaces of TYPE=ELEMENT and TYPE=NODE are read"))
            }
            Some(_) => Err(card.error("only surfaces of TYPE=ELEMENT and TYPE=NODE are read")),
        };
        let members = card.allow(&["NAME", "TYPE", "INTERNAL", "TRIM", "PROPERTY", "FILLETRADIUS"]).and(members);
        surfaces.push((assembly.qualified(card, card.require("NAME")?), members.unwrap_or_else(Members::Unreadable)));
    }
    Ok(surfaces)
}

/// A line is a node or a node set, and perhaps a weight.
fn by_nodes(card: &Card<'_>, node_sets: &Sets<'_>) -> Result<Members> {
    let mut nodes = Vec::new();
    for &line in &card.data {
        let named = entries(line).next().unwrap_or(line);
        nodes.extend(node_sets.resolve(card, named.text).map_err(|error| named.blame_all(error))?);
    }
    Ok(Members::Nodes(nodes))
}

/// A line is an element or an element set, and the name of a face.
fn by_faces(
    card: &Card<'_>,
    elements: &Elements<'_>,
    element_sets: &Sets<'_>,
    is_free: &dyn Fn(&[u32]) -> bool,
) -> Result<Members> {
    let mut vertices = Lists::default();
    for &line in &card.data {
        let mut entries = entries(line);
        let named = entries.next().unwrap_or(line);
        let face = entries.next().map_or(String::new(), |face| face.text.to_uppercase());
        for element in element_sets.resolve(card, named.text).map_err(|error| named.blame_all(error))? {
            for facet in facets(elements, element, &face, is_free).map_err(|error| line.blame_all(error))? {
                vertices.push(facet);
            }
        }
    }
    Ok(Members::Entities { dimension: elements.dimension - 1, vertices })
}

/// The vertices of an element's face. With no face named, those of all its faces that no other cell shares.
fn facets(
    elements: &Elements<'_>,
    element: u32,
    face: &str,
    is_free: &dyn Fn(&[u32]) -> bool,
) -> Result<Vec<Vec<u32>>> {
    let label = elements.labels[element as usize];
    let vertices = elements.vertices(element);
    let Some(cell) = elements.element_type(element).map(|element_type| element_type.cell) else {
        refuse!("element {label} has no faces");
    };
    if cell.dimension() + 1 == elements.dimension && matches!(face, "" | "SPOS" | "SNEG") {
        return Ok(vec![vertices.to_vec()]);
    }
    let no_such_face = || Error::new(format!("the {cell} {label} has no face `{}` to act on", shortened(face, 30)));
    if cell.dimension() < elements.dimension {
        return Err(no_such_face());
    }
    let all = faces(cell).iter().map(|corners| corners.iter().map(|&corner| vertices[corner]).collect::<Vec<_>>());
    if face.is_empty() {
        return Ok(all.filter(|facet| is_free(facet)).collect());
    }
    // A continuum's faces are S1, S2, ..., a membrane's edges E1, E2, ..., and a truss's ends END1, END2.
    let number = ["END", "E", "S"].iter().find_map(|prefix| face.strip_prefix(prefix)?.parse::<usize>().ok());
    let facet = all.zip(1..).find(|(_, index)| Some(*index) == number).ok_or_else(no_such_face)?.0;
    Ok(vec![facet])
}
