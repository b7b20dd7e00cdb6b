//! A computed field `u_h = sum of c_i N_i`: its values, and its errors.

use super::cell_coordinates::CellCoordinates;
use super::cell_values::CellValues;
use super::dof_handler::DofHandler;
use super::equation::{Equation, FormulaField};
use super::mapped_element::MappedElement;
use crate::base::error::Result;
use crate::cell::padded;
use crate::element::tabulator::Tabulation;
use nalgebra::{DVector, Matrix3, Vector3};
use serde::Serialize;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Field {
    pub dof_handler: Arc<DofHandler>,
    /// The components of the first function's coefficient, then those of the second, and so on.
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
    /// For a plate, the seminorm in H2, taken cell by cell: the root of the integral of `e_xx^2 + 2 e_xy^2 + e_yy^2`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub h2: Option<f64>,
}

/// One cell's share of the squares of the [`Errors`].
#[derive(Default)]
struct SquaredErrors {
    l2: f64,
    h1: f64,
    h2: f64,
}

/// How a field `u_h` differs from a known one `u` at a point of a rule.
pub(crate) struct Deviation {
    /// The largest of the known field's values and derivatives there.
    pub size: f64,
    /// The rule's weight, times the measure in space.
    pub weight: f64,
    /// `u_h - u`
    pub value: Vector3<f64>,
    /// `grad u_h - grad u`, with a row for each component.
    pub gradient: Matrix3<f64>,
}

impl Field {
    pub fn components(&self) -> usize {
        self.values.len() / self.dof_handler.function_count
    }

    /// The largest coefficient in the unit of a value: a derivative counts by what it changes across a cell.
    pub fn size(&self) -> f64 {
        let components = self.components();
        let units = self.dof_handler.units();
        let unit_of = |row: usize| units.as_ref().map_or(1.0, |units| units[row / components]);
        self.values.iter().enumerate().map(|(row, value)| value.abs() / unit_of(row)).fold(0.0, f64::max)
    }

    /// The `c_i` of the functions of a cell.
    pub fn coefficients(&self, cell: usize) -> impl Iterator<Item = Vector3<f64>> {
        let components = self.components();
        self.dof_handler.numbers.get(cell).iter().map(move |&number| {
            let first = number as usize * components;
            Vector3::from(padded(&self.values[first..first + components]))
        })
    }

    /// `u_h = sum of c_i N_i`, at one point of that cell's basis.
    fn value(&self, cell: usize, basis: &Tabulation, point: usize) -> Vector3<f64> {
        self.coefficients(cell).zip(basis.values_at(point)).map(|(coefficient, &value)| coefficient * value).sum()
    }

    /// The same at each point of `cell_values`.
    pub fn values_on(&self, cell: usize, cell_values: &CellValues) -> Vec<Vector3<f64>> {
        let basis = cell_values.basis_on(&self.dof_handler.coordinates_of(cell));
        (0..cell_values.len()).map(|point| self.value(cell, &basis, point)).collect()
    }

    /// The second derivatives of a scalar field at each point of `cell_values`.
    pub fn curvatures_on(&self, cell: usize, cell_values: &CellValues) -> Result<Vec<Matrix3<f64>>> {
        let of_functions = cell_values.curvatures(&self.dof_handler.coordinates_of(cell))?;
        let coefficients = self.coefficients(cell).map(|coefficient| coefficient.x);
        let of_the_field = &of_functions * DVector::from_iterator(of_functions.ncols(), coefficients);
        let dimension = cell_values.dimension;
        let as_a_matrix = |entries: &[f64]| {
            Matrix3::from_fn(|a, b| if a.max(b) < dimension { entries[a * dimension + b] } else { 0.0 })
        };
        Ok(of_the_field.as_slice().chunks_exact(dimension * dimension).map(as_a_matrix).collect())
    }

    /// `grad u_h = sum of c_i (grad N_i)^T`.
    fn gradient(&self, cell: usize, shape_gradients: &[Vector3<f64>]) -> Matrix3<f64> {
        let terms = self.coefficients(cell).zip(shape_gradients);
        terms.map(|(coefficient, gradient)| coefficient * gradient.transpose()).sum()
    }

    /// Calls `visit` at each point of a rule on one cell.
    pub fn deviations(
        &self,
        cell: usize,
        coordinates: &CellCoordinates,
        cell_values: &CellValues,
        known: &FormulaField,
        mut visit: impl FnMut(Deviation),
    ) -> Result<()> {
        let basis = cell_values.basis_on(coordinates);
        let mut shape_gradients = Vec::new();
        for (point, weight) in cell_values.weights.iter().enumerate() {
            let position = coordinates.position(&cell_values.map, point);
            let determinant = cell_values.gradients(&basis, coordinates, point, &mut shape_gradients);
            let (known_value, known_gradient) = known.value_and_gradient(position, cell_values.dimension)?;
            visit(Deviation {
                size: known_value.amax().max(known_gradient.amax()),
                weight: weight * determinant.abs(),
                value: self.value(cell, &basis, point) - known_value,
                gradient: self.gradient(cell, &shape_gradients) - known_gradient,
            });
        }
        Ok(())
    }

    /// The square roots of the integrals of `|u_h - u|^2` and of `|grad u_h - grad u|^2`, and the same
    /// of the curvatures if the equation has those.
    pub fn errors(&self, exact: &FormulaField, equation: Equation) -> Result<Errors> {
        let all_cell_values = self.dof_handler.for_each_mapped_element(cell_values_for_errors)?;
        let squares = self.dof_handler.map_cells(|cell, coordinates| {
            let cell_values = &all_cell_values[self.dof_handler.mapped_index(cell)];
            let mut squares = self.squared_errors(cell, coordinates, cell_values, exact)?;
            if equation.order() == 2 {
                squares.h2 = self.squared_error_of_the_curvature(cell, coordinates, cell_values, exact)?;
            }
            Ok(squares)
        })?;
        let l2_squared: f64 = squares.iter().map(|of_cell| of_cell.l2).sum();
        let h1_squared: f64 = squares.iter().map(|of_cell| of_cell.h1).sum();
        let h2_squared: f64 = squares.iter().map(|of_cell| of_cell.h2).sum();
        Ok(Errors {
            l2: l2_squared.sqrt(),
            h1: h1_squared.sqrt(),
            h2: (equation.order() == 2).then(|| h2_squared.sqrt()),
        })
    }

    fn squared_error_of_the_curvature(
        &self,
        cell: usize,
        coordinates: &CellCoordinates,
        cell_values: &CellValues,
        exact: &FormulaField,
    ) -> Result<f64> {
        let measures = cell_values.measures(coordinates);
        let mut square = 0.0;
        for (point, curvature) in self.curvatures_on(cell, cell_values)?.iter().enumerate() {
            let known = exact.curvatures(coordinates.position(&cell_values.map, point), cell_values.dimension)?[0];
            square += measures[point] * (curvature - known).norm_squared();
        }
        Ok(square)
    }

    fn squared_errors(
        &self,
        cell: usize,
        coordinates: &CellCoordinates,
        cell_values: &CellValues,
        exact: &FormulaField,
    ) -> Result<SquaredErrors> {
        let mut squares = SquaredErrors::default();
        self.deviations(cell, coordinates, cell_values, exact, |deviation| {
            squares.l2 += deviation.weight * deviation.value.norm_squared();
            squares.h1 += deviation.weight * deviation.gradient.norm_squared();
        })?;
        Ok(squares)
    }
}

/// The error of an element of degree p starts with terms of degree p + 1. The rule is exact for the square of those
/// and of the next ones.
fn cell_values_for_errors(mapped: &MappedElement) -> Result<CellValues> {
    let error_degree = mapped.element.exact_basis().highest_degree() + 2;
    mapped.cell_values_for_degree(2 * error_degree)
}
