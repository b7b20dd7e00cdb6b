//! The mass matrix of one cell, `M_ij = integral of N_i N_j`, and two ways to lump it.
//! Internal modes have no part in it.
//!
//! Lumping keeps the mass of a translation, whose unknowns `c` are 1 for a value and 0 for a derivative.

use super::eigenpairs::without_noise;
use super::units::Units;
use crate::base::error::Result;
use crate::base::thresholds::LUMPED_MASS_ROUND_OFF;
use crate::element::{Element, Function, Operator, Unknown};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::mapped_element::MappedElement;
use nalgebra::{DMatrix, DVector};

/// For density 1 and one component.
pub(super) struct Mass {
    pub consistent: DMatrix<f64>,
    /// The cell's length, area or volume. It is the sum of `M` only if the functions sum to 1.
    measure: f64,
    /// `c`
    translation: DVector<f64>,
}

impl Mass {
    pub fn new(mapped: &MappedElement, coordinates: &CellCoordinates) -> Result<Self> {
        let consistent = consistent_mass(mapped, coordinates)?;
        let measure = mapped.cell_values_for_degree(0)?.measures(coordinates).iter().sum();
        Ok(Self { consistent, measure, translation: translation(&mapped.element) })
    }

    pub fn units(&self) -> Result<Units> {
        Units::of_functions(&self.consistent, self.measure)
    }

    /// Whether each of these masses is positive that a translation moves.
    pub fn are_positive(&self, masses: &[f64]) -> bool {
        masses.iter().zip(&self.translation).all(|(&mass, &moved)| moved == 0.0 || mass > 0.0)
    }

    /// `m_i = sum over j of M_ij c_j / c_i`, and 0 where `c_i` is. `rounding` is the error of the functions.
    pub fn row_sums(&self, rounding: f64) -> Vec<f64> {
        let relative_noise = LUMPED_MASS_ROUND_OFF + rounding;
        let row_sum = |(index, &moved): (usize, &f64)| {
            let row = self.consistent.row(index).component_mul(&self.translation.transpose());
            if moved == 0.0 { 0.0 } else { without_noise(row.sum(), relative_noise * row.abs().sum()) / moved }
        };
        self.translation.iter().enumerate().map(row_sum).collect()
    }

    /// `m_i = M_ii * measure / (sum of M_jj c_j^2)`, which is never negative.
    pub fn hinton_rock_zienkiewicz(&self) -> Vec<f64> {
        let diagonal = self.consistent.diagonal();
        let of_a_translation: f64 = diagonal.iter().zip(&self.translation).map(|(mass, c)| mass * c * c).sum();
        let scale = self.measure / of_a_translation;
        diagonal.iter().map(|entry| entry * scale).collect()
    }
}

/// A moment with a weight of its own takes the mean of that weight.
fn translation(element: &Element) -> DVector<f64> {
    let of_one = |unknown: &Unknown| match (unknown.operator, unknown.own_weight()) {
        (Operator::Value, None) => 1.0,
        (Operator::Value, Some(_)) => unknown.measure(element.cell(), &Function::one()).value().to_f64(),
        _ => 0.0,
    };
    DVector::from_iterator(element.unknown_count(), element.unknowns().iter().map(of_one))
}

/// `M = N diag(w det J) N^T`, where `N` has a column of values for each point of an exact rule.
fn consistent_mass(mapped: &MappedElement, coordinates: &CellCoordinates) -> Result<DMatrix<f64>> {
    let element = &mapped.element;
    let cell_values = mapped.cell_values_for_degree(2 * element.exact_basis().highest_degree())?;
    let basis = cell_values.admitted_basis_on(coordinates)?;
    let shape_value = |function: usize, point: usize| basis.values_at(point)[function];
    let values = DMatrix::from_fn(element.unknown_count(), cell_values.len(), shape_value);
    let mut weighted = values.clone();
    for (mut column, measure) in weighted.column_iter_mut().zip(cell_values.measures(coordinates)) {
        column *= measure;
    }
    Ok(weighted * values.transpose())
}
