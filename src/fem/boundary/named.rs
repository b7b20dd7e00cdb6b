//! What the name or the number of a mesh file's group selects.
//!
//! A name is the author's choice, so it selects all groups that have it. Gmsh counts each dimension afresh, so groups
//! that share a number are unrelated: it selects the one of highest dimension, and `point 1` selects another.

use crate::base::error::{Error, Result};
use crate::base::phrases::join;
use crate::base::printable::shortened;
use crate::mesh::Mesh;
use crate::mesh::groups::{DIMENSION_WORDS, Fit, Group, Members};
use crate::mesh::selection::Selection;
use crate::mesh::topology::Side;
use std::cmp::Reverse;

pub(super) enum Named {
    Nothing,
    /// Only groups of cells have the name.
    Cells,
    Sides {
        sides: Vec<Side>,
        note: Option<String>,
    },
}

pub(super) fn find(mesh: &Mesh, boundary: &[Side], word: &str) -> Result<Named> {
    let mut candidates = fitting(mesh, word);
    if candidates.is_empty() {
        return Ok(Named::Nothing);
    }
    candidates.retain(|(_, group)| !holds_cells(mesh, boundary, group));
    let Some(best) = candidates.iter().map(|&(fit, _)| fit).max() else { return Ok(Named::Cells) };
    let mut groups: Vec<&Group> = candidates.iter().filter(|&&(fit, _)| fit == best).map(|&(_, group)| group).collect();
    // Node sets have no dimension and come last, so they add only what listed sides leave out.
    groups.sort_by_key(|group| Reverse(group.dimension()));
    let mut note = None;
    if best == Fit::Number && groups.len() > 1 {
        note = Some(shared_number(word, &groups));
        groups.truncate(1);
    }
    let context = format!("the group `{}`", shortened(word, 60));
    let sides = members(mesh, boundary, &groups).map_err(|error| error.within(&context))?;
    if sides.is_empty() {
        return Err(Error::new(match mesh.lost_groups {
            Some(cause) => format!("{context} is empty: {cause}"),
            None => format!("{context} is empty: the file names it, but puts no part of the mesh in it"),
        }));
    }
    Ok(Named::Sides { sides, note })
}

/// The groups that a word fits: as it stands, or else as a dimension and a group, such as `curve 3`.
fn fitting<'a>(mesh: &'a Mesh, word: &str) -> Vec<(Fit, &'a Group)> {
    let fits = |word: &str| mesh.groups.iter().filter_map(|group| Some((group.fit(word)?, group))).collect::<Vec<_>>();
    let mut found = fits(word);
    if found.is_empty()
        && let Some((first, rest)) = word.split_once(' ')
        && let Some(dimension) = DIMENSION_WORDS.iter().position(|known| known.eq_ignore_ascii_case(first))
    {
        found = fits(rest.trim());
        found.retain(|(_, group)| group.dimension() == Some(dimension));
    }
    found
}

fn holds_cells(mesh: &Mesh, boundary: &[Side], group: &Group) -> bool {
    match &group.members {
        Members::Cells => true,
        Members::Nodes(nodes) => mesh.is_region(nodes, boundary),
        Members::Entities { .. } | Members::Unreadable(_) => false,
    }
}

fn members(mesh: &Mesh, boundary: &[Side], groups: &[&Group]) -> Result<Vec<Side>> {
    let cells_at_vertices = mesh.cells_at_vertices();
    let mut selection = Selection::new(mesh);
    for group in groups {
        match &group.members {
            Members::Entities { vertices, .. } => selection.add_entities(vertices, &cells_at_vertices)?,
            Members::Nodes(nodes) => selection.add_node_set(nodes, boundary)?,
            Members::Unreadable(error) => return Err(error.clone()),
            Members::Cells => {}
        }
    }
    Ok(selection.sides)
}

fn shared_number(number: &str, groups: &[&Group]) -> String {
    let spelt = |group: &&Group| format!("\"{} {number}\"", DIMENSION_WORDS[group.dimension().unwrap_or(0)]);
    format!(
        "several groups have the number {number}, and it is taken as {}, not as {}; write one of these to choose",
        spelt(&groups[0]),
        join(groups[1..].iter().map(spelt), " or ")
    )
}
