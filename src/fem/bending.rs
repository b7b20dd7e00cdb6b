//! The stiffness matrix of one cell for an equation of second derivatives: `K = sum over points of w det J B^T C B`.
//!
//! `B` has the curvatures `d2N/dx_a dx_p` of each function, and `C` is what the terms make of two such.

use super::cell_coordinates::CellCoordinates;
use super::cell_values::CellValues;
use super::weak_form::Term;
use crate::base::error::Result;
use nalgebra::{DMatrix, Vector3};

pub(super) struct Bending {
    cell_values: CellValues,
    /// `C`, with a row for each pair `(a, p)`.
    law: DMatrix<f64>,
}

impl Bending {
    pub fn new(terms: &[Term], cell_values: CellValues) -> Self {
        let dimension = cell_values.dimension;
        let entry = |row: usize, column: usize| {
            let along = |index: usize| Vector3::ith(index % dimension, 1.0);
            terms
                .iter()
                .map(|term| term.integrand(&along(row), row / dimension, &along(column), column / dimension))
                .sum()
        };
        let law = DMatrix::from_fn(dimension * dimension, dimension * dimension, entry);
        Self { cell_values, law }
    }

    pub fn cell_values(&self) -> &CellValues {
        &self.cell_values
    }

    pub fn stiffness(&self, coordinates: &CellCoordinates) -> Result<DMatrix<f64>> {
        let curvatures = self.cell_values.curvatures(coordinates)?;
        let measures = self.cell_values.measures(coordinates);
        let per_point = self.law.nrows();

        let mut moments = DMatrix::zeros(curvatures.nrows(), curvatures.ncols());
        let at_points = curvatures.as_slice().chunks_exact(per_point).zip(measures.iter().cycle());
        for (moment, (curvature, measure)) in moments.as_mut_slice().chunks_exact_mut(per_point).zip(at_points) {
            // `C` is symmetric, so its columns are its rows.
            for (entry, row) in moment.iter_mut().zip(self.law.as_slice().chunks_exact(per_point)) {
                *entry = measure * row.iter().zip(curvature).map(|(c, b)| c * b).sum::<f64>();
            }
        }
        Ok(curvatures.transpose() * moments)
    }
}
