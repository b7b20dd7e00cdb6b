//! Whether written functions are dual to their unknowns, and whether every cell has a basis.

use super::cells::{OnACell, VectorScope, permutations, sample_cells};
use super::symmetry;
use crate::algebra::Number;
use crate::algebra::linear::Matrix;
use crate::cell::Cell;
use crate::element::vector::{AffineCell, Orientation, VectorElement, VectorField};
use rayon::prelude::*;
use std::cmp::Ordering;

/// An unknown gives a written function another value than it should: 1 if it is its own, and 0 otherwise.
#[derive(Clone, Debug)]
pub(crate) struct NotDual {
    pub function: usize,
    pub unknown: usize,
    pub value: Number,
}

pub(super) fn of_written_functions(element: &VectorElement) -> Option<NotDual> {
    let written = element.written_functions()?;
    let values = element.measure(written, &element.authors_cell(), &Orientation::default());
    let mut entries = (0..written.len()).flat_map(|function| (0..values.len()).map(move |unknown| (function, unknown)));
    let (function, unknown) =
        entries.find(|&(function, unknown)| values[unknown][function] != Number::int((function == unknown).into()))?;
    Some(NotDual { function, unknown, value: values[unknown][function].clone() })
}

/// Where the unknowns are known to determine the space, however the edges and faces are directed.
///
/// They do on the reference cell, or the element would have been refused. A mapping that keeps them carries that to
/// every cell. Another direction changes nothing if the unknowns of each entity still span the same functionals.
pub(super) fn has_a_basis(element: &VectorElement) -> OnACell<VectorScope> {
    let shape = element.cell();
    let cells = if element.is_built_per_cell() { sample_cells(shape) } else { vec![element.authors_cell()] };
    let mut has_tried_every_direction = true;
    for cell in &cells {
        element.basis_or_fault(cell, None)?;
        if symmetry::of_the_moments(element, cell).is_some() {
            has_a_basis_in_each_direction(element, cell)?;
            has_tried_every_direction = shape != Cell::Hexahedron;
        }
    }
    let is_proved = !element.is_built_per_cell() && has_tried_every_direction;
    Ok(if is_proved { VectorScope::EveryMesh } else { VectorScope::Cells(cells.len()) })
}

/// Two sample cells on which the determinant of the unknowns has opposite signs.
///
/// It is continuous in the vertices, and any cell can be deformed into any other without becoming flat. So it is zero on
/// the way, and there the unknowns do not determine the space.
pub(super) fn cells_of_opposite_signs(element: &VectorElement) -> Option<[AffineCell; 2]> {
    // Where dependent constraints were dropped, a zero may only mean that others should have been.
    let has_all_its_constraints = [0, element.definition().constraints.len()].contains(&element.constraints().len());
    if !element.is_built_per_cell() || !has_all_its_constraints {
        return None;
    }
    let cells = sample_cells(element.cell());
    let signs: Vec<Ordering> =
        cells.par_iter().map(|cell| sign_of_the_determinant(changing_block(element, cell))).collect();
    let [positive, negative] =
        [Ordering::Greater, Ordering::Less].map(|sign| signs.iter().position(|&own| own == sign));
    Some([cells[positive?].clone(), cells[negative?].clone()])
}

/// The unknowns and constraints that the mapping does not keep, for their own members. The other rows are the identity's.
fn changing_block(element: &VectorElement, cell: &AffineCell) -> Matrix {
    let mapping = element.mapping();
    let with_members = element.unknowns().iter().chain(element.constraints()).zip(element.members());
    let changing = with_members.filter(|(functional, _)| !functional.is_kept_by(mapping));
    let members: Vec<VectorField> = changing.clone().map(|(_, member)| member.clone()).collect();
    let functionals = changing.map(|(functional, _)| functional);
    cell.vandermonde(functionals, &cell.push_forward(mapping, &members), mapping, &Orientation::default())
}

/// By Gauss's elimination: each negative pivot, and each swap of rows, changes it.
fn sign_of_the_determinant(mut rows: Matrix) -> Ordering {
    let mut sign = Ordering::Greater;
    for column in 0..rows.len() {
        let Some(pivot) = (column..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
            return Ordering::Equal;
        };
        rows.swap(column, pivot);
        if (pivot != column) != rows[column][column].sign().is_lt() {
            sign = sign.reverse();
        }
        let pivot_row = rows[column].clone();
        for row in rows[column + 1..].iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = &row[column] / &pivot_row[column];
            for (entry, above) in row.iter_mut().zip(&pivot_row).skip(column) {
                *entry -= &(&factor * above);
            }
        }
    }
    sign
}

fn has_a_basis_in_each_direction(element: &VectorElement, cell: &AffineCell) -> OnACell<()> {
    /// All orders of four vertices. A hexahedron has 40,320, and takes some that are spread evenly among them.
    const MOST_ORDERS: usize = 24;
    let orders = permutations(cell.cell.vertex_count());
    // One less than an even share, or the last vertices to be placed would have the same places in all.
    let step = (orders.len() / MOST_ORDERS).saturating_sub(1).max(1);
    let tried: Vec<&Vec<u32>> = orders.iter().step_by(step).collect();
    tried.par_iter().find_map_first(|numbers| element.basis_or_fault(cell, Some(numbers)).err()).map_or(Ok(()), Err)
}
