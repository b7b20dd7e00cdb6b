//! The unknowns of an element that is built on each cell, and its basis on the reference cell, in LaTeX.

use super::latex::{function_symbol, introduction, line, with_preamble};
use super::letters::text;
use super::mathematics::{point, polynomial};
use crate::base::phrases::join;
use crate::element::{Element, Operator};

pub(super) fn document(element: &Element) -> String {
    let name = text(element.name());
    let introduction = introduction(element);
    let conventions = conventions(element);
    let unknowns: String = (0..element.unknown_count()).map(|index| unknown_line(element, index)).collect();
    let vertices = join(element.notation().vertices().iter().map(|vertex| point(vertex)), ", ");
    let basis = basis_paragraphs(element);
    with_preamble(&format!(
        r"\paragraph{{The unknowns of {name}.}}
\leavevmode {introduction}{conventions}
{unknowns}
\paragraph{{The basis on the reference cell.}}
These functions hold only on the cell with the vertices {vertices}.
The basis is built on each cell, as the one that is dual to the unknowns there.
{basis}"
    ))
}

fn conventions(element: &Element) -> String {
    let unknowns = element.unknowns();
    let mut sentences = String::new();
    if unknowns.iter().any(|unknown| !unknown.operator.axes().is_empty()) {
        sentences += "\nDerivatives are taken along the axes in space.";
    }
    if unknowns.iter().any(|unknown| unknown.operator == Operator::Dn) {
        sentences += "\nThe derivative dn is along the outward unit normal.";
    }
    if unknowns.iter().any(|unknown| unknown.site().is_none() && unknown.entity.dimension == 1) {
        sentences += "\nOn an edge, $t$ runs from 0 at its first vertex to 1 at its second.";
    }
    sentences
}

fn unknown_line(element: &Element, index: usize) -> String {
    let unknown = &element.unknowns()[index];
    let place = match element.text().listed_point(index) {
        Some(coordinates) => format!("{} at {}", unknown.operator, point(&coordinates)),
        None => text(&element.text().place(index)),
    };
    line(&format!("${}$: {place}", function_symbol('N', element, index)))
}

fn basis_paragraphs(element: &Element) -> String {
    let Some(split) = element.definition().split else { return basis_lines(element, 0) };
    let mut paragraphs = String::new();
    for (index, piece) in split.pieces(element.cell()).iter().enumerate() {
        let vertices = join(piece.vertices.iter().map(|vertex| point(&element.notation().point(vertex))), ", ");
        paragraphs += &format!("\n\\paragraph{{Piece {}.}}\nIt has the vertices {vertices}.\n", index + 1);
        paragraphs += &basis_lines(element, index);
    }
    paragraphs
}

fn basis_lines(element: &Element, piece: usize) -> String {
    let names = element.text().variable_names();
    let mut lines = String::new();
    for (index, function) in element.exact_basis().functions().iter().enumerate() {
        let form = element.cell().factored(&element.text().in_best_form(index, function.on_piece(piece)));
        lines += &line(&format!("${} = {}$", function_symbol('N', element, index), polynomial(&form, &names)));
    }
    lines
}
