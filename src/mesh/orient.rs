//! Makes a file's mesh fit for use: no tangled cell, one orientation, and neighbours near each other in memory.

use super::topology::Side;
use super::{Lists, Mesh, node_permutations};
use crate::base::error::{Error, Result};
use crate::cell::Point;
use crate::element::map::Soundness;
use rayon::prelude::*;

impl Mesh {
    /// Reflects the cells that are given the other way round, and refuses those that are tangled.
    pub(super) fn orient(&mut self) -> Result<()> {
        let (soundness, is_full): (Vec<Soundness>, _) =
            (self.shapes.iter().map(Soundness::new).collect(), self.fills_its_space());
        let is_reversed = |cell: usize| {
            let direction =
                soundness[usize::from(self.shape_of[cell])].orientation(&self.points(cell).collect::<Vec<_>>());
            Ok(direction.map_err(|error| error.within(self.describe(cell)))?.sum() < 0.0)
        };
        let reversed: Vec<Result<bool>> = (0..self.cell_count()).into_par_iter().map(is_reversed).collect();
        let reflections: Vec<Vec<usize>> =
            self.shapes.iter().map(|shape| node_permutations(shape).pop().unwrap_or_default()).collect();
        for (cell, reversed) in reversed.into_iter().enumerate() {
            if reversed? && is_full {
                self.turn(cell, &reflections[usize::from(self.shape_of[cell])]);
            }
        }
        let overlap = |sides: &[(_, Side)]| {
            let mut pairs =
                sides.iter().enumerate().flat_map(|(index, a)| sides[..index].iter().map(move |b| [b.1, a.1]));
            pairs
                .find(|&[a, b]| self.facing(a) == self.facing(b))
                .map(|pair| pair.map(|side| self.describe(side.cell as usize)))
        };
        match is_full.then(|| self.visit_facets(overlap).into_iter().next()).flatten() {
            Some([a, b]) => Err(Error::new(format!(
                "the mesh is tangled: {a} and {b} overlap, on the same side of a facet that they share"
            ))),
            None => Ok(()),
        }
    }

    /// Which way round a cell runs through its facet. Two cells that face each other disagree.
    fn facing(&self, side: Side) -> bool {
        let ring: Vec<u32> = self.corners(side).collect();
        let lowest = (0..ring.len()).min_by_key(|&corner| ring[corner]).unwrap_or(0);
        match ring.len() {
            1 => side.entity.index == 0,
            2 => lowest == 0,
            count => ring[(lowest + 1) % count] < ring[(lowest + count - 1) % count],
        }
    }

    /// Drops unused nodes and repeated cells, and orders the rest along a Z-shaped curve.
    pub(super) fn compact(&mut self) {
        let [low, high] = super::bounds(self.cells.items.iter().map(|&node| self.nodes[node as usize]));
        let size = (0..3).map(|axis| high[axis] - low[axis]).fold(f64::MIN_POSITIVE, f64::max);
        let code = |point: Point| {
            let steps = [0, 1, 2].map(|axis| ((point[axis] - low[axis]) / size * 65535.0) as u64);
            (0..16).fold(0, |code, bit| {
                (0..3).fold(code, |code, axis| code | (steps[axis] >> bit & 1) << (3 * bit + axis))
            })
        };
        let mut renumbered = vec![u32::MAX; self.nodes.len()];
        self.cells.items.iter().for_each(|&node| renumbered[node as usize] = 0);
        let mut used: Vec<(u64, usize)> = (0..self.nodes.len())
            .filter(|&node| renumbered[node] == 0)
            .map(|node| (code(self.nodes[node]), node))
            .collect();
        used.par_sort_unstable();
        (0..).zip(&used).for_each(|(new, &(_, old))| renumbered[old] = new);
        self.nodes = used.iter().map(|&(_, old)| self.nodes[old]).collect();
        let lists = self.groups.iter_mut().map(|group| &mut group.members).chain([&mut self.cells]);
        lists.flat_map(|lists| &mut lists.items).for_each(|node| *node = renumbered[*node as usize]);

        let sorted_vertices = |cell: usize| {
            let mut vertices = [u32::MAX; 8];
            vertices.iter_mut().zip(self.vertices(cell)).for_each(|(slot, vertex)| *slot = *vertex);
            vertices.sort_unstable();
            (vertices, cell)
        };
        let mut order: Vec<_> = (0..self.cell_count()).into_par_iter().map(sorted_vertices).collect();
        order.par_sort_unstable();
        order.dedup_by_key(|(vertices, _)| *vertices);
        let mut cells = Lists::default();
        order.iter().for_each(|&(_, cell)| cells.push(self.cells.get(cell).iter().copied()));
        (self.shape_of, self.tags) = order.iter().map(|&(_, cell)| (self.shape_of[cell], self.tags[cell])).unzip();
        self.cells = cells;
    }
}
