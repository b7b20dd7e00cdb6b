//! A computed field: its values and its errors.

use super::dof_handler::DofHandler;
use super::equation::FormulaField;
use super::mapped_element::{CellCoordinates, CellValues};
use crate::base::error::Result;
use nalgebra::{Matrix3, Vector3};
use serde::Serialize;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Field {
    pub dof_handler: Arc<DofHandler>,
    pub values: Vec<f64>,
}

impl std::fmt::Debug for Field {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Field({} values)", self.values.len())
    }
}

/// The errors of a solution against an exact one.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Errors {
    /// The norm of the error in L2.
    pub l2: f64,
    /// The seminorm of the error in H1, taken cell by cell.
    pub h1: f64,
}

/// How a field differs from a known one at a point of a rule.
pub(crate) struct Deviation {
    /// The largest of the known field's values and derivatives there.
    pub size: f64,
    pub weight: f64,
    pub value: Vector3<f64>,
    pub gradient: Matrix3<f64>,
}

impl Field {
    pub fn components(&self) -> usize {
        self.values.len() / self.dof_handler.count
    }

    pub fn coefficients(&self, cell: usize) -> impl Iterator<Item = Vector3<f64>> {
        let components = self.components();
        self.dof_handler
            .numbers
            .get(cell)
            .iter()
            .map(move |&number| crate::cell::padded(&self.values[number as usize * components..][..components]).into())
    }

    pub fn value(&self, cell: usize, cell_values: &CellValues, point: usize) -> Vector3<f64> {
        self.coefficients(cell)
            .zip(cell_values.basis.values_at(point))
            .map(|(coefficient, value)| coefficient * *value)
            .sum()
    }

    pub fn deviations(
        &self,
        cell: usize,
        coordinates: &CellCoordinates,
        cell_values: &CellValues,
        known: &FormulaField,
        mut visit: impl FnMut(Deviation),
    ) -> Result<()> {
        let mut gradients = Vec::new();
        for (point, weight) in cell_values.weights.iter().enumerate() {
            let (position, weight) = (
                coordinates.position(&cell_values.map, point),
                weight * cell_values.gradients(coordinates, point, &mut gradients).abs(),
            );
            let gradient: Matrix3<f64> = self
                .coefficients(cell)
                .zip(&gradients)
                .map(|(coefficient, slope)| coefficient * slope.transpose())
                .sum();
            let exact = known.with_gradient(position, cell_values.dimension)?;
            visit(Deviation {
                size: exact.0.amax().max(exact.1.amax()),
                weight,
                value: self.value(cell, cell_values, point) - exact.0,
                gradient: gradient - exact.1,
            });
        }
        Ok(())
    }

    pub fn errors(&self, exact: &FormulaField) -> Result<Errors> {
        let all_cell_values = self
            .dof_handler
            .for_each_element(|mapped| mapped.for_degree(2 * mapped.element.exact_basis().highest_degree() + 4))?;
        let squares = self.dof_handler.map_cells(|cell, coordinates| {
            let mut sums = [0.0; 2];
            let add = |at: Deviation| {
                sums = [sums[0] + at.weight * at.value.norm_squared(), sums[1] + at.weight * at.gradient.norm_squared()]
            };
            self.deviations(cell, coordinates, &all_cell_values[self.dof_handler.element_index(cell)], exact, add)
                .map(|()| sums)
        })?;
        let [l2, h1] = [0, 1].map(|norm| squares.iter().map(|sums| sums[norm]).sum::<f64>().sqrt());
        Ok(Errors { l2, h1 })
    }
}
