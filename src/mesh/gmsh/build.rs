//! Makes a mesh of a Gmsh file's contents. The elements of the highest dimension are its cells.

use super::contents::{Block, Contents, GroupKey, Owner};
use super::types::ElementType;
use crate::base::error::{Error, Result, refuse};
use crate::cell::{Cell, Point};
use crate::mesh::groups::{ELEMENT_GROUPS, Group, Members};
use crate::mesh::numbering::{Tags, positions};
use crate::mesh::omission::{LostGroups, MissingCells, Reason};
use crate::mesh::shape_nodes::nodes_on;
use crate::mesh::{Lists, Mesh};
use nalgebra::Vector3;
use std::collections::{BTreeMap, HashMap};

pub(super) fn mesh(mut contents: Contents) -> Result<Mesh> {
    contents.blocks.retain(|block| !block.records.is_empty());
    let dimension = contents.blocks.iter().map(|block| block.element_type.dimension()).max().unwrap_or(0);
    let missing_cells = missing_cells(&contents, dimension);
    if dimension == 0 {
        return Err(match missing_cells {
            Some(missing) => Error::new(missing.cause()).hint(missing.remedy()),
            None => Error::new("the mesh has no cells; is the file truncated, or was it saved before meshing?"),
        });
    }
    if contents.points.is_empty() {
        refuse!("the file has elements, but no nodes in a $Nodes section");
    }
    let tags = Tags::new(contents.node_tags.iter().copied(), "nodes")?;
    let mut mesh = Mesh {
        nodes: std::mem::take(&mut contents.points),
        groups: groups(&contents, &tags, dimension)?,
        missing_cells,
        lost_groups: contents.blocks.iter().all(|block| block.owner == Owner::Group(None)).then_some(LostGroups),
        ..Mesh::default()
    };
    let is_named =
        |key: &GroupKey, name: &str| key.0 == dimension && contents.names.get(key).is_some_and(|own| own == name);
    let has_element_groups = contents.names.keys().any(|key| ELEMENT_GROUPS.iter().any(|name| is_named(key, name)));
    let mut orders = HashMap::new();
    for block in &contents.blocks {
        if let Some(cell) = block.element_type.cell.filter(|cell| cell.dimension() == dimension) {
            add_cells(&mut mesh, block, cell, &tags, &mut orders)?;
            if has_element_groups {
                let is_in = |name| contents.groups_of(block).iter().any(|&number| is_named(&(dimension, number), name));
                mesh.in_element_groups.resize(mesh.cells.len(), ELEMENT_GROUPS.map(is_in));
            }
        }
    }
    Ok(mesh)
}

/// `orders` keeps the order of each type's nodes, since a file may have a block for every cell.
fn add_cells(
    mesh: &mut Mesh,
    block: &Block,
    cell: Cell,
    tags: &Tags,
    orders: &mut HashMap<ElementType, Vec<usize>>,
) -> Result<()> {
    let shape_nodes = block.element_type.shape_nodes(cell);
    let shape = mesh.shape_index(cell, shape_nodes)?;
    let order = orders
        .entry(block.element_type)
        .or_insert_with(|| positions(&mesh.shapes[usize::from(shape)], &block.element_type.places(cell)));
    let mut nodes = Vec::new();
    for record in block.records.chunks_exact(block.element_type.nodes + 1) {
        nodes.clear();
        for position in order.iter() {
            nodes.push(tags.node_of(record[0], record[1 + position])?);
        }
        if nodes.len() < shape_nodes {
            add_face_centres(mesh, shape, &mut nodes);
        }
        mesh.push_cell(shape, record[0], nodes.iter().copied());
    }
    Ok(())
}

/// Completes a cubic simplex that has nodes only on its edges. The centre of each face is
///
/// ```text
/// (sum of its 6 edge nodes) / 4 - (sum of its 3 vertices) / 6,
/// ```
///
/// the one symmetric choice that keeps every quadratic map.
fn add_face_centres(mesh: &mut Mesh, shape: u8, nodes: &mut Vec<u32>) {
    let shape = &mesh.shapes[usize::from(shape)];
    let cell = shape.cell();
    let given = nodes.len();
    nodes.resize(shape.unknown_count(), 0);
    for face in cell.entities(2) {
        let mut centre = Vector3::zeros();
        for node in nodes_on(shape, face) {
            if node >= given {
                nodes[node] = mesh.nodes.len() as u32;
                continue;
            }
            let weight = if node < cell.vertex_count() { -1.0 / 6.0 } else { 1.0 / 4.0 };
            centre += weight * Vector3::from(mesh.nodes[nodes[node] as usize]);
        }
        mesh.nodes.push(Point::from(centre));
    }
}

fn groups(contents: &Contents, tags: &Tags, cell_dimension: usize) -> Result<Vec<Group>> {
    let mut members: BTreeMap<GroupKey, Lists> = contents.names.keys().map(|&key| (key, Lists::default())).collect();
    for block in &contents.blocks {
        let dimension = block.element_type.dimension();
        let vertices = if dimension < cell_dimension { vertices_of(block, tags)? } else { Lists::default() };
        for &number in contents.groups_of(block) {
            let list = members.entry((dimension, number)).or_default();
            for member in vertices.iter() {
                list.push(member.iter().copied());
            }
        }
    }
    let group = |((dimension, number), vertices): (GroupKey, Lists)| Group {
        number: Some(number),
        name: contents.names.get(&(dimension, number)).cloned(),
        qualified_name: None,
        name_space: None,
        members: if dimension < cell_dimension { Members::Entities { dimension, vertices } } else { Members::Cells },
    };
    Ok(members.into_iter().map(group).collect())
}

fn vertices_of(block: &Block, tags: &Tags) -> Result<Lists> {
    let mut lists = Lists::default();
    for record in block.records.chunks_exact(block.element_type.nodes + 1) {
        let vertices = record[1..=block.element_type.vertex_count()].iter().map(|&tag| tags.node_of(record[0], tag));
        lists.push(vertices.collect::<Result<Vec<_>>>()?);
    }
    Ok(lists)
}

/// Once a model has any physical group, Gmsh saves only the elements of physical groups.
fn missing_cells(contents: &Contents, saved: usize) -> Option<MissingCells> {
    let entities = contents.entity_groups.iter().map(|(&(dimension, _), groups)| (dimension as usize, groups));
    let in_model = entities.clone().map(|(dimension, _)| dimension).max();
    let with_group = entities.filter(|(_, groups)| !groups.is_empty()).map(|(dimension, _)| dimension);
    let in_groups = with_group.chain(contents.names.keys().map(|&(dimension, _)| dimension.min(3))).max();
    let holds_only_groups = contents.blocks.iter().all(|block| !contents.groups_of(block).is_empty());
    let found = |missing, reason| Some(MissingCells { saved, missing, reason });
    match (in_model, in_groups) {
        (_, Some(grouped)) if grouped > saved => found(grouped, Reason::NotMeshed),
        (Some(model), Some(_)) if model > saved && holds_only_groups => found(model, Reason::NoGroup),
        (Some(model), _) if model > saved => found(model, Reason::NotMeshed),
        (None, _) if saved < 3 && holds_only_groups && !contents.blocks.is_empty() => {
            found((saved + 1).max(2), Reason::PerhapsNoGroup)
        }
        _ => None,
    }
}
