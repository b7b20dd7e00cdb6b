//! The page of an element's functions on one cell in space.

use super::typeset::{in_pieces, point_text, polynomial_in};
use crate::algebra::Number;
use crate::element::in_space::FunctionsInSpace;
use crate::element::per_cell::SPACE_NAMES;
use crate::element::{Element, Operator};
use crate::render::page::{Page, Text, phrase, separated};

pub(crate) fn table_in_space(element: &Element, FunctionsInSpace { cell, functions }: &FunctionsInSpace) -> Page {
    let mut rows = Vec::new();
    for (index, function) in functions.iter().enumerate() {
        let place = match element.unknowns().get(index) {
            None => "internal mode".into(),
            Some(unknown) => match (unknown.site().map(|site| point_text(&cell.position(site))), unknown.operator) {
                (None, _) => element.text().place(index).into(),
                (Some(point), Operator::Value) => point,
                (Some(point), derivative) => phrase![format!("{derivative} at "), point],
            },
        };
        let formula = in_pieces(function.pieces().iter().map(|piece| polynomial_in(&SPACE_NAMES, piece)));
        rows.push(vec![element.text().name_of(index).into(), place, formula]);
    }
    Page::default()
        .line(phrase!["on the cell ", points_text(&cell.vertices)])
        .lines(remarks_on_one_cell(element, |point| cell.position(point)))
        .table(&["node", "at", "function"], rows)
}

/// Where the pieces lie, and which way the normals point. `place` takes a point of our reference cell to the one shown.
pub(super) fn remarks_on_one_cell(element: &Element, place: impl Fn(&[Number]) -> Vec<Number>) -> Vec<Text> {
    let mut remarks = Vec::new();
    let pieces = element.vertices_of_the_pieces(place);
    if !pieces.is_empty() {
        let pieces = in_pieces(pieces.iter().map(|vertices| points_text(vertices)));
        remarks.push(phrase!["a function has one polynomial for each of the pieces ", pieces]);
    }
    if element.unknowns().iter().any(|unknown| unknown.operator == Operator::Dn) {
        remarks.push("dn is along the outward unit normal".into());
    }
    remarks
}

fn points_text(points: &[Vec<Number>]) -> Text {
    separated(points.iter().map(|point| point_text(point)), " ")
}
