//! Which cells share which entities. An entity is looked for at its lowest vertex, so no hashing is needed.

use super::{Lists, Mesh};
use crate::cell::Entity;
use rayon::prelude::*;

/// The vertices of an entity on the boundary of a cell, sorted, and padded with `u32::MAX`.
pub(crate) type Key = [u32; 4];

/// An entity as one of its cells sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Side {
    pub cell: u32,
    pub entity: Entity,
}

pub(crate) fn key(vertices: impl IntoIterator<Item = u32>) -> Key {
    let mut key = [u32::MAX; 4];
    key.iter_mut().zip(vertices).for_each(|(slot, vertex)| *slot = vertex);
    for (a, b) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
        (key[a], key[b]) = (key[a].min(key[b]), key[a].max(key[b]));
    }
    key
}

impl Mesh {
    pub fn cells_at_vertices(&self) -> Lists {
        let pairs = (0..self.cell_count())
            .flat_map(|cell| self.vertices(cell).iter().map(move |&vertex| (vertex, cell as u32)));
        Lists::grouped(self.nodes.len(), pairs)
    }

    pub fn corners(&self, side: Side) -> impl Iterator<Item = u32> + Clone {
        let vertices = self.cells.get(side.cell as usize);
        self.reference_cell(side.cell as usize).corners(side.entity).iter().map(|&corner| vertices[corner])
    }

    /// Applies `visit` to the cells on each facet, and keeps what it returns, in a fixed order.
    pub fn visit_facets<T: Send>(&self, visit: impl Fn(&[(Key, Side)]) -> Option<T> + Sync) -> Vec<T> {
        const BATCH: usize = 8192;
        let (at_vertices, dimension) = (self.cells_at_vertices(), self.dimension() - 1);
        let batch = |first: usize| {
            let (mut sides, mut kept) = (Vec::new(), Vec::new());
            for vertex in first..(first + BATCH).min(self.nodes.len()) {
                sides.clear();
                for &cell in at_vertices.get(vertex) {
                    let vertices = self.cells.get(cell as usize);
                    for (index, corners) in
                        self.reference_cell(cell as usize).entity_vertices(dimension).iter().enumerate()
                    {
                        if corners.iter().map(|&corner| vertices[corner]).min() == Some(vertex as u32) {
                            sides.push((
                                key(corners.iter().map(|&corner| vertices[corner])),
                                Side { cell, entity: Entity { dimension, index } },
                            ));
                        }
                    }
                }
                sides.sort_unstable();
                kept.extend(sides.chunk_by(|a, b| a.0 == b.0).filter_map(&visit));
            }
            kept
        };
        (0..self.nodes.len()).into_par_iter().step_by(BATCH).flat_map_iter(batch).collect()
    }

    /// The facets that only one cell has.
    pub fn boundary(&self) -> Vec<Side> {
        self.visit_facets(|sides| (sides.len() == 1).then_some(sides[0].1))
    }

    /// Whether any cell can be reached from any other across facets.
    pub fn is_in_one_piece(&self) -> bool {
        let pairs = self.visit_facets(|sides| Some([sides[0].1.cell, sides.get(1)?.1.cell]));
        let neighbours = Lists::grouped(self.cell_count(), pairs.iter().flat_map(|&[a, b]| [(a, b), (b, a)]));
        let (mut is_reached, mut pending) = (vec![false; self.cell_count()], vec![0]);
        while let Some(cell) = pending.pop() {
            if !std::mem::replace(&mut is_reached[cell as usize], true) {
                pending.extend(neighbours.get(cell as usize));
            }
        }
        !is_reached.contains(&false)
    }

    /// Each cell's view of the entity with these vertices.
    pub fn sides_with(&self, vertices: &[u32], at_vertices: &Lists) -> Vec<Side> {
        let side = |&cell: &u32| {
            let own = self.vertices(cell as usize);
            let local: Option<Vec<usize>> =
                vertices.iter().map(|vertex| own.iter().position(|known| known == vertex)).collect();
            Some(Side { cell, entity: self.reference_cell(cell as usize).entity_with(&local?)? })
        };
        vertices
            .first()
            .filter(|&&first| (first as usize) < at_vertices.len())
            .map_or(Vec::new(), |&first| at_vertices.get(first as usize).iter().filter_map(side).collect())
    }
}
