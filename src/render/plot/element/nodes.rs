//! An element's unknowns on its cell, coloured and labelled by their loads.

use super::annotation::{Annotation, annotate};
use super::reference_cell::{draw_bare_cell, draw_cell, drawn_notation};
use crate::algebra::Number;
use crate::base::printable::{printable, shortened};
use crate::element::{Element, Unknown};
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{BLUE, INK, ORANGE, WHITE};
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::{Rectangle, Size, Spot, projected};
use crate::render::plot::typeset::short_number;
use std::cmp::Ordering;

const PANEL: Size = Size { width: 420.0, height: 380.0 };
const INTERVAL_PANEL: Size = Size { height: 170.0, ..PANEL };
/// The share of the cell's size that is left around it, for the labels.
const MARGIN: f64 = 0.16;
/// With more unknowns than this, the markers are small.
pub(super) const MOST_LARGE_MARKERS: usize = 60;
const LARGE_RADIUS: f64 = 4.5;
const SMALL_RADIUS: f64 = 2.5;

pub(crate) fn nodes(element: &Element) -> Figure {
    let title = format!("{}: unknowns and their loads", element.label());
    let size = if element.cell().dimension() == 1 { INTERVAL_PANEL } else { PANEL };
    let (mut figure, panel) = Figure::with_one_panel(&title, size);
    draw_nodes(&mut figure, panel, element);
    figure
}

pub(super) fn draw_nodes(figure: &mut Figure, panel: Rectangle, element: &Element) {
    /// Where there is no frame, labels may take the panel's whole width, and reach this far below the plotted area.
    const OVERHANG: f64 = 6.0;
    let dimension = element.cell().dimension();
    let notation = drawn_notation(element);
    let axes = draw_cell(figure, panel, "loads: blue > 0, white = 0, orange < 0", &notation, &[], MARGIN);

    let room = match dimension {
        2 => axes.area,
        _ => Rectangle { top: axes.area.top, height: axes.area.height + OVERHANG, ..panel },
    };
    draw_unknowns(figure, &axes, room, element);
}

/// The same without a title or a frame, to stand beside a text.
pub(crate) fn picture(element: &Element) -> Figure {
    const SIZE: Size = Size { width: 300.0, height: 260.0 };
    const INTERVAL_SIZE: Size = Size { height: 130.0, ..SIZE };
    const MARGIN: f64 = 0.1;
    /// Room for the labels.
    const BESIDE: f64 = 14.0;
    /// The room of the missing title is given to the cell.
    const ABOVE: f64 = -18.0;
    let (mut figure, whole) = Figure::untitled(if element.cell().dimension() == 1 { INTERVAL_SIZE } else { SIZE });
    let axes = draw_bare_cell(&mut figure, whole.inset(BESIDE, ABOVE, 0.0), &drawn_notation(element), MARGIN);
    draw_unknowns(&mut figure, &axes, whole, element);
    figure
}

/// Their labels stay within `room`.
fn draw_unknowns(figure: &mut Figure, axes: &Axes, room: Rectangle, element: &Element) {
    let dimension = element.cell().dimension();
    let notation = drawn_notation(element);
    let unknowns = element.unknowns();
    let loads = element.exact_basis().loads();
    let spots = axes.spots(unknowns.iter().map(|unknown| projected(unknown.position_in(&notation), dimension)));
    let radius = if unknowns.len() > MOST_LARGE_MARKERS { SMALL_RADIUS } else { LARGE_RADIUS };
    for (index, unknown) in unknowns.iter().enumerate() {
        draw_unknown(figure, unknown, &loads[index], spots[index], radius);
    }

    annotate(figure, room, &spots, load_labels(element, &loads, &spots));
}

/// A disc for a point value, and a diamond for a moment.
fn draw_unknown(figure: &mut Figure, unknown: &Unknown, load: &Number, [x, y]: Spot, radius: f64) {
    /// A diamond and its filling reach this much farther than a disc, so that the two look equally large.
    const RIM_EXCESS: f64 = 2.5;
    const FILL_EXCESS: f64 = 0.75;
    let fill = match load.sign() {
        Ordering::Less => ORANGE,
        Ordering::Equal => WHITE,
        Ordering::Greater => BLUE,
    };
    if unknown.point().is_some() {
        figure.marker([x, y], radius, fill, INK);
    } else {
        let diamond = |reach: f64| vec![[x - reach, y], [x, y - reach], [x + reach, y], [x, y + reach]];
        figure.area(diamond(radius + RIM_EXCESS), INK);
        figure.area(diamond(radius + FILL_EXCESS), fill);
    }
}

/// Where unknowns are many, only the first with each load is labelled.
fn load_labels(element: &Element, loads: &[Number], spots: &[Spot]) -> Vec<Annotation> {
    const MOST_ALL_LABELLED: usize = 10;
    const LONGEST_NAME: usize = 8;
    let mut labels = Vec::new();
    for (index, load) in loads.iter().enumerate() {
        if loads.len() <= MOST_ALL_LABELLED || !loads[..index].contains(load) {
            let name = printable(&shortened(&element.text().name_of(index), LONGEST_NAME));
            labels.push(Annotation { marker: spots[index], text: format!("{name}: {}", short_number(load)) });
        }
    }
    labels
}
