//! What the name or the number of a mesh file's group selects.
//!
//! A name is the author's choice, so it selects all groups that have it. Gmsh counts each dimension afresh, so groups
//! that share a number are unrelated: it selects the one of highest dimension, and `point 1` selects another.
//! Abaqus's surfaces, element sets and node sets are unrelated too: those that share a name must agree, or `nset top`
//! chooses one.

use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::{brief_point, join};
use crate::base::printable::shortened;
use crate::mesh::Mesh;
use crate::mesh::groups::{DIMENSION_WORDS, Fit, Group, Members, NameSpace, UNUSED_NODE};
use crate::mesh::selection::Selection;
use crate::mesh::topology::Side;
use std::cmp::Reverse;

/// What a word names among the groups of a mesh.
pub(super) enum Named {
    /// No group has the name.
    Nothing,
    /// Only groups of cells have the name.
    Cells,
    /// A node set has the name, and has all the nodes of some cell.
    NodesOfCells,
    Sides {
        sides: Vec<Side>,
        /// How the name was taken, where a user might expect otherwise.
        note: Option<String>,
    },
}

/// A group that a word names, and how well.
struct Candidate<'a> {
    group: &'a Group,
    fit: Fit,
}

pub(super) fn find(mesh: &Mesh, boundary: &[Side], word: &str) -> Result<Named> {
    let mut candidates = candidates(mesh, word);
    if candidates.is_empty() {
        return Ok(Named::Nothing);
    }
    let namesakes = name_spaces(candidates.iter().map(|candidate| candidate.group));
    let lists_cells = candidates.iter().any(|candidate| matches!(candidate.group.members, Members::Cells));
    let without_sides = if lists_cells { Named::Cells } else { Named::NodesOfCells };
    candidates.retain(|candidate| !holds_cells(mesh, boundary, candidate.group));
    let Some(best_fit) = candidates.iter().map(|candidate| candidate.fit).max() else { return Ok(without_sides) };
    candidates.retain(|candidate| candidate.fit == best_fit);
    let mut groups: Vec<&Group> = candidates.iter().map(|candidate| candidate.group).collect();
    groups.sort_by_key(|group| Reverse(group.dimension()));

    let mut notes = Vec::new();
    if best_fit == Fit::Number && groups.len() > 1 {
        notes.push(shared_number(word, &groups));
        groups.truncate(1);
    }
    if namesakes.len() > 1 && !groups.iter().all(|group| is_off_the_mesh(group)) {
        groups.retain(|group| !is_off_the_mesh(group));
        let shared_name = SharedName::new(mesh, boundary, &groups);
        notes.extend(shared_name.admit(&namesakes)?);
        groups = shared_name.groups_in(shared_name.taken());
    }
    sides_of(mesh, boundary, word, &groups, notes)
}

/// What the chosen groups hold, which must be something.
fn sides_of(mesh: &Mesh, boundary: &[Side], word: &str, groups: &[&Group], mut notes: Vec<String>) -> Result<Named> {
    let context = format!("the group `{}`", shortened(word, 60));
    let selection = members(mesh, boundary, groups).map_err(|error| error.within(&context))?;
    if selection.sides.is_empty() {
        match mesh.lost_groups {
            Some(cause) => refuse!("{context} is empty: {cause}"),
            None => refuse!("{context} is empty: the file names it, but puts no part of the mesh in it"),
        }
    }
    if let Some(node) = selection.skipped_node {
        notes.push(corners_alone(mesh, &context, node));
    }
    let note = (!notes.is_empty()).then(|| notes.join("; "));
    Ok(Named::Sides { sides: selection.sides, note })
}

/// The groups that a word fits: as it stands, or else after a name space or a dimension, as in `nset top` or `curve 3`.
fn candidates<'a>(mesh: &'a Mesh, word: &str) -> Vec<Candidate<'a>> {
    let mut found = candidates_among(mesh, word, |_| true);
    let Some((prefix, name)) = word.split_once(' ') else { return found };
    if found.is_empty()
        && let Some(space) = NameSpace::ALL.into_iter().find(|space| space.keyword().eq_ignore_ascii_case(prefix))
    {
        found = candidates_among(mesh, name.trim(), |group| group.name_space == Some(space));
    }
    if found.is_empty()
        && let Some(dimension) = DIMENSION_WORDS.iter().position(|known| known.eq_ignore_ascii_case(prefix))
    {
        found = candidates_among(mesh, name.trim(), |group| group.dimension() == Some(dimension));
    }
    found
}

fn candidates_among<'a>(mesh: &'a Mesh, name: &str, is_wanted: impl Fn(&Group) -> bool) -> Vec<Candidate<'a>> {
    let wanted = mesh.groups.iter().filter(|group| is_wanted(group));
    wanted.filter_map(|group| Some(Candidate { group, fit: group.fit(name)? })).collect()
}

/// The name spaces of some groups, each once, in the order of preference.
fn name_spaces<'a>(groups: impl Iterator<Item = &'a Group>) -> Vec<NameSpace> {
    let present: Vec<NameSpace> = groups.filter_map(|group| group.name_space).collect();
    NameSpace::ALL.into_iter().filter(|space| present.contains(space)).collect()
}

/// The groups that a condition can act on, for a name that several of Abaqus's name spaces have.
struct SharedName<'a> {
    mesh: &'a Mesh,
    boundary: &'a [Side],
    name: String,
    groups: Vec<&'a Group>,
    spaces: Vec<NameSpace>,
}

impl<'a> SharedName<'a> {
    fn new(mesh: &'a Mesh, boundary: &'a [Side], groups: &[&'a Group]) -> Self {
        let name = shortened(groups[0].name.as_deref().unwrap_or_default(), 60);
        Self { mesh, boundary, name, groups: groups.to_vec(), spaces: name_spaces(groups.iter().copied()) }
    }

    /// The name space in which the name is taken.
    fn taken(&self) -> NameSpace {
        self.spaces[0]
    }

    fn groups_in(&self, space: NameSpace) -> Vec<&'a Group> {
        self.groups.iter().copied().filter(|group| group.name_space == Some(space)).collect()
    }

    /// Refuses name spaces that differ. Returns a note if the choice matters. `namesakes` are all that have the name.
    fn admit(&self, namesakes: &[NameSpace]) -> Result<Option<String>> {
        if self.spaces.len() == 1 {
            return Ok(Some(self.note_on_unusable(namesakes)));
        }
        let taken = self.select(self.taken())?;
        let mut note = None;
        for &space in &self.spaces[1..] {
            let other = self.select(space)?;
            if other.has_the_sides_of(&taken) {
                continue;
            }
            // Nodes cannot tell a side from a gap one cell wide, so the listed sides say better what both mean.
            let differs_only_in_gaps = space == NameSpace::NodeSet && other.has_the_nodes_of(&taken);
            if !differs_only_in_gaps {
                let error = Error::new(format!("{}, but select different parts of the mesh", self.clash()));
                return Err(error.hint(self.remedy()));
            }
            note = Some(self.note_on_node_set());
        }
        Ok(note)
    }

    fn select(&self, space: NameSpace) -> Result<Selection<'a>> {
        members(self.mesh, self.boundary, &self.groups_in(space)).map_err(|error| {
            let context = format!("the {} `{}`", space.noun(), self.name);
            error.within(context).hint_first(&format!("{}: {}", self.clash(), self.remedy()))
        })
    }

    fn clash(&self) -> String {
        format!("the {} share the name `{}`", nouns(&self.spaces), self.name)
    }

    fn remedy(&self) -> String {
        let spellings = self.spaces.iter().map(|space| format!("\"{} {}\"", space.keyword(), self.name));
        format!("write {}", join(spellings, " or "))
    }

    fn note_on_node_set(&self) -> String {
        let name = &self.name;
        let taken = self.taken().noun();
        format!(
            "`{name}` is taken as the {taken}; \"nset {name}\" has the same nodes, but selects every side between them"
        )
    }

    fn note_on_unusable(&self, namesakes: &[NameSpace]) -> String {
        let unusable: Vec<NameSpace> = namesakes.iter().copied().filter(|&space| space != self.taken()).collect();
        format!(
            "`{}` is taken as the {}, since a condition cannot act on the {} of that name",
            self.name,
            self.taken().noun(),
            nouns(&unusable)
        )
    }
}

/// Such as `surface and the node set`.
fn nouns(spaces: &[NameSpace]) -> String {
    join(spaces.iter().map(|space| space.noun()), " and the ")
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

/// All that some groups hold, as sides of cells.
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
        "{group} has the corners of a side but not its mid-side node at {}, \
         so it selects only the corners of such sides; \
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
