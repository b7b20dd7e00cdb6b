//! Gives the cells of a file one orientation, and refuses a mesh that is tangled.

use super::topology::{Key, Side};
use super::{Mesh, node_permutations};
use crate::base::error::{Result, refuse};
use crate::cell::Point;
use crate::element::map::JacobianBounds;
use rayon::prelude::*;

impl Mesh {
    /// Reflects the cells that are given the other way round, and refuses those that are tangled.
    pub(super) fn orient(&mut self) -> Result<()> {
        let reversed = self.reversed_cells()?;
        // A surface in space has no right way round.
        if !self.fills_its_space() {
            return Ok(());
        }
        let reflections: Vec<Vec<usize>> =
            self.shapes.iter().map(|shape| node_permutations(shape).pop().unwrap_or_default()).collect();
        for cell in (0..self.cell_count()).filter(|&cell| reversed[cell]) {
            self.turn(cell, &reflections[usize::from(self.shape_of[cell])]);
        }
        if let Some(pair) = self.visit_facets(|sides| self.overlapping(sides)).first() {
            let [a, b] = pair.map(|side| self.describe(side.cell as usize));
            refuse!("the mesh is tangled: {a} and {b} overlap, on the same side of a facet that they share");
        }
        Ok(())
    }

    /// For each cell, whether its Jacobian is negative. One whose Jacobian changes sign is refused.
    fn reversed_cells(&self) -> Result<Vec<bool>> {
        let soundness: Vec<JacobianBounds> = self.shapes.iter().map(JacobianBounds::new).collect();
        let is_reversed = |cell: usize| {
            let nodes: Vec<Point> = self.points(cell).collect();
            let direction = soundness[usize::from(self.shape_of[cell])].orientation(&nodes);
            Ok(direction.map_err(|error| error.within(self.describe(cell)))?.sum() < 0.0)
        };
        // Collected in order first, so that the same bad cell is named on every run.
        let outcomes: Vec<Result<bool>> = (0..self.cell_count()).into_par_iter().map(is_reversed).collect();
        outcomes.into_iter().collect()
    }

    /// Of the cells on one facet, two that lie on the same side of it.
    fn overlapping(&self, sides: &[(Key, Side)]) -> Option<[Side; 2]> {
        for (index, &(_, later)) in sides.iter().enumerate() {
            for &(_, earlier) in &sides[..index] {
                if self.facing(earlier) == self.facing(later) {
                    return Some([earlier, later]);
                }
            }
        }
        None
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
}
