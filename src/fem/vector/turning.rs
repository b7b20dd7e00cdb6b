//! Whether a cell keeps its basis as it turns. Under a mapping that does not suit the unknowns, it may not.
//!
//! `det V` is continuous in the angle. If it has both signs, then at some angle no basis is dual to the unknowns.

use super::dual_basis::DualBasisBuilder;
use super::space::{VectorSpace, coordinates_of};
use crate::base::error::Result;
use crate::fem::mixed::FieldSpace;
use nalgebra::{Rotation3, Vector3};
use std::f64::consts::TAU;

const STEPS_IN_A_TURN: u32 = 12;
/// Such a fault is the element's, and shows on most cells.
const CELLS_TRIED: usize = 4;

impl VectorSpace {
    /// A cell that has no basis at some angle about the z axis, if one is found.
    pub fn cell_that_cannot_turn(&self) -> Result<Option<usize>> {
        if !self.element().is_built_per_cell() {
            return Ok(None);
        }
        let orientations = &self.orientations[..self.orientations.len().min(CELLS_TRIED)];
        let builder = DualBasisBuilder::new(&self.mapped, orientations)?;
        let sign_after = |cell: usize, steps: u32| {
            let turn =
                Rotation3::from_axis_angle(&Vector3::z_axis(), TAU * f64::from(steps) / f64::from(STEPS_IN_A_TURN));
            let mut coordinates = coordinates_of(self.mesh(), cell);
            for node in &mut coordinates.nodes {
                *node = (turn * Vector3::from(*node)).into();
            }
            builder.has_a_positive_determinant(&coordinates, &orientations[cell])
        };
        let has_both_signs = |&cell: &usize| {
            let signs: Vec<bool> = (0..STEPS_IN_A_TURN).filter_map(|steps| sign_after(cell, steps)).collect();
            signs.contains(&true) && signs.contains(&false)
        };
        Ok((0..orientations.len()).find(has_both_signs))
    }
}
