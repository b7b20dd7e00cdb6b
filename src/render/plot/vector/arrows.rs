//! Basis functions as arrows at evenly spaced points. Lengths are in pixels.

use super::diagram::draw_diagram;
use super::signs::{add_legend, draw_arrow};
use super::view::{View, spots};
use crate::cell::{Cell, Point, padded, to_point};
use crate::element::vector::{VectorElement, VectorUnknown};
use crate::render::plot::colour::{BLUE, Colour, GREY, INK, ORANGE, WHITE, along, blend};
use crate::render::plot::figure::{Align, Figure, MEDIUM};
use crate::render::plot::font::{NORMAL_SIZE, SMALL_SIZE};
use crate::render::plot::geometry::{Rectangle, Size};
use crate::render::plot::typeset::{formula, signs, three_digits};
use nalgebra::Vector3;

const PANEL: Size = Size { width: 300.0, height: 300.0 };
const LINE_HEIGHT: f64 = 14.0;
const MOST_PANELS: usize = 12;

/// With `with_diagram`, the first panel shows the unknowns.
pub(crate) fn fields(element: &VectorElement, with_diagram: bool) -> Figure {
    let chosen = representatives(element, MOST_PANELS - usize::from(with_diagram));
    let which = match element.unknown_count() {
        count if count == chosen.len() => "its functions".to_owned(),
        count => format!("{} of its {count} functions", chosen.len()),
    };
    let on_which_cell = if element.is_built_per_cell() { ", on the reference cell" } else { "" };
    let title =
        format!("{}: {}{which}{on_which_cell}", element.label(), if with_diagram { "unknowns, and " } else { "" });
    let panel_count = usize::from(with_diagram) + chosen.len();
    let most_columns = 3;
    let (mut figure, mut panels) = Figure::with_panels(&title, panel_count, most_columns, PANEL);
    if with_diagram {
        draw_diagram(&mut figure, panels.remove(0), element);
    }

    let samples = Samples::of(element);
    for (panel, function) in panels.into_iter().zip(chosen) {
        draw_function(&mut figure, panel, element, &samples, function);
    }
    if with_diagram {
        add_legend(&mut figure, element);
    }
    figure
}

/// All functions if they fit. Otherwise those of one entity of each dimension, each dimension taking its turn.
pub(crate) fn representatives(element: &VectorElement, most: usize) -> Vec<usize> {
    let unknowns = element.unknowns();
    if unknowns.len() <= most {
        return (0..unknowns.len()).collect();
    }
    let mut by_turn = Vec::new();
    for dimension in 0..=element.cell().dimension() {
        // The second edge or face is the slanted one of a triangle or a tetrahedron, and is in view on any cell.
        let entities = unknowns.iter().map(|unknown| unknown.entity).filter(|entity| entity.dimension == dimension);
        let entity = entities.min_by_key(|entity| entity.index != 1);
        by_turn.extend((0..unknowns.len()).filter(|&index| Some(unknowns[index].entity) == entity).enumerate());
    }
    by_turn.sort_unstable();
    let mut chosen: Vec<usize> = by_turn.into_iter().take(most).map(|(_, index)| index).collect();
    chosen.sort_unstable();
    chosen
}

struct Samples {
    /// On our cell.
    points: Vec<Point>,
    /// By point, then by function, along the author's axes.
    values: Vec<Vector3<f64>>,
}

impl Samples {
    fn of(element: &VectorElement) -> Self {
        let cell = element.cell();
        let dimension = cell.dimension();
        let points = cell.lattice(divisions(cell));
        let map = element.notation().float_map();
        let coordinates: Vec<f64> =
            points.iter().flat_map(|&point| map.at(point).into_iter().take(dimension)).collect();
        let table = element.tabulate(&coordinates).expect("each point has all its coordinates");
        Self { points, values: table.values.chunks(dimension).map(|value| padded(value).into()).collect() }
    }
}

fn divisions(cell: Cell) -> u32 {
    match cell {
        Cell::Tetrahedron => 5,
        Cell::Hexahedron => 3,
        _ => 10,
    }
}

fn draw_function(figure: &mut Figure, panel: Rectangle, element: &VectorElement, samples: &Samples, function: usize) {
    const MARGIN: f64 = 0.1;
    let unknown = &element.unknowns()[function];
    let view = View::new(figure, panel.inset(0.0, LINE_HEIGHT, LINE_HEIGHT), element, MARGIN);
    draw_own_entity(figure, &view, unknown);
    view.draw_edges(figure, element, GREY);
    if view.cell.dimension() == 2 {
        view.number_the_vertices(figure);
    }

    let values: Vec<Vector3<f64>> =
        samples.values.iter().copied().skip(function).step_by(element.unknown_count()).collect();
    let longest = draw_field(figure, &view, &samples.points, &values);
    if unknown.node.is_some() {
        const NODE_RADIUS: f64 = 3.5;
        figure.marker(view.spot(to_point(&unknown.anchor(view.cell))).into(), NODE_RADIUS, ORANGE, ORANGE);
    }

    draw_title(figure, panel, element, unknown);
    let scale = format!("longest arrow: {}", three_digits(longest));
    draw_line(figure, panel, panel.bottom() - LINE_HEIGHT, &scale, SMALL_SIZE);
}

/// Such as `2: flux through edge 1-2`, with `weight 2t` below it.
fn draw_title(figure: &mut Figure, panel: Rectangle, element: &VectorElement, unknown: &VectorUnknown) {
    let description = element.definition().describe(unknown);
    let (what, weight) = description.split_once(", weight ").unwrap_or((&description, ""));
    draw_line(figure, panel, panel.top + LINE_HEIGHT, &format!("{}: {}", unknown.name, signs(what)), NORMAL_SIZE);
    if !weight.is_empty() {
        draw_line(figure, panel, panel.top + 2.0 * LINE_HEIGHT, &format!("weight {}", formula(weight)), SMALL_SIZE);
    }
}

fn draw_line(figure: &mut Figure, panel: Rectangle, middle: f64, text: &str, size: f64) {
    const SIDE_MARGIN: f64 = 8.0;
    let [centre, _] = panel.centre();
    figure.fitted_label([centre, middle], text, size, panel.width - 2.0 * SIDE_MARGIN, Align::Centre);
}

/// The edge or the face of a moment is tinted.
fn draw_own_entity(figure: &mut Figure, view: &View, unknown: &VectorUnknown) {
    const WIDTH: f64 = 6.0;
    if unknown.node.is_some() || unknown.entity == view.cell.interior() {
        return;
    }
    let corners = spots(&view.corners(unknown.entity));
    if unknown.entity.dimension == 1 {
        figure.line(corners, blend(ORANGE, WHITE, 0.55), WIDTH);
    } else {
        figure.area(corners, blend(ORANGE, WHITE, 0.85));
    }
}

/// Each arrow has its middle at its point, and is the darker the longer it is. Returns the size of the longest.
fn draw_field(figure: &mut Figure, view: &View, points: &[Point], values: &[Vector3<f64>]) -> f64 {
    const SHORTEST_ARROW: f64 = 1.5;
    const DOT_RADIUS: f64 = 0.9;
    let longest_arrow = if view.cell.dimension() == 2 { 24.0 } else { 34.0 };
    let shades: [Colour; 3] = [blend(BLUE, WHITE, 0.55), BLUE, blend(BLUE, INK, 0.6)];
    let size_of = |value: &Vector3<f64>| value.x.hypot(value.y).hypot(value.z);
    let longest = values.iter().map(size_of).fold(0.0, f64::max);

    let mut far_to_near: Vec<usize> = (0..points.len()).collect();
    far_to_near.sort_by(|&one, &other| view.nearness(points[one]).total_cmp(&view.nearness(points[other])));
    for index in far_to_near {
        let at = view.spot(points[index]);
        let arrow = longest_arrow * view.direction(values[index] / longest);
        if arrow.norm() > SHORTEST_ARROW {
            draw_arrow(figure, at - arrow / 2.0, arrow, along(&shades, size_of(&values[index]) / longest), MEDIUM);
        } else {
            figure.marker(at.into(), DOT_RADIUS, shades[0], shades[0]);
        }
    }
    longest
}
