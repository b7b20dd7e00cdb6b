//! Which cells share which entities.
//!
//! Two cells share an entity when it has the same vertices in both. Every cell on an entity then touches the entity's
//! lowest-numbered vertex, so it is enough to compare the few cells around each vertex, and no hashing is needed.

use super::{Lists, Mesh};
use crate::cell::Entity;
use nalgebra::Vector3;
use rayon::prelude::*;
use std::ops::Range;

/// The vertices that one parallel task looks at.
const VERTICES_PER_BATCH: usize = 8192;

/// The vertices of an entity on the boundary of a cell, sorted, and padded with `u32::MAX`.
pub(crate) type Key = [u32; 4];

/// An entity as one of its cells sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Side {
    pub cell: u32,
    pub entity: Entity,
}

/// A side with the key of its entity. Sorting brings the sides of one entity together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct KeyedSide {
    key: Key,
    pub side: Side,
}

pub(crate) fn key(vertices: impl IntoIterator<Item = u32>) -> Key {
    /// Putting each of these pairs in order sorts any four numbers, without a branch.
    const SORTING_NETWORK: [(usize, usize); 5] = [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)];
    let mut key = [u32::MAX; 4];
    for (slot, vertex) in key.iter_mut().zip(vertices) {
        *slot = vertex;
    }
    for (first, second) in SORTING_NETWORK {
        let lower = key[first].min(key[second]);
        let higher = key[first].max(key[second]);
        key[first] = lower;
        key[second] = higher;
    }
    key
}

impl Mesh {
    /// The facets that only one cell has.
    pub fn boundary(&self) -> Vec<Side> {
        self.visit_facets(|sides| match sides {
            [only] => Some(only.side),
            _ => None,
        })
    }

    /// The mean of a side's vertices.
    pub fn middle_of(&self, side: Side) -> Vector3<f64> {
        let sum: Vector3<f64> = self.corners(side).map(|vertex| Vector3::from(self.nodes[vertex as usize])).sum();
        sum / self.corners(side).count() as f64
    }

    /// Whether any cell can be reached from any other across facets.
    pub fn is_in_one_piece(&self) -> bool {
        let neighbours = self.neighbours();
        let mut is_reached = vec![false; self.cell_count()];
        let mut pending = vec![0];
        while let Some(cell) = pending.pop() {
            if !is_reached[cell] {
                is_reached[cell] = true;
                pending.extend(neighbours.get(cell).iter().map(|&neighbour| neighbour as usize));
            }
        }
        !is_reached.contains(&false)
    }

    /// For each node, the cells that have it as a vertex.
    pub fn cells_at_vertices(&self) -> Lists {
        let vertices_with_cell = |cell: usize| self.vertices(cell).iter().map(move |&vertex| (vertex, cell as u32));
        Lists::grouped(self.nodes.len(), (0..self.cell_count()).flat_map(vertices_with_cell))
    }

    /// The vertices of a side, in its cell's order.
    pub fn corners(&self, side: Side) -> impl Iterator<Item = u32> + Clone {
        let cell = side.cell as usize;
        let nodes = self.cells.get(cell);
        self.reference_cell(cell).corners(side.entity).iter().map(|&corner| nodes[corner])
    }

    /// Each cell's view of the entity with these vertices.
    pub fn sides_with(&self, vertices: &[u32], cells_at_vertices: &Lists) -> Vec<Side> {
        let Some(&first) = vertices.first() else { return Vec::new() };
        if first as usize >= cells_at_vertices.len() {
            return Vec::new();
        }
        let cells = cells_at_vertices.get(first as usize);
        cells.iter().filter_map(|&cell| self.side_with(vertices, cell)).collect()
    }

    /// One cell's view of the entity with these vertices, if it has such an entity.
    fn side_with(&self, vertices: &[u32], cell: u32) -> Option<Side> {
        let own_vertices = self.vertices(cell as usize);
        let mut corners = Vec::new();
        for vertex in vertices {
            corners.push(own_vertices.iter().position(|own| own == vertex)?);
        }
        let entity = self.reference_cell(cell as usize).entity_with(&corners)?;
        Some(Side { cell, entity })
    }

    /// For each cell, those that share a facet with it.
    fn neighbours(&self) -> Lists {
        let pairs = self.visit_facets(|sides| match sides {
            [first, second, ..] => Some((first.side.cell, second.side.cell)),
            _ => None,
        });
        let both_ways = pairs.iter().flat_map(|&(first, second)| [(first, second), (second, first)]);
        Lists::grouped(self.cell_count(), both_ways)
    }

    /// Applies `visit` to the sides of each facet, and keeps what it returns, in a fixed order.
    pub(super) fn visit_facets<T: Send>(&self, visit: impl Fn(&[KeyedSide]) -> Option<T> + Sync) -> Vec<T> {
        let cells_at_vertices = self.cells_at_vertices();
        let node_count = self.nodes.len();
        let batch_starts = (0..node_count).into_par_iter().step_by(VERTICES_PER_BATCH);
        let batches = batch_starts.map(|start| start..node_count.min(start + VERTICES_PER_BATCH));
        batches.flat_map_iter(|vertices| self.visit_facets_at(vertices, &cells_at_vertices, &visit)).collect()
    }

    /// The same for the facets whose lowest vertex is one of these.
    fn visit_facets_at<T>(
        &self,
        vertices: Range<usize>,
        cells_at_vertices: &Lists,
        visit: impl Fn(&[KeyedSide]) -> Option<T>,
    ) -> Vec<T> {
        let facet_dimension = self.dimension() - 1;
        let mut kept = Vec::new();
        let mut sides = Vec::new();
        for vertex in vertices {
            sides.clear();
            for &cell in cells_at_vertices.get(vertex) {
                self.push_sides_with_lowest_vertex(vertex as u32, cell, facet_dimension, &mut sides);
            }
            sides.sort_unstable();
            for sides_of_facet in sides.chunk_by(|first, second| first.key == second.key) {
                kept.extend(visit(sides_of_facet));
            }
        }
        kept
    }

    #[inline]
    fn push_sides_with_lowest_vertex(&self, vertex: u32, cell: u32, dimension: usize, sides: &mut Vec<KeyedSide>) {
        let nodes = self.cells.get(cell as usize);
        let entities = self.reference_cell(cell as usize).entity_vertices(dimension);
        for (index, corners) in entities.iter().enumerate() {
            let vertices = corners.iter().map(|&corner| nodes[corner]);
            if vertices.clone().min() == Some(vertex) {
                let side = Side { cell, entity: Entity { dimension, index } };
                sides.push(KeyedSide { key: key(vertices), side });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::key;
    use crate::cell::Cell::{Hexahedron, Interval, Quadrilateral, Tetrahedron, Triangle};
    use crate::cell::permutations;
    use crate::mesh::Mesh;
    use crate::mesh::generate::Boxes;

    #[test]
    fn a_key_is_the_same_for_every_order_of_the_vertices() {
        for order in permutations(4).iter() {
            assert_eq!(key(order.iter().map(|&vertex| vertex as u32)), [0, 1, 2, 3]);
        }
        assert_eq!(key([7, 2]), [2, 7, u32::MAX, u32::MAX]);
    }

    /// Tetrahedra that cut a shared face differently would leave facets inside the cube unmatched.
    #[test]
    fn the_boundary_of_a_grid_is_the_sides_of_its_box() {
        for (cell, count) in [(Interval, 2), (Triangle, 12), (Quadrilateral, 12), (Hexahedron, 54), (Tetrahedron, 108)]
        {
            let mesh = Boxes::unit(cell.dimension(), 3).cut_into(cell);
            let boundary = mesh.boundary();
            assert_eq!(boundary.len(), count, "{cell}");
            for facet in boundary {
                let lies_at = |axis: usize, level| mesh.corners(facet).all(|v| mesh.nodes[v as usize][axis] == level);
                assert!((0..cell.dimension()).any(|axis| lies_at(axis, 0.0) || lies_at(axis, 1.0)), "{cell}");
            }
        }
    }

    #[test]
    fn no_facet_is_lost_between_batches() {
        let mesh = Boxes::unit(2, 100).cut_into(Quadrilateral);
        assert!(mesh.nodes.len() > super::VERTICES_PER_BATCH);
        assert_eq!(mesh.boundary().len(), 400);
        assert_eq!(mesh.visit_facets(|_| Some(())).len(), 2 * 100 * 101);
    }

    #[test]
    fn cells_that_share_only_a_vertex_are_two_pieces() {
        let nodes = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, -1.0, 0.0]];
        assert!(Mesh::of_cells(Triangle, &nodes, &[&[0, 1, 2], &[0, 2, 3], &[0, 3, 4]]).is_in_one_piece());
        assert!(!Mesh::of_cells(Triangle, &nodes, &[&[0, 1, 2], &[0, 3, 4]]).is_in_one_piece());
    }

    #[test]
    fn an_edge_is_seen_from_each_of_its_cells() {
        let mesh = Boxes::unit(2, 1).cut_into(Triangle);
        let count = |vertices: &[u32]| mesh.sides_with(vertices, &mesh.cells_at_vertices()).len();
        assert_eq!(count(&[0, 1]), 1);
        assert_eq!(count(&[3, 0]), 2, "the diagonal that was cut");
        assert_eq!(count(&[1, 2]), 0, "the other diagonal");
        assert_eq!(count(&[99, 0]), 0);
    }
}
