//! One basis function of each kind, as a shaded surface over its triangle or quadrilateral.

use super::functions::{function_title, representatives, which_kinds};
use super::reference_cell::lines_of_the_split;
use crate::element::{Element, Operator};
use crate::render::plot::colour::{Colour, GREY, INK, WHITE, along, rgb};
use crate::render::plot::figure::{Align, Figure, MEDIUM, THIN};
use crate::render::plot::font::{NORMAL_SIZE, SMALL_SIZE};
use crate::render::plot::geometry::{Rectangle, Size, Spot};
use crate::render::plot::relief::{Placement, Position, Relief};
use crate::render::plot::scale::extent_with;
use crate::render::plot::scene::{Scene, Tile, foot};
use crate::render::plot::typeset::{symbol, three_digits};
use nalgebra::{Vector2, Vector3};

const PANEL: Size = Size { width: 270.0, height: 250.0 };
const MOST_COLUMNS: usize = 4;
/// The first edge, where the first function of each kind has its node, is at the back. Its surface then faces the viewer.
const TURN: f64 = -112.0;

/// As in the contours, blue is below zero and red above it.
const BELOW_ZERO: [Colour; 3] = [rgb(250, 247, 242), rgb(140, 190, 228), rgb(60, 125, 190)];
const ABOVE_ZERO: [Colour; 3] = [rgb(250, 247, 242), rgb(253, 176, 122), rgb(218, 72, 58)];
const GRID_COLOUR: Colour = rgb(110, 100, 100);
const GRID_WIDTH: f64 = 0.3;

/// `None` unless the cell is plane.
pub(crate) fn surfaces(element: &Element) -> Option<Figure> {
    let cell = element.cell();
    if cell.dimension() != 2 {
        return None;
    }
    let written = &element.as_written();
    let chosen = representatives(written);
    let title = format!("{}: {}", element.label(), which_kinds(element, chosen.len()));
    let (mut figure, panels) = Figure::with_panels(&title, chosen.len(), MOST_COLUMNS, PANEL);
    let placement = Placement::on_edge(cell, [1, 0], 1.0);
    for (panel, index) in panels.into_iter().zip(chosen) {
        let relief = Relief { element: written, function: Some(index), placement, basis: None };
        draw_panel(&mut figure, panel, &function_title(element, index), relief);
    }
    Some(figure)
}

fn draw_panel(figure: &mut Figure, panel: Rectangle, title: &str, relief: Relief) {
    const TITLE_MIDDLE: f64 = 12.0;
    const ABOVE: f64 = 44.0;
    const BELOW: f64 = 26.0;
    const BESIDE: f64 = 22.0;
    const COMPASS_INSET: f64 = 38.0;
    let middle = panel.centre()[0];
    figure.fitted_label([middle, panel.top + TITLE_MIDDLE], title, NORMAL_SIZE, panel.width - BESIDE, Align::Centre);

    let scene = Scene::new(coloured(relief.tiles()), TURN, panel.inset(BESIDE, ABOVE, BELOW));
    scene.draw_tiles(figure);
    for curve in relief.grid() {
        scene.draw_curve(figure, &curve, GRID_COLOUR, GRID_WIDTH);
    }
    for ends in lines_of_the_split(relief.element) {
        scene.draw_curve(figure, &relief.between(ends), INK, THIN);
    }
    scene.draw_outline(figure, &relief.placement.outline());
    for rim in relief.rims() {
        scene.draw_curve(figure, &[foot(rim[0]), rim[0]], GREY, THIN);
        scene.draw_curve(figure, &rim, INK, MEDIUM);
    }
    scene.draw_nodes(figure, &relief.nodes());
    if let Some(node) = relief.own_node() {
        draw_own_node(figure, &scene, node);
    }
    let peak = || relief.tiles().into_iter().flatten().max_by(|one, other| one.z.abs().total_cmp(&other.z.abs()));
    // The function of a derivative is zero at its node, which tells nothing of the scale.
    let own_unknown = relief.function.and_then(|function| relief.element.unknowns().get(function));
    let is_of_a_value = own_unknown.is_some_and(|unknown| unknown.operator == Operator::Value);
    if let Some(position) = relief.own_node().filter(|_| is_of_a_value).or_else(peak) {
        let is_a_trough = own_unknown.is_some() && !is_of_a_value && position.z < 0.0;
        name_the_value(figure, &scene, position, is_a_trough);
    }
    draw_compass(figure, &scene, relief, [panel.left + COMPASS_INSET, panel.bottom() - COMPASS_INSET]);
}

fn coloured(tiles: Vec<Vec<Position>>) -> Vec<Tile> {
    let [low, high] = extent_with(0.0, tiles.iter().flatten().map(|corner| corner.z));
    let tile = |corners: Vec<Position>| {
        let share = Tile::centre(&corners).z / high.max(-low);
        // The root brings out the shallow dips below zero.
        let colour = if share < 0.0 { along(&BELOW_ZERO, (-share).sqrt()) } else { along(&ABOVE_ZERO, share) };
        Tile { corners, colour }
    };
    tiles.into_iter().map(tile).collect()
}

/// Filled, and on a stem from the cell.
fn draw_own_node(figure: &mut Figure, scene: &Scene, node: Position) {
    const RADIUS: f64 = 4.5;
    scene.draw_curve(figure, &[foot(node), node], GREY, THIN);
    figure.marker(scene.spot(node), RADIUS, INK, WHITE);
}

/// One value gives the scale of the heights.
fn name_the_value(figure: &mut Figure, scene: &Scene, position: Position, is_a_trough: bool) {
    const RISE: f64 = 13.0;
    /// A value that is drawn lower than this many pixels is zero, but for round-off.
    const LEAST_HEIGHT: f64 = 1e-6;
    let [x, y] = scene.spot(position);
    let value = if scene.pixels_of(position.z).abs() < LEAST_HEIGHT { 0.0 } else { position.z };
    let level = if is_a_trough { y + RISE } else { y - RISE };
    figure.styled_label([x, level], format!("value {}", three_digits(value)), SMALL_SIZE, Align::Centre, INK);
}

/// A short named stroke in the direction of each of the author's axes.
fn draw_compass(figure: &mut Figure, scene: &Scene, relief: Relief, origin: Spot) {
    const STROKE: f64 = 20.0;
    const NAME_REACH: f64 = 28.0;
    let notation = relief.element.notation();
    let slopes = notation.float_map().slopes.fixed_view::<2, 2>(0, 0).into_owned();
    let Some(axes_in_our_cell) = slopes.try_inverse() else { return };
    let seen = |point: Vector3<f64>| Vector2::from(scene.spot(relief.placement.at(point.into(), 0.0)));
    for (axis, name) in axes_in_our_cell.column_iter().zip(notation.variable_names()) {
        let direction = (seen(axis.normalize().push(0.0)) - seen(Vector3::zeros())).normalize();
        let at = |reach: f64| Spot::from(Vector2::from(origin) + reach * direction);
        figure.line(vec![origin, at(STROKE)], GREY, THIN);
        figure.label(at(NAME_REACH), &symbol(name), Align::Centre);
    }
}
