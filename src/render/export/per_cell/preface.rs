//! The opening comment: which element this is, its unknowns in order, and what a solver must know.

use crate::base::phrases::{join, tuple};
use crate::base::printable::{printable, shortened};
use crate::cell::Cell;
use crate::element::notation::Notation;
use crate::element::split::Split;
use crate::element::{Element, Unknown};
use crate::render::export::routine::provenance;

const USE: &str = "\
Exported by patchlab. The basis differs from cell to cell, so build it once for each, and then evaluate it at points xi
of the reference cell. Give the vertices in the order of the reference cell's; they may run either way round.
Gradients and second derivatives are taken along the axes in space, and so are those among the unknowns.";
const RECTANGLES: &str = "The element is only for cells whose edges run along the axes.";
const SPLIT: &str = "\
The cell is split, so integrate piece by piece. At a point between two pieces, the derivatives are those of either.
The pieces have these vertices:";
const MOMENTS: &str = "Some unknowns are moments; their nodes only mark a place on their edge, face or interior.";
const MATCHING: &str =
    "Neighbours list the unknowns of a shared side in different orders; match them by kind and place.";
const NO_DIRECTIONS: &str = "No unknown has a direction, so the flags that reverse edges have no effect.";
const DIRECTIONS: &str = "\
The unknowns marked [directed] depend on the direction of their edge: dn is along the outward unit normal, and t runs
from the edge's first vertex. On an edge that is flagged as reversed, dn is inward and a weight takes 1 - t.
Neighbours must agree. Let all cells run the same way round, and flag each edge whose first vertex has a higher number
in the mesh than its second. The shared unknowns then need no change of sign.";

/// The interior of an interval is no edge that a neighbour could reverse.
pub(super) fn has_a_direction(cell: Cell, unknown: &Unknown) -> bool {
    cell.dimension() > 1 && unknown.has_a_direction()
}

pub(super) fn preface(element: &Element, first_index: usize) -> Vec<String> {
    let paragraphs = [
        provenance(element),
        lines(USE),
        unknowns(element, first_index),
        remarks(element),
        directions(element.cell(), element.unknowns(), first_index),
    ];
    let paragraphs: Vec<Vec<String>> = paragraphs.into_iter().filter(|lines| !lines.is_empty()).collect();
    paragraphs.join(&String::new()).iter().map(|line| printable(line)).collect()
}

pub(in crate::render::export) fn lines(text: &str) -> Vec<String> {
    text.lines().map(str::to_owned).collect()
}

fn unknowns(element: &Element, first_index: usize) -> Vec<String> {
    const LONGEST_TEXT: usize = 400;
    let mut lines = vec!["The unknowns, by index, name and place. In a place, vertices count from 1.".to_owned()];
    for (index, unknown) in (first_index..).zip(element.unknowns()) {
        let name = shortened(&unknown.name, LONGEST_TEXT);
        let kind = if unknown.point().is_some() { "value at " } else { "" };
        let place = unknown.place(element.notation());
        let mark = if has_a_direction(element.cell(), unknown) { " [directed]" } else { "" };
        lines.push(format!("{index:>4}  {name}: {kind}{place}{mark}"));
    }
    lines
}

fn remarks(element: &Element) -> Vec<String> {
    let cell = element.cell();
    let unknowns = element.unknowns();
    let mut remarks = Vec::new();
    if element.definition().is_only_for_rectangles() {
        remarks.push(RECTANGLES.to_owned());
    }
    if unknowns.iter().any(|unknown| unknown.site().is_none()) {
        remarks.push(MOMENTS.to_owned());
    }
    if unknowns.iter().any(|unknown| (1..cell.dimension()).contains(&element.definition().owner_of(unknown).dimension))
    {
        remarks.push(MATCHING.to_owned());
    }
    remarks.extend(pieces(element.definition().split, element.notation()));
    remarks
}

/// No lines unless the cell is split.
pub(in crate::render::export) fn pieces(split: Option<Split>, notation: &Notation) -> Vec<String> {
    let Some(split) = split else { return Vec::new() };
    let mut pieces = lines(SPLIT);
    for piece in split.pieces(notation.cell) {
        let vertices = piece.vertices.iter().map(|vertex| tuple(notation.point(vertex)));
        pieces.push(format!("    {}", join(vertices, " ")));
    }
    pieces
}

fn directions(cell: Cell, unknowns: &[Unknown], first_index: usize) -> Vec<String> {
    if !unknowns.iter().any(|unknown| has_a_direction(cell, unknown)) {
        return lines(NO_DIRECTIONS);
    }
    let mut directions = lines(DIRECTIONS);
    for (flag, ends) in (first_index..).zip(cell.entity_vertices(1)) {
        directions.push(format!(
            "    Flag {flag} is for the edge from vertex {} to vertex {}.",
            ends[0] + 1,
            ends[1] + 1
        ));
    }
    directions
}
