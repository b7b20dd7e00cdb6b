//! Fields and cells as text that can be typeset.

use crate::algebra::Number;
use crate::element::Function;
use crate::element::notation::Notation;
use crate::element::per_cell::SPACE_NAMES;
use crate::element::vector::{AffineCell, VectorField};
use crate::render::page::{Text, separated};
use crate::render::text::typeset::{in_pieces, point_text, polynomial_in, tuple_text};

/// A field on the author's reference cell, in the author's variables.
pub(crate) fn field_text(field: &VectorField, notation: &Notation) -> Text {
    let theirs = field.map(|component| component.map(|piece| notation.polynomial(piece)));
    field_in(&notation.variable_names(), &theirs)
}

/// A field on a cell in space, in x, y and z.
pub(crate) fn field_in_space(field: &VectorField, cell: &AffineCell) -> Text {
    field_in(&SPACE_NAMES, &field.map(|component| cell.in_space(component)))
}

/// A tuple for each piece in turn. A lone component has no brackets.
pub(crate) fn field_in(names: &[&str], field: &VectorField) -> Text {
    let piece_count = field.components.iter().map(|component| component.pieces().len()).max().unwrap_or(1);
    let on_piece = |piece: usize| {
        let text = |component: &Function| polynomial_in(names, component.on_piece(piece));
        match field.components.as_slice() {
            [only] => text(only),
            components => tuple_text(components.iter().map(text)),
        }
    };
    in_pieces((0..piece_count).map(on_piece))
}

/// Such as `(0, 0) (1, 0) (0, 1)`.
pub(crate) fn points_text(points: &[Vec<Number>]) -> Text {
    separated(points.iter().map(|point| point_text(point)), " ")
}
