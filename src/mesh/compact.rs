//! Drops what a file's mesh does not use, and puts neighbours near each other in memory.

use super::groups::UNUSED_NODE;
use super::{Lists, Mesh, bounds, longest_side};
use crate::cell::Point;
use rayon::prelude::*;

/// The bits of each coordinate that order the nodes; more would not bring neighbours closer.
const BITS: usize = 16;

impl Mesh {
    /// Drops unused nodes and repeated cells, and orders the rest along a Z-shaped curve.
    pub(super) fn compact(&mut self) {
        self.sort_nodes();
        self.sort_cells();
    }

    fn sort_nodes(&mut self) {
        let [low, high] = bounds(self.cells.items.iter().map(|&node| self.nodes[node as usize]));
        let size = longest_side([low, high], 3).max(f64::MIN_POSITIVE);
        let mut is_used = vec![false; self.nodes.len()];
        for &node in &self.cells.items {
            is_used[node as usize] = true;
        }
        let mut order: Vec<(u64, usize)> = (0..self.nodes.len())
            .filter(|&node| is_used[node])
            .map(|node| (morton_code(self.nodes[node], low, size), node))
            .collect();
        order.par_sort_unstable();

        let mut renumbered = vec![UNUSED_NODE; self.nodes.len()];
        for (new, &(_, old)) in (0..).zip(&order) {
            renumbered[old] = new;
        }
        self.nodes = order.iter().map(|&(_, old)| self.nodes[old]).collect();
        let in_groups = self.groups.iter_mut().flat_map(|group| group.members.nodes_mut());
        for node in in_groups.chain(&mut self.cells.items) {
            *node = renumbered[*node as usize];
        }
    }

    fn sort_cells(&mut self) {
        let mut order: Vec<_> =
            (0..self.cell_count()).into_par_iter().map(|cell| (self.sorted_vertices(cell), cell)).collect();
        order.par_sort_unstable();
        if !self.in_element_groups.is_empty() {
            // Format 2 lists a cell once for each of its groups.
            let groups_of = |copies: &[([u32; 8], usize)]| {
                [0, 1].map(|group| copies.iter().any(|&(_, cell)| self.in_element_groups[cell][group]))
            };
            self.in_element_groups = order.chunk_by(|first, second| first.0 == second.0).map(groups_of).collect();
        }
        order.dedup_by_key(|(vertices, _)| *vertices);
        let mut cells = Lists::default();
        for &(_, cell) in &order {
            cells.push(self.cells.get(cell).iter().copied());
        }
        self.cells = cells;
        self.shape_of = order.iter().map(|&(_, cell)| self.shape_of[cell]).collect();
        self.tags = order.iter().map(|&(_, cell)| self.tags[cell]).collect();
    }

    fn sorted_vertices(&self, cell: usize) -> [u32; 8] {
        let own = self.vertices(cell);
        let mut vertices = [u32::MAX; 8];
        vertices[..own.len()].copy_from_slice(own);
        vertices.sort_unstable();
        vertices
    }
}

/// The place of a point on the Z-shaped curve through a cube: the bits of its coordinates, interleaved.
fn morton_code(point: Point, low: Point, size: f64) -> u64 {
    let mut code = 0;
    for axis in 0..3 {
        let steps = ((point[axis] - low[axis]) / size * f64::from((1 << BITS) - 1)) as u64;
        for bit in 0..BITS {
            code |= (steps >> bit & 1) << (3 * bit + axis);
        }
    }
    code
}
