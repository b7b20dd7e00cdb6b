//! The edges of a reference cell, as the ground for points that are plotted on it.

use crate::cell::{Cell, Point, to_point};
use crate::element::Element;
use crate::element::notation::Notation;
use crate::element::split::Split;
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{GREY, INK};
use crate::render::plot::figure::{Align, Figure, MEDIUM, THIN};
use crate::render::plot::font::SMALLEST_SIZE;
use crate::render::plot::geometry::{Rectangle, Spot, projected};
use crate::render::plot::typeset::symbol;

/// The author's cell, unless it is a solid whose layers are tilted, which a level cut could not follow.
pub(super) fn drawn_notation(element: &Element) -> Notation {
    let slopes = element.notation().float_map().slopes;
    let is_tilted = slopes[(2, 0)] != 0.0 || slopes[(2, 1)] != 0.0;
    if is_tilted { Notation::ours(element.cell()) } else { element.notation().clone() }
}

/// The lines between the pieces of a split plane cell, each once, in our coordinates.
pub(super) fn lines_of_the_split(element: &Element) -> Vec<[Point; 2]> {
    lines_between_pieces(element.cell(), element.definition().split)
}

pub(in crate::render::plot) fn lines_between_pieces(cell: Cell, split: Option<Split>) -> Vec<[Point; 2]> {
    let pieces = split.map_or(&[][..], |split| split.pieces(cell));
    let mut lines = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        for earlier in &pieces[..index] {
            let shared = piece.vertices.iter().filter(|vertex| earlier.vertices.contains(vertex));
            if let [start, end] = Vec::from_iter(shared)[..] {
                lines.push([to_point(start), to_point(end)]);
            }
        }
    }
    lines
}

/// Dashed. On an interval it is a stroke across the middle.
pub(super) fn draw_split(figure: &mut Figure, axes: &Axes, element: &Element) {
    const HALF_STROKE: f64 = 12.0;
    let cell = element.cell();
    let map = drawn_notation(element).float_map();
    let spot = |point: Point| axes.spot(projected(map.at(point), cell.dimension()));
    for ends in lines_of_the_split(element) {
        figure.dashed_line(ends.map(spot), GREY);
    }
    if cell.dimension() == 1 && element.definition().split.is_some() {
        let [x, y] = spot(cell.centre());
        figure.dashed_line([[x, y - HALF_STROKE], [x, y + HALF_STROKE]], GREY);
    }
}

/// A plane cell is drawn in a frame, and any other beside a compass. The axes also take in `other_points`.
pub(super) fn draw_cell(
    figure: &mut Figure,
    panel: Rectangle,
    title: &str,
    notation: &Notation,
    other_points: &[Point],
    margin: f64,
) -> Axes {
    let dimension = notation.cell.dimension();
    let mut in_view = vertices_in_view(notation);
    in_view.extend(other_points.iter().map(|&point| projected(point, dimension)));

    let names = notation.variable_names();
    let frame_names = (dimension == 2).then_some([names[0], names[1]]);
    let axes = figure.equal_axes(panel, title, frame_names, &in_view, margin);
    draw_edges(figure, &axes, notation);
    if frame_names.is_none() {
        draw_compass(figure, axes.area, notation);
    }
    axes
}

/// A cell with neither a frame nor a compass.
pub(super) fn draw_bare_cell(figure: &mut Figure, panel: Rectangle, notation: &Notation, margin: f64) -> Axes {
    let axes = figure.equal_axes(panel, "", None, &vertices_in_view(notation), margin);
    draw_edges(figure, &axes, notation);
    axes
}

fn vertices_in_view(notation: &Notation) -> Vec<Spot> {
    let cell = notation.cell;
    let map = notation.float_map();
    (0..cell.vertex_count()).map(|vertex| projected(map.at(cell.vertex(vertex)), cell.dimension())).collect()
}

fn draw_edges(figure: &mut Figure, axes: &Axes, notation: &Notation) {
    let vertices = vertices_in_view(notation);
    let colour = if notation.cell.dimension() == 3 { GREY } else { INK };
    for edge in notation.cell.entity_vertices(1) {
        figure.line(axes.spots(edge.iter().map(|&vertex| vertices[vertex])), colour, MEDIUM);
    }
}

/// A short named stroke in the direction of each axis. Lengths are in pixels.
fn draw_compass(figure: &mut Figure, area: Rectangle, notation: &Notation) {
    /// The stroke that points away from the viewer is foreshortened, so it is made longer.
    const STROKES: [Point; 3] = [[20.0, 0.0, 0.0], [0.0, 42.0, 0.0], [0.0, 0.0, 20.0]];
    /// A name stands at this multiple of its stroke, across and up.
    const NAME_REACH: [f64; 2] = [1.15, 1.35];
    /// It is then moved to the right, unless the stroke is upright.
    const NAME_SHIFTS: [f64; 3] = [9.0, 9.0, 0.0];
    let dimension = notation.cell.dimension();
    let [x, y] = compass_origin(area, notation);
    for (axis, name) in notation.variable_names().into_iter().enumerate().take(dimension) {
        let [across, up] = projected(STROKES[axis], dimension);
        figure.line(vec![[x, y], [x + across, y - up]], GREY, THIN);
        let name_at = [x + NAME_REACH[0] * across + NAME_SHIFTS[axis], y - NAME_REACH[1] * up];
        figure.styled_label(name_at, symbol(name), SMALLEST_SIZE, Align::Centre, GREY);
    }
}

/// At the right, where the cell leaves room: high beside a tetrahedron, low beside a hexahedron, and under an interval.
fn compass_origin(area: Rectangle, notation: &Notation) -> Spot {
    const FROM_THE_RIGHT: f64 = 34.0;
    const BELOW_THE_TOP: f64 = 60.0;
    const ABOVE_THE_BOTTOM: f64 = 2.0;
    const BELOW_THE_BOTTOM: f64 = 14.0;
    let depth = if notation.cell.is_unit_simplex() {
        BELOW_THE_TOP
    } else if notation.cell.dimension() == 3 {
        area.height - ABOVE_THE_BOTTOM
    } else {
        area.height + BELOW_THE_BOTTOM
    };
    [area.right() - FROM_THE_RIGHT, area.top + depth]
}
