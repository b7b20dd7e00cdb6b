//! The span of some vector fields.

use super::field::VectorField;
use crate::algebra::linear::Span;
use crate::algebra::polynomial::BARYCENTRIC;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::Cell;
use crate::element::split::Split;

/// No field holds these variables, so their powers can tell its components and its pieces apart.
const COMPONENT_MARK: usize = BARYCENTRIC.start;
const PIECE_MARK: usize = BARYCENTRIC.start + 1;

/// Its fields may have any one number of components. Each is whole, or in the pieces of one split.
#[derive(Clone)]
pub(crate) struct FieldSpan {
    span: Span,
    piece_count: usize,
}

impl FieldSpan {
    pub fn empty(cell: Cell, split: Option<Split>) -> Self {
        Self { span: Span::default(), piece_count: split.map_or(1, |split| split.pieces(cell).len()) }
    }

    pub fn of(cell: Cell, split: Option<Split>, fields: &[VectorField]) -> Self {
        let mut span = Self::empty(cell, split);
        for field in fields {
            span.insert(field);
        }
        span
    }

    pub fn dimension(&self) -> usize {
        self.span.dimension()
    }

    pub fn contains(&self, field: &VectorField) -> bool {
        self.span.contains(&as_one_polynomial(field, self.piece_count))
    }

    /// Adds a field, and says whether the span grew.
    pub fn insert(&mut self, field: &VectorField) -> bool {
        self.span.insert(&as_one_polynomial(field, self.piece_count))
    }
}

/// A polynomial that is linear in the field, and zero only if the field is.
fn as_one_polynomial(field: &VectorField, piece_count: usize) -> Polynomial {
    let mut terms: Vec<(Monomial, Number)> = Vec::new();
    for (axis, component) in field.components.iter().enumerate() {
        for piece in 0..piece_count {
            for (monomial, coefficient) in component.on_piece(piece).terms() {
                let marked = monomial.with(COMPONENT_MARK, axis as u8).with(PIECE_MARK, piece as u8);
                terms.push((marked, coefficient.clone()));
            }
        }
    }
    terms.into_iter().collect()
}
