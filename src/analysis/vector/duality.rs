//! Whether written functions are dual to their unknowns, and whether every cell has a basis.

use super::cells::{OnACell, VectorScope, permutations, sample_cells};
use super::singular::{self, Singularity};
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

/// What is known of whether each cell has a basis.
#[derive(Clone, Debug)]
pub(crate) enum Existence {
    Holds(VectorScope),
    /// No numbering without a basis was found, but the moments are directed and not all were put to the exact test.
    OnSomeNumberings,
    Singular(Singularity),
}

/// Whether the unknowns determine the space, however the edges and faces are directed.
///
/// They do on the reference cell, or the element would have been refused. A mapping that keeps them carries that to
/// every cell. Another direction changes nothing if the unknowns of each entity still span the same functionals.
pub(super) fn existence(element: &VectorElement) -> Existence {
    examine(element).unwrap_or_else(|fault| Existence::Singular(Singularity::At(fault)))
}

fn examine(element: &VectorElement) -> OnACell<Existence> {
    let shape = element.cell();
    let is_per_cell = element.is_built_per_cell();
    let cells = if is_per_cell { sample_cells(shape) } else { vec![element.authors_cell()] };
    for cell in &cells {
        element.basis_or_fault(cell, None)?;
    }
    let directed: Vec<&AffineCell> =
        cells.iter().filter(|cell| symmetry::of_the_moments(element, cell).is_some()).collect();
    let numberings = if directed.is_empty() { Vec::new() } else { some_numberings(shape) };

    let found = if is_per_cell { singular::among_cells(element, &numberings) } else { None };
    if let Some(confirmed) = found.clone().filter(Singularity::is_confirmed) {
        return Ok(Existence::Singular(confirmed));
    }
    for cell in &directed {
        let fault = numberings.par_iter().find_map_first(|numbers| element.basis_or_fault(cell, Some(numbers)).err());
        fault.map_or(Ok(()), Err)?;
    }
    if shape == Cell::Hexahedron && !directed.is_empty() {
        return singular::among_numberings(element).map_or(Ok(Existence::OnSomeNumberings), Err);
    }
    let scope = if is_per_cell { VectorScope::Cells(cells.len()) } else { VectorScope::EveryMesh };
    Ok(found.map_or(Existence::Holds(scope), Existence::Singular))
}

/// All orders of up to four vertices. A hexahedron has 40,320, and takes some that are spread evenly among them.
fn some_numberings(shape: Cell) -> Vec<Vec<u32>> {
    const MOST_ORDERS: usize = 24;
    let orders = permutations(shape.vertex_count());
    // One less than an even share, or the last vertices to be placed would have the same places in all.
    let step = (orders.len() / MOST_ORDERS).saturating_sub(1).max(1);
    orders.into_iter().step_by(step).collect()
}
