//! What the name or the number of a mesh file's group selects.
//!
//! A name is the author's choice, so it selects all groups that have it. Gmsh counts each dimension afresh, so groups
//! that share a number are unrelated: it selects the one of highest dimension, and `point 1` selects another.
//! Abaqus's surfaces, element sets and node sets are unrelated too: those that share a name must agree, or `nset top`
//! chooses one.

use crate::base::error::{Error, Result};
use crate::base::phrases::{brief_point, join};
use crate::base::printable::shortened;
use crate::mesh::Mesh;
use crate::mesh::groups::{DIMENSION_WORDS, Fit, Group, Members, NameSpace, UNUSED_NODE};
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
    let namesakes = name_spaces(candidates.iter().map(|&(_, group)| group));
    candidates.retain(|(_, group)| !holds_cells(mesh, boundary, group));
    let Some(best) = candidates.iter().map(|&(fit, _)| fit).max() else { return Ok(Named::Cells) };
    let mut groups: Vec<&Group> = candidates.iter().filter(|&&(fit, _)| fit == best).map(|&(_, group)| group).collect();
    groups.sort_by_key(|group| Reverse(group.dimension()));
    let mut notes = Vec::new();
    if best == Fit::Number && groups.len() > 1 {
        notes.push(shared_number(word, &groups));
        groups.truncate(1);
    }
    if namesakes.len() > 1 && !groups.iter().all(|group| is_off_the_mesh(group)) {
        groups.retain(|group| !is_off_the_mesh(group));
        notes.extend(keep_one_name_space(mesh, boundary, &mut groups, &namesakes)?);
    }
    let context = format!("the group `{}`", shortened(word, 60));
    let selection = members(mesh, boundary, &groups).map_err(|error| error.within(&context))?;
    if selection.sides.is_empty() {
        return Err(Error::new(match mesh.lost_groups {
            Some(cause) => format!("{context} is empty: {cause}"),
            None => format!("{context} is empty: the file names it, but puts no part of the mesh in it"),
        }));
    }
    notes.extend(selection.skipped_node.map(|node| corners_alone(mesh, &context, node)));
    Ok(Named::Sides { sides: selection.sides, note: (!notes.is_empty()).then(|| notes.join("; ")) })
}

/// The groups that a word fits: as it stands, or else after a name space or a dimension, as in `nset top` or `curve 3`.
fn fitting<'a>(mesh: &'a Mesh, word: &str) -> Vec<(Fit, &'a Group)> {
    let fits = |word: &str, is_wanted: &dyn Fn(&Group) -> bool| {
        let wanted = mesh.groups.iter().filter(|group| is_wanted(group));
        wanted.filter_map(|group| Some((group.fit(word)?, group))).collect::<Vec<_>>()
    };
    let mut found = fits(word, &|_| true);
    let Some((first, rest)) = word.split_once(' ') else { return found };
    if found.is_empty()
        && let Some(space) = NameSpace::ALL.into_iter().find(|space| space.keyword().eq_ignore_ascii_case(first))
    {
        found = fits(rest.trim(), &|group| group.name_space == Some(space));
    }
    if found.is_empty()
        && let Some(dimension) = DIMENSION_WORDS.iter().position(|known| known.eq_ignore_ascii_case(first))
    {
        found = fits(rest.trim(), &|group| group.dimension() == Some(dimension));
    }
    found
}

fn name_spaces<'a>(groups: impl Iterator<Item = &'a Group>) -> Vec<NameSpace> {
    let present: Vec<NameSpace> = groups.filter_map(|group| group.name_space).collect();
    NameSpace::ALL.into_iter().filter(|space| present.contains(space)).collect()
}

/// Keeps the groups of one name space, or refuses if they differ. Returns a note if the choice matters.
fn keep_one_name_space(
    mesh: &Mesh,
    boundary: &[Side],
    groups: &mut Vec<&Group>,
    namesakes: &[NameSpace],
) -> Result<Option<String>> {
    let name = shortened(groups[0].name.as_deref().unwrap_or_default(), 60);
    let spaces = name_spaces(groups.iter().copied());
    let taken = spaces[0];
    let nouns = |spaces: &[NameSpace]| join(spaces.iter().map(|space| space.noun()), " and the ");
    let spellings = join(spaces.iter().map(|space| format!("\"{} {name}\"", space.keyword())), " or ");
    let shared = format!("the {} share the name `{name}`", nouns(&spaces));
    let select = |space: NameSpace| {
        let own: Vec<&Group> = groups.iter().copied().filter(|group| group.name_space == Some(space)).collect();
        let context = format!("the {} `{name}`", space.noun());
        members(mesh, boundary, &own)
            .map_err(|error| error.within(context).hint_first(&format!("{shared}: write {spellings}")))
    };

    let mut note = None;
    for &space in &spaces[1..] {
        let first = select(taken)?;
        let other = select(space)?;
        if other.has_the_sides_of(&first) {
            continue;
        }
        if space != NameSpace::NodeSet || !other.has_the_nodes_of(&first) {
            let error = Error::new(format!("{shared}, but select different parts of the mesh"));
            return Err(error.hint(format!("write {spellings}")));
        }
        // Nodes cannot tell a side from a gap one cell wide, so the listed sides say better what both mean.
        note = Some(format!(
            "`{name}` is taken as the {}; \"nset {name}\" has the same nodes, but selects every side between them",
            taken.noun()
        ));
    }
    if spaces.len() == 1 {
        let others: Vec<NameSpace> = namesakes.iter().copied().filter(|&space| space != taken).collect();
        note = Some(format!(
            "`{name}` is taken as the {}, since a condition cannot act on the {} of that name",
            taken.noun(),
            nouns(&others)
        ));
    }
    groups.retain(|group| group.name_space == Some(taken));
    Ok(note)
}

/// Whether a group holds nothing, or only reference points.
fn is_off_the_mesh(group: &Group) -> bool {
    match &group.members {
        Members::Nodes(nodes) => nodes.iter().all(|&node| node == UNUSED_NODE),
        Members::Entities { vertices, .. } => vertices.items.is_empty(),
        Members::Cells | Members::Unreadable(_) => false,
    }
}

fn holds_cells(mesh: &Mesh, boundary: &[Side], group: &Group) -> bool {
    match &group.members {
        Members::Cells => true,
        Members::Nodes(nodes) => mesh.is_region(nodes, boundary),
        Members::Entities { .. } | Members::Unreadable(_) => false,
    }
}

fn members<'a>(mesh: &'a Mesh, boundary: &[Side], groups: &[&Group]) -> Result<Selection<'a>> {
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
    Ok(selection)
}

fn corners_alone(mesh: &Mesh, group: &str, skipped_node: usize) -> String {
    format!(
        "{group} has the corners of a side but not its mid-side node at {}, so it selects only the corners of such sides; \
         add the mid-side nodes, or use a surface, to select them whole",
        brief_point(&mesh.nodes[skipped_node][..mesh.dimension()])
    )
}

fn shared_number(number: &str, groups: &[&Group]) -> String {
    let spelt = |group: &&Group| format!("\"{} {number}\"", DIMENSION_WORDS[group.dimension().unwrap_or(0)]);
    format!(
        "several groups have the number {number}, and it is taken as {}, not as {}; write one of these to choose",
        spelt(&groups[0]),
        join(groups[1..].iter().map(spelt), " or ")
    )
}
