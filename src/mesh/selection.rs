//! Turns the members of groups into sides of cells, on which conditions act.

use super::groups::UNUSED_NODE;
use super::shape_nodes::nodes_on;
use super::topology::{Key, Side, key};
use super::{Lists, Mesh};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::brief_point;
use std::collections::HashSet;

/// Facets, edges and vertices. They are added from the largest down, and one that lies on an earlier one is left out.
pub(crate) struct Selection<'a> {
    mesh: &'a Mesh,
    pub sides: Vec<Side>,
    /// The selected entities, with their own edges and vertices.
    closure: HashSet<Key>,
    /// For each node, whether it lies on a selected entity.
    is_covered: Vec<bool>,
    /// A node that a node set lacks, on a side whose corners it has.
    pub skipped_node: Option<usize>,
}

impl<'a> Selection<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        let is_covered = vec![false; mesh.nodes.len()];
        Self { mesh, sides: Vec::new(), closure: HashSet::new(), is_covered, skipped_node: None }
    }

    pub fn has_the_sides_of(&self, other: &Self) -> bool {
        self.closure == other.closure
    }

    pub fn has_the_nodes_of(&self, other: &Self) -> bool {
        self.is_covered == other.is_covered
    }

    fn add(&mut self, side: Side) {
        if self.closure.contains(&key(self.mesh.corners(side))) {
            return;
        }
        let cell = self.mesh.reference_cell(side.cell as usize);
        for entity in (0..=side.entity.dimension).flat_map(|dimension| cell.entities(dimension)) {
            if cell.touches(side.entity, entity) {
                self.closure.insert(key(self.mesh.corners(Side { entity, ..side })));
            }
        }
        for node in self.mesh.nodes_of(side) {
            self.is_covered[node] = true;
        }
        self.sides.push(side);
    }

    /// Adds entities that are given by their vertices.
    pub fn add_entities(&mut self, entities: &Lists, cells_at_vertices: &Lists) -> Result<()> {
        for vertices in entities.iter() {
            let Some(side) = self.mesh.sides_with(vertices, cells_at_vertices).into_iter().min() else {
                return Err(Error::new("it has a member that belongs to no cell").hint(
                    "either the cells beside it were not saved (Gmsh saves only physical groups), \
                     or it was meshed apart from them (embed it, or fragment the geometry)",
                ));
            };
            self.add(side);
        }
        Ok(())
    }

    /// Adds the facets of the boundary whose nodes are all in a set. Nodes that are left over then select facets
    /// inside the mesh, then edges, then vertices, so that none is dropped.
    pub fn add_node_set(&mut self, nodes: &[u32], boundary: &[Side]) -> Result<()> {
        let mesh = self.mesh;
        if !nodes.is_empty() && nodes.iter().all(|&node| node == UNUSED_NODE) {
            refuse!("its nodes belong to no cell");
        }
        let is_in_set = mesh.marked(nodes);
        self.add_covered_by(&is_in_set, boundary.iter().copied());
        for dimension in (0..mesh.dimension()).rev() {
            if self.left_over(&is_in_set).is_some() {
                self.add_covered_by(&is_in_set, mesh.all_sides(dimension));
            }
        }
        if let Some(node) = self.left_over(&is_in_set) {
            let place = brief_point(&mesh.nodes[node][..mesh.dimension()]);
            return Err(Error::new(format!("it has the mid-side node at {place}, but not the rest of that side"))
                .hint("the mesh gives only the geometry, so a condition acts on whole sides, edges or vertices"));
        }
        self.skipped_node = self.skipped_node.or(self.node_skipped_by(&is_in_set, boundary));
        Ok(())
    }

    /// Looks on the facets of the boundary, and on any edge that ends in a vertex which is selected alone.
    fn node_skipped_by(&self, is_in_set: &[bool], boundary: &[Side]) -> Option<usize> {
        let mesh = self.mesh;
        let vertices = self.sides.iter().filter(|side| side.entity.dimension == 0);
        let lone: HashSet<u32> = vertices.flat_map(|&side| mesh.corners(side)).collect();
        let edges = (mesh.dimension() > 1 && !lone.is_empty()).then(|| mesh.all_sides(1)).into_iter().flatten();
        let edges = edges.filter(|&edge| mesh.corners(edge).any(|vertex| lone.contains(&vertex)));
        let candidates = boundary.iter().copied().chain(edges);
        candidates
            .filter(|&side| mesh.corners(side).all(|vertex| is_in_set[vertex as usize]))
            .find_map(|side| mesh.nodes_of(side).find(|&node| !is_in_set[node]))
    }

    /// Adds those candidates whose nodes are all in the set, and not all covered yet.
    fn add_covered_by(&mut self, is_in_set: &[bool], candidates: impl Iterator<Item = Side>) {
        let mesh = self.mesh;
        let chosen: Vec<Side> = candidates
            .filter(|&side| mesh.corners(side).all(|vertex| is_in_set[vertex as usize]))
            .filter(|&side| mesh.nodes_of(side).all(|node| is_in_set[node]))
            .filter(|&side| mesh.nodes_of(side).any(|node| !self.is_covered[node]))
            .collect();
        for side in chosen {
            self.add(side);
        }
    }

    fn left_over(&self, is_in_set: &[bool]) -> Option<usize> {
        (0..is_in_set.len()).find(|&node| is_in_set[node] && !self.is_covered[node])
    }
}

impl Mesh {
    /// Whether a node set is a region: it holds a whole cell that has a node inside the mesh.
    pub fn is_region(&self, nodes: &[u32], boundary: &[Side]) -> bool {
        let is_in_set = self.marked(nodes);
        let on_boundary: HashSet<usize> = boundary.iter().flat_map(|&side| self.nodes_of(side)).collect();
        self.cells.iter().any(|cell| {
            cell.iter().all(|&node| is_in_set[node as usize])
                && cell.iter().any(|&node| !on_boundary.contains(&(node as usize)))
        })
    }

    /// For each node, whether it is one of these.
    fn marked(&self, nodes: &[u32]) -> Vec<bool> {
        let mut is_marked = vec![false; self.nodes.len()];
        for &node in nodes.iter().filter(|&&node| node != UNUSED_NODE) {
            is_marked[node as usize] = true;
        }
        is_marked
    }

    /// The vertices of a side, and the nodes between them.
    fn nodes_of(&self, side: Side) -> impl Iterator<Item = usize> {
        let nodes = self.cells.get(side.cell as usize);
        nodes_on(self.shape(side.cell as usize), side.entity).map(|node| nodes[node] as usize)
    }

    /// Each cell's entities of one dimension.
    pub fn all_sides(&self, dimension: usize) -> impl Iterator<Item = Side> {
        (0..self.cell_count()).flat_map(move |cell| {
            self.reference_cell(cell).entities(dimension).map(move |entity| Side { cell: cell as u32, entity })
        })
    }
}
