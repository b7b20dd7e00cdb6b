//! Tells dependent functions from a mechanism. Both make a system singular.
//!
//! A null vector `c` stands for the function `u = sum of c_i N_i`. If `u` is zero, nothing moves: the functions are
//! dependent. But a support fixes a coefficient, and not a value of `u`. So where the supports stop the coefficients `r`
//! of every rigid motion, the null vector may be `z - r`, with `z` those of the zero function. Then `u` is rigid, and
//! `z` is found by taking the nearest rigid motion from it.
//!
//! The solver's null vector has a share of the whole null space. If that also holds a mechanism, `u` shows it.

use super::cell_coordinates::centroid;
use super::cell_values::CellValues;
use super::equation::Equation;
use super::field::Field;
use super::loads::Loader;
use crate::base::error::Result;
use crate::base::thresholds::{DEPENDENT_RIGID_MOTION_SHARE, ZERO_FUNCTION_SHARE};
use nalgebra::Vector3;
use rayon::prelude::*;

/// The coefficients of the zero function, with 1 as the largest, if nothing else is behind this null vector.
pub(crate) fn zero_function(null_vector: &Field, equation: Equation, is_fixed: &[bool]) -> Result<Option<Field>> {
    let fixed_rows = (0..is_fixed.len()).filter(|&row| is_fixed[row]);
    zero_function_under(null_vector, equation, &|field| fixed_rows.clone().map(|row| field.values[row]).collect())
}

/// The same under any supports. `held` gives what they prescribe of a field.
pub(crate) fn zero_function_under(
    null_vector: &Field,
    equation: Equation,
    held: &dyn Fn(&Field) -> Vec<f64>,
) -> Result<Option<Field>> {
    let samples = null_vector.dof_handler.for_each_mapped_element(|mapped| {
        // A rule that is exact for the square of a function has too many points for it to vanish at them all.
        mapped.cell_values_for_degree(2 * mapped.element.exact_basis().highest_degree())
    })?;
    let of_functions = |first: &Field, second: &Field| product_of_values(first, second, &samples);
    let at_supports =
        |first: &Field, second: &Field| -> f64 { held(first).iter().zip(held(second)).map(|(u, v)| u * v).sum() };

    let rigid_motions = rigid_motions(null_vector, equation)?;
    let supports_stop_them = orthogonal_basis(&rigid_motions, &at_supports).len() == rigid_motions.len();
    let mut remainder = null_vector.clone();
    if supports_stop_them {
        remove_shares(&mut remainder, &orthogonal_basis(&rigid_motions, &of_functions), &of_functions);
    }

    let largest_coefficient = remainder.values.iter().map(|value| value.abs()).fold(0.0, f64::max);
    let is_zero = largest_value(&remainder, &samples) < ZERO_FUNCTION_SHARE * remainder.size();
    if !is_zero {
        return Ok(None);
    }
    for value in &mut remainder.values {
        *value /= largest_coefficient;
    }
    Ok(Some(remainder))
}

/// Their interpolants on the mesh of a field. Rotations are about the mean of the nodes.
fn rigid_motions(field: &Field, equation: Equation) -> Result<Vec<Field>> {
    let data_degree = Some(1);
    let loader = Loader::new(&field.dof_handler, equation.components(), data_degree)?;
    let centre = centroid(&field.dof_handler.mesh.nodes);
    let mut motions = Vec::new();
    for motion in equation.rigid_motions()? {
        let values = loader.interpolant_about(&motion, centre)?;
        motions.push(Field { dof_handler: field.dof_handler.clone(), values });
    }
    Ok(motions)
}

type InnerProduct<'a> = &'a dyn Fn(&Field, &Field) -> f64;

/// By the modified Gram-Schmidt process. A field that depends on earlier ones is left out.
fn orthogonal_basis(fields: &[Field], product: InnerProduct<'_>) -> Vec<Field> {
    let mut basis = Vec::new();
    for field in fields {
        let mut remainder = field.clone();
        remove_shares(&mut remainder, &basis, product);
        if product(&remainder, &remainder).sqrt() > DEPENDENT_RIGID_MOTION_SHARE * product(field, field).sqrt() {
            basis.push(remainder);
        }
    }
    basis
}

fn remove_shares(field: &mut Field, orthogonal_basis: &[Field], product: InnerProduct<'_>) {
    for direction in orthogonal_basis {
        let share = product(field, direction) / product(direction, direction);
        for (value, along) in field.values.iter_mut().zip(&direction.values) {
            *value -= share * along;
        }
    }
}

/// The sum of `u . v` over all sample points. The cells are summed in order, so the threads do not change it.
fn product_of_values(first: &Field, second: &Field, samples: &[CellValues]) -> f64 {
    let on_cell = |cell| values_on(first, cell, samples).zip(values_on(second, cell, samples)).map(|(u, v)| u.dot(&v));
    let cells = (0..first.dof_handler.mesh.cell_count()).into_par_iter();
    let of_cells: Vec<f64> = cells.map(|cell| on_cell(cell).sum::<f64>()).collect();
    of_cells.iter().sum()
}

fn largest_value(field: &Field, samples: &[CellValues]) -> f64 {
    let values = (0..field.dof_handler.mesh.cell_count()).flat_map(|cell| values_on(field, cell, samples));
    values.map(|value| value.amax()).fold(0.0, f64::max)
}

fn values_on(field: &Field, cell: usize, samples: &[CellValues]) -> impl Iterator<Item = Vector3<f64>> {
    let cell_values = &samples[field.dof_handler.mapped_index(cell)];
    field.values_on(cell, cell_values).into_iter()
}
