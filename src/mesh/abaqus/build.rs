//! Makes a mesh of what was read. The elements of the highest dimension are its cells, and the sets are its groups.

use super::assembly::Assembly;
use super::elements::{Block, Elements};
use super::nodes::Nodes;
use super::sets::Sets;
use crate::base::error::{Result, refuse};
use crate::mesh::groups::{Group, Members, NameSpace};
use crate::mesh::numbering::positions;
use crate::mesh::omission::{MissingCells, Reason};
use crate::mesh::{Lists, Mesh};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

pub(super) fn cells(nodes: &Nodes, elements: &Elements<'_>) -> Result<Mesh> {
    if nodes.points.is_empty() {
        refuse!("the file has no nodes under *NODE; is the mesh in another file, or was the part never meshed?");
    }
    if elements.dimension == 0 {
        refuse!("the file has nodes, but no cells under *ELEMENT");
    }
    let mut mesh = Mesh { nodes: nodes.points.clone(), missing_cells: missing_cells(elements), ..Mesh::default() };
    for block in elements.blocks.iter().filter(|block| !block.elements.is_empty()) {
        let Some(element_type) =
            block.element_type.filter(|element_type| element_type.cell.dimension() == elements.dimension)
        else {
            continue;
        };
        if let Some(structure) = element_type.structure {
            let name = block.card.require("TYPE")?;
            let plain = if elements.dimension == 1 { "T3D2" } else { "CPS4" };
            return Err(block
                .card
                .error(format!("the element type {name} is a {structure}, and only continuum cells are read"))
                .hint(format!("to take only its shape, change the type to one such as {plain}")));
        }
        let shape = mesh.shape_index(element_type.cell, element_type.nodes)?;
        let order = positions(&mesh.shapes[usize::from(shape)], &element_type.places());
        for element in block.elements.clone().map(|element| element as usize) {
            let listed = elements.nodes.get(element);
            mesh.push_cell(shape, elements.labels[element], order.iter().map(|&position| listed[position]));
        }
    }
    admit_structures(&mesh, elements)?;
    Ok(mesh)
}

/// Gmsh puts its lines and faces in sets named `Line1`, `Surface1`, ...
fn is_gmsh_line_or_face(block: &Block<'_>) -> bool {
    let set = block.card.keyword.value("ELSET").unwrap_or_default();
    ["Line", "Surface"].iter().any(|word| set.strip_prefix(word).is_some_and(|tag| tag.parse::<u64>().is_ok()))
}

/// Gmsh saves only physical groups in this format too.
fn missing_cells(elements: &Elements<'_>) -> Option<MissingCells> {
    let is_from_gmsh = elements.blocks.iter().all(is_gmsh_line_or_face);
    let saved = elements.dimension;
    (is_from_gmsh && saved < 3).then_some(MissingCells { saved, missing: saved + 1, reason: Reason::PerhapsNoGroup })
}

/// Elements of a lower dimension may mark sides of the cells. Elsewhere they carry load, and must not be dropped.
fn admit_structures(mesh: &Mesh, elements: &Elements<'_>) -> Result<()> {
    let cells_at_vertices = std::cell::LazyCell::new(|| mesh.cells_at_vertices());
    for block in &elements.blocks {
        let Some(element_type) =
            block.element_type.filter(|element_type| element_type.cell.dimension() < elements.dimension)
        else {
            continue;
        };
        // A mesher also saves lines that only helped to draw the model.
        if element_type.structure.is_none() && (elements.is_from_meshio || is_gmsh_line_or_face(block)) {
            continue;
        }
        let structure = element_type.structure.unwrap_or(if element_type.cell.dimension() == 1 {
            "truss"
        } else {
            "plane element"
        });
        for element in block.elements.clone() {
            if mesh.sides_with(elements.vertices(element), &cells_at_vertices).is_empty() {
                let label = elements.labels[element as usize];
                let message = format!("element {label} is a {structure} that lies on no cell");
                return Err(block.card.error(message).hint("only continuum cells are read; remove these elements"));
            }
        }
    }
    Ok(())
}

pub(super) fn groups(
    assembly: &Assembly<'_>,
    elements: &Elements<'_>,
    element_sets: Sets<'_>,
    node_sets: Sets<'_>,
    surfaces: Vec<(String, Members)>,
) -> Vec<Group> {
    let mut named: Vec<_> = surfaces.into_iter().map(|(name, members)| (NameSpace::Surface, name, members)).collect();
    for set in element_sets.by_name.into_values() {
        let parts =
            set.members.map_or_else(|error| vec![Members::Unreadable(error)], |set| by_dimension(elements, &set));
        named.extend(parts.into_iter().map(|members| (NameSpace::ElementSet, set.name.clone(), members)));
    }
    for set in node_sets.by_name.into_values() {
        let members = set.members.map_or_else(Members::Unreadable, |nodes| Members::Nodes(Vec::from_iter(nodes)));
        named.push((NameSpace::NodeSet, set.name, members));
    }
    named.sort_by_cached_key(|(_, name, _)| name.to_lowercase());

    let taken: HashSet<_> = named.iter().map(|(space, name, _)| (*space, name.to_lowercase())).collect();
    let mut spellings = HashMap::new();
    let mut groups = Vec::new();
    for (space, name, members) in named {
        // Names that differ in case alone are one name, so they get one spelling.
        let qualified: &String = spellings.entry(name.to_lowercase()).or_insert(name);
        // A part's set also goes by its own name, unless the assembly has one of that kind and name.
        let short = assembly.within_instance(qualified).filter(|short| !taken.contains(&(space, short.to_lowercase())));
        groups.push(Group {
            number: None,
            name: Some(short.unwrap_or(qualified).to_owned()),
            qualified_name: Some(qualified.clone()),
            name_space: Some(space),
            members,
        });
    }
    groups
}

/// An element set as a group for each dimension that it holds.
fn by_dimension(elements: &Elements<'_>, set: &BTreeSet<u32>) -> Vec<Members> {
    let mut entities: BTreeMap<usize, Lists> = BTreeMap::new();
    for &element in set {
        let dimension = elements.element_type(element).map(|element_type| element_type.cell.dimension());
        if let Some(dimension) = dimension.filter(|&dimension| dimension < elements.dimension) {
            entities.entry(dimension).or_default().push(elements.vertices(element).iter().copied());
        }
    }
    if entities.is_empty() {
        let has_cells = set.iter().any(|&element| elements.element_type(element).is_some());
        return vec![if has_cells { Members::Cells } else { Members::Nodes(Vec::new()) }];
    }
    entities.into_iter().map(|(dimension, vertices)| Members::Entities { dimension, vertices }).collect()
}
