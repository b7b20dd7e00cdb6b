//! Spaces of fields in pieces. Every mapping keeps how the pieces join, and the contravariant one keeps the divergence
//! up to a factor. So such a space is cut down once, for all cells.

use super::affine_cell::AffineCell;
use super::field::VectorField;
use crate::algebra::linear::null_space;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::Cell;
use crate::element::Function;
use crate::element::per_cell::gaps_between_pieces;
use crate::element::split::Split;
use std::collections::BTreeMap;

/// A basis of the fields that lie in a space on each piece, and are continuous; with `smoothness` 1, their slopes too.
pub(in crate::element) fn joined(cell: Cell, split: Split, smoothness: u32, space: &[VectorField]) -> Vec<VectorField> {
    let piece_count = split.pieces(cell).len();
    let mut on_one_piece_each = Vec::new();
    for piece in 0..piece_count {
        let on_this_piece = |component: &Function| {
            let mut pieces = vec![Polynomial::zero(); piece_count];
            pieces[piece] = component.polynomial().clone();
            Function::of_pieces(split, pieces)
        };
        on_one_piece_each.extend(space.iter().map(|field| field.map(on_this_piece)));
    }
    let gaps = |field: &VectorField| {
        let mut continuous = field.components.clone();
        if smoothness > 0 {
            for axis in 0..cell.dimension() {
                continuous.extend(field.components.iter().map(|component| component.derivative(axis)));
            }
        }
        continuous.iter().flat_map(|function| gaps_between_pieces(cell, split, function)).collect()
    };
    cut_down(&on_one_piece_each, gaps)
}

/// What is asked of the divergence of a field in pieces.
pub(in crate::element) struct DivergenceConstraint {
    /// Its highest total degree on each piece.
    pub degree: u32,
    /// Whether it is also continuous between them.
    pub is_continuous: bool,
}

impl DivergenceConstraint {
    /// A basis of the combinations of these fields on a cell that meet it.
    pub fn cut_down(&self, fields: &[VectorField], on: &AffineCell, split: Split) -> Vec<VectorField> {
        cut_down(fields, |field| self.defects(&on.divergence(field), on.cell, split))
    }

    fn defects(&self, divergence: &Function, cell: Cell, split: Split) -> Vec<Polynomial> {
        let high_terms = |piece: usize| {
            let terms = divergence.on_piece(piece).terms().filter(|(power, _)| power.degree() > self.degree);
            terms.map(|(power, coefficient)| (*power, coefficient.clone())).collect()
        };
        let mut defects: Vec<Polynomial> = (0..split.pieces(cell).len()).map(high_terms).collect();
        if self.is_continuous {
            defects.extend(gaps_between_pieces(cell, split, divergence));
        }
        defects
    }
}

/// A basis of the combinations of these fields whose defects are all zero. Each defect is linear in the field.
fn cut_down(fields: &[VectorField], defects_of: impl Fn(&VectorField) -> Vec<Polynomial>) -> Vec<VectorField> {
    let mut rows: BTreeMap<(usize, Monomial), Vec<Number>> = BTreeMap::new();
    for (column, field) in fields.iter().enumerate() {
        for (which, defect) in defects_of(field).iter().enumerate() {
            for (power, coefficient) in defect.terms() {
                let row = rows.entry((which, *power)).or_insert_with(|| vec![Number::zero(); fields.len()]);
                row[column] = coefficient.clone();
            }
        }
    }
    let combinations = null_space(rows.into_values().collect(), fields.len());
    combinations.iter().map(|weights| VectorField::combination(weights, fields)).collect()
}
