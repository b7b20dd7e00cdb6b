//! Whether written functions are dual to their unknowns, and whether every cell has a basis.

use super::cells::{OnACell, VectorScope, permutations, sample_cells};
use super::symmetry;
use crate::algebra::Number;
use crate::cell::Cell;
use crate::element::vector::{AffineCell, Orientation, VectorElement};
use rayon::prelude::*;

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

fn has_a_basis_in_each_direction(element: &VectorElement, cell: &AffineCell) -> OnACell<()> {
    /// All orders of four vertices. A hexahedron has 40,320, and takes some that are spread evenly among them.
    const MOST_ORDERS: usize = 24;
    let orders = permutations(cell.cell.vertex_count());
    // One less than an even share, or the last vertices to be placed would have the same places in all.
    let step = (orders.len() / MOST_ORDERS).saturating_sub(1).max(1);
    let tried: Vec<&Vec<u32>> = orders.iter().step_by(step).collect();
    tried.par_iter().find_map_first(|numbers| element.basis_or_fault(cell, Some(numbers)).err()).map_or(Ok(()), Err)
}
