//! The units of a cell's unknowns.
//!
//! A value, a slope and a curvature differ by powers of the cell's size, and so do their rows of a matrix. Nothing can
//! be called small before that is taken out. With `u = U v` and a diagonal `U`, the matrix of `v` is `U K U`.

use super::eigenpairs::without_noise;
use crate::base::error::{Result, refuse};
use nalgebra::{DMatrix, DVector};

/// That affects how a mode reads, and no verdict.
const SMALLEST_ENTRY_LISTED: f64 = 1e-9;

/// The diagonal of `U`, with an entry for each row of a matrix. A motion may lack the last rows, of internal modes.
#[derive(Clone, Debug)]
pub(in crate::analysis) struct Units(pub DVector<f64>);

impl Units {
    /// For unknowns that are all of one kind.
    pub fn ones(size: usize) -> Self {
        Self(DVector::repeat(size, 1.0))
    }

    /// The coefficient that gives each function a mean square of 1, from the mass matrix and the cell's measure.
    pub fn of_functions(mass: &DMatrix<f64>, measure: f64) -> Result<Self> {
        if !mass.diagonal().iter().all(|entry| entry.is_normal()) {
            refuse!("the mass matrix is past the range of floating point: the cell is too small or too large");
        }
        Ok(Self(mass.diagonal().map(|entry| (measure / entry).sqrt())))
    }

    /// The same for each component of each unknown.
    pub fn with_components(&self, components: usize) -> Self {
        Self(DVector::from_fn(self.0.len() * components, |row, _| self.0[row / components]))
    }

    /// `U K U`
    pub fn out_of_matrix(&self, matrix: &DMatrix<f64>) -> DMatrix<f64> {
        matrix.map_with_location(|row, column, entry| self.0[row] * entry * self.0[column])
    }

    /// `v = U^-1 u`
    pub fn out_of_motion(&self, motion: &DVector<f64>) -> DVector<f64> {
        motion.component_div(&self.0.rows(0, motion.len()))
    }

    /// `U f`, the forces that work on `v`.
    pub fn out_of_forces(&self, forces: &DVector<f64>) -> DVector<f64> {
        forces.component_mul(&self.0)
    }

    /// `u = U v`
    pub fn back_into_motion(&self, motion: &DVector<f64>) -> DVector<f64> {
        motion.component_mul(&self.0.rows(0, motion.len()))
    }

    /// `u` for a mode `v` whose largest entry is 1, with 1 as its own largest and with 0 for round-off.
    pub fn listed(&self, mode: &DVector<f64>) -> Vec<f64> {
        let with_units = self.back_into_motion(&mode.map(|entry| without_noise(entry, SMALLEST_ENTRY_LISTED)));
        (&with_units / with_units.amax()).as_slice().to_vec()
    }

    /// The rows of `K`, with 0 for each entry that is within the noise in `U K U`.
    pub fn rows_without_noise(&self, matrix: &DMatrix<f64>, noise: f64) -> Vec<Vec<f64>> {
        let entry =
            |row: usize, column: usize| without_noise(matrix[(row, column)], noise / self.0[row] / self.0[column]);
        (0..matrix.nrows()).map(|row| (0..matrix.ncols()).map(|column| entry(row, column)).collect()).collect()
    }
}
