//! The mass matrix of one cell, `M_ij = integral of N_i N_j`, and two ways to lump it.
//! Internal modes have no part in it.

use super::eigenpairs::without_noise;
use crate::base::error::Result;
use crate::base::thresholds::LUMPED_MASS_ROUND_OFF;
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::mapped_element::MappedElement;
use nalgebra::DMatrix;

/// For density 1 and one component.
pub(super) struct Mass {
    pub consistent: DMatrix<f64>,
    /// The cell's length, area or volume. It is the sum of `M` only if the functions sum to 1.
    measure: f64,
}

impl Mass {
    pub fn new(mapped: &MappedElement, coordinates: &CellCoordinates) -> Result<Self> {
        let consistent = consistent_mass(mapped, coordinates)?;
        let measure = mapped.cell_values_for_degree(0)?.measures(coordinates).iter().sum();
        Ok(Self { consistent, measure })
    }

    /// `m_i = sum over j of M_ij`. `rounding` is the error of the functions.
    pub fn row_sums(&self, rounding: f64) -> Vec<f64> {
        let relative_noise = LUMPED_MASS_ROUND_OFF + rounding;
        self.consistent.row_iter().map(|row| without_noise(row.sum(), relative_noise * row.abs().sum())).collect()
    }

    /// `m_i = M_ii * measure / trace(M)`, which is never negative.
    pub fn hinton_rock_zienkiewicz(&self) -> Vec<f64> {
        let scale = self.measure / self.consistent.trace();
        self.consistent.diagonal().iter().map(|entry| entry * scale).collect()
    }
}

/// `M = N diag(w det J) N^T`, where `N` has a column of values for each point of an exact rule.
fn consistent_mass(mapped: &MappedElement, coordinates: &CellCoordinates) -> Result<DMatrix<f64>> {
    let element = &mapped.element;
    let cell_values = mapped.cell_values_for_degree(2 * element.exact_basis().highest_degree())?;
    let basis = cell_values.basis_on(coordinates);
    let shape_value = |function: usize, point: usize| basis.values_at(point)[function];
    let values = DMatrix::from_fn(element.unknown_count(), cell_values.len(), shape_value);
    let mut weighted = values.clone();
    for (mut column, measure) in weighted.column_iter_mut().zip(cell_values.measures(coordinates)) {
        column *= measure;
    }
    Ok(weighted * values.transpose())
}
