//! How the basis changes when a cell takes an edge or a face in another order.
//!
//! The unknowns of the entity then become combinations `l'_i = sum over k of A[i][k] l_k` of those that it had. So its
//! functions become `N'_j = sum over k of inverse(A)[k][j] N_k`, and all others stay. A is the same on every cell.

use crate::algebra::Number;
use crate::algebra::linear::{Matrix, inverse_or_null_vector};
use crate::base::error::{Error, Result};
use crate::cell::Entity;
use crate::element::vector::{AffineCell, Orientation, OrientedEntity, VectorElement, VectorField};

/// One order of one entity.
pub(super) struct Turn {
    pub order: OrientedEntity,
    /// The entity's functions, slot by slot.
    pub functions: Vec<usize>,
    /// For each of them in this order, its coefficient for each of them in the order of the reference cell.
    pub matrix: Matrix,
}

/// The entity through which a solver numbers an unknown.
pub(super) fn owner(element: &VectorElement, unknown: usize) -> Entity {
    if element.definition().is_discontinuous { element.cell().interior() } else { element.unknowns()[unknown].entity }
}

/// The unknowns that an entity owns, slot by slot.
pub(super) fn unknowns_on(element: &VectorElement, entity: Entity) -> Vec<usize> {
    let mut unknowns: Vec<usize> =
        (0..element.unknown_count()).filter(|&unknown| owner(element, unknown) == entity).collect();
    if !element.definition().is_discontinuous {
        unknowns.sort_by_key(|&unknown| element.slots()[unknown]);
    }
    unknowns
}

/// Every order of each edge and each face that has unknowns, entity by entity.
pub(super) fn turns(element: &VectorElement) -> Result<Vec<Turn>> {
    let cell = element.cell();
    let (on, basis) = basis_to_measure(element)?;
    let mut turns = Vec::new();
    for entity in (1..cell.dimension()).flat_map(|dimension| cell.entities(dimension)) {
        let functions = unknowns_on(element, entity);
        if functions.is_empty() {
            continue;
        }
        for order in OrientedEntity::in_every_order(cell, entity) {
            let mut orientation = Orientation::default();
            orientation.set(order.clone());
            let unknowns = functions.iter().map(|&index| &element.unknowns()[index]);
            let rows = on.vandermonde(unknowns, &basis, element.mapping(), &orientation);
            let matrix = change_of_basis(&rows, &functions).ok_or_else(|| unlike_when_turned(element, entity))?;
            turns.push(Turn { order, functions: functions.clone(), matrix });
        }
    }
    Ok(turns)
}

/// A special cell could hide that the unknowns of an element which is built on each cell change their span.
fn basis_to_measure(element: &VectorElement) -> Result<(AffineCell, Vec<VectorField>)> {
    let cell = element.cell();
    let on = if element.is_built_per_cell() { AffineCell::generic(cell) } else { AffineCell::reference(cell) };
    let basis = element.basis_on(&on, &Orientation::default()).map_err(|unseen| element.no_basis_on(&on, &unseen))?;
    Ok((on, basis))
}

/// `None` if the rows see a function of another entity, or do not determine those of their own.
fn change_of_basis(rows: &Matrix, own: &[usize]) -> Option<Matrix> {
    let sees_others = |row: &Vec<Number>| (0..row.len()).any(|column| !row[column].is_zero() && !own.contains(&column));
    if rows.iter().any(sees_others) {
        return None;
    }
    let block = rows.iter().map(|row| own.iter().map(|&column| row[column].clone()).collect()).collect();
    let inverse = inverse_or_null_vector(block, own.len()).ok()?;
    Some((0..own.len()).map(|function| inverse.iter().map(|row| row[function].clone()).collect()).collect())
}

fn unlike_when_turned(element: &VectorElement, entity: Entity) -> Error {
    let message = format!(
        "the unknowns on {} span other moments when its vertices are taken in another order, \
         so no small matrix gives the basis on a cell of a mesh",
        element.cell().describe(entity)
    );
    Error::new(message).hint("give weights whose span is symmetric, as `degree` does")
}
