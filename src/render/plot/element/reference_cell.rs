//! The edges of a reference cell, as the ground for points that are plotted on it.

use crate::cell::Point;
use crate::element::Element;
use crate::element::notation::Notation;
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{GREY, INK};
use crate::render::plot::figure::{Align, Figure, MEDIUM, THIN};
use crate::render::plot::font::SMALLEST_SIZE;
use crate::render::plot::geometry::{Rectangle, Spot, projected};

/// The author's cell, unless it is a solid whose layers are tilted, which a level cut could not follow.
pub(super) fn drawn_notation(element: &Element) -> Notation {
    let slopes = element.notation().float_map().slopes;
    let is_tilted = slopes[(2, 0)] != 0.0 || slopes[(2, 1)] != 0.0;
    if is_tilted { Notation::ours(element.cell()) } else { element.notation().clone() }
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
    let cell = notation.cell;
    let dimension = cell.dimension();
    let map = notation.float_map();
    let vertex_in_view = |vertex: usize| projected(map.at(cell.vertex(vertex)), dimension);
    let mut in_view: Vec<Spot> = (0..cell.vertex_count()).map(vertex_in_view).collect();
    in_view.extend(other_points.iter().map(|&point| projected(point, dimension)));

    let names = notation.variable_names();
    let frame_names = (dimension == 2).then_some([names[0], names[1]]);
    let axes = figure.equal_axes(panel, title, frame_names, &in_view, margin);
    let colour = if dimension == 3 { GREY } else { INK };
    for edge in cell.entity_vertices(1) {
        figure.line(axes.spots(edge.iter().copied().map(vertex_in_view)), colour, MEDIUM);
    }
    if frame_names.is_none() {
        draw_compass(figure, axes.area, notation);
    }
    axes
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
        figure.styled_label(name_at, name.to_owned(), SMALLEST_SIZE, Align::Centre, GREY);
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
