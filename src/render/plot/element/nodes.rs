//! An element's unknowns on its cell, coloured and labelled by their loads. A derivative has no load.

use super::annotation::{Annotation, annotate};
use super::glyphs::{ARROW_LENGTH, Glyph, LARGE_RADIUS, add_legend};
use super::reference_cell::{draw_bare_cell, draw_cell, draw_split, drawn_notation};
use crate::algebra::Number;
use crate::base::printable::{printable, shortened};
use crate::element::{Element, Operator, Unknown};
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{BLUE, Colour, ORANGE, WHITE};
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::{Rectangle, Size, Spot, projected};
use crate::render::plot::typeset::short_number;
use nalgebra::Vector2;
use std::cmp::Ordering;

const PANEL: Size = Size { width: 420.0, height: 380.0 };
const INTERVAL_PANEL: Size = Size { height: 170.0, ..PANEL };
/// The share of the cell's size that is left around it, for the labels.
const MARGIN: f64 = 0.16;
const WIDE_MARGIN: f64 = 0.26;
/// With more unknowns than this, the markers are small.
pub(super) const MOST_LARGE_MARKERS: usize = 60;
const SMALL_RADIUS: f64 = 2.5;

pub(crate) fn nodes(element: &Element) -> Figure {
    let title = format!("{}: unknowns and their loads{}", element.label(), on_which_cell(element));
    let size = if element.cell().dimension() == 1 { INTERVAL_PANEL } else { PANEL };
    let (mut figure, panel) = Figure::with_one_panel(&title, size);
    draw_nodes(&mut figure, panel, element);
    add_legend(&mut figure, element);
    figure
}

/// The end of a title, for an element that has other functions on each cell.
pub(super) fn on_which_cell(element: &Element) -> &'static str {
    if element.is_built_per_cell() { ", on the reference cell" } else { "" }
}

pub(super) fn draw_nodes(figure: &mut Figure, panel: Rectangle, element: &Element) {
    /// Where there is no frame, labels may take the panel's whole width, and reach this far below the plotted area.
    const OVERHANG: f64 = 6.0;
    let dimension = element.cell().dimension();
    let notation = drawn_notation(element);
    let has_rings_or_arrows = element.unknowns().iter().any(|unknown| unknown.operator != Operator::Value);
    let margin = if has_rings_or_arrows { WIDE_MARGIN } else { MARGIN };
    let axes = draw_cell(figure, panel, "loads: blue > 0, white = 0, orange < 0", &notation, &[], margin);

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
    add_legend(&mut figure, element);
    figure
}

/// Their labels stay within `room`.
fn draw_unknowns(figure: &mut Figure, axes: &Axes, room: Rectangle, element: &Element) {
    let unknowns = element.unknowns();
    let loads = element.exact_basis().loads();
    let signs: Vec<Sign> = (0..unknowns.len()).map(|index| Sign::of(element, index, axes)).collect();
    let radius = if unknowns.len() > MOST_LARGE_MARKERS { SMALL_RADIUS } else { LARGE_RADIUS };
    draw_split(figure, axes, element);
    for (sign, load) in signs.iter().zip(&loads) {
        sign.glyph.draw(figure, sign.spot, radius, fill_for(load), sign.outward);
    }

    let mut taken: Vec<Spot> = signs.iter().map(|sign| sign.spot).collect();
    taken.extend(
        signs
            .iter()
            .filter(|sign| sign.is_an_arrow())
            .flat_map(|sign| [0.5, 1.0].map(|share| sign.on_its_arrow(share))),
    );
    annotate(figure, room, &taken, labels(element, &loads, &signs));
}

/// An unknown as it is drawn.
struct Sign {
    glyph: Glyph,
    spot: Spot,
    /// The unit normal of its edge, on the figure.
    outward: Vector2<f64>,
}

impl Sign {
    fn of(element: &Element, index: usize, axes: &Axes) -> Self {
        /// Moments with weights of their own share one place, so they are set side by side, this many pixels apart.
        const SPACING: f64 = 15.0;
        let cell = element.cell();
        let notation = drawn_notation(element);
        let seen = |point| Vector2::from(axes.spot(projected(point, cell.dimension())));
        let unknowns = element.unknowns();
        let unknown = &unknowns[index];
        let mut spot = seen(unknown.position_in(&notation));

        let map = notation.float_map();
        let along = match *cell.corners(unknown.entity) {
            [start, end] => (seen(map.at(cell.vertex(end))) - seen(map.at(cell.vertex(start)))).normalize(),
            _ => Vector2::x(),
        };
        let across = Vector2::new(-along.y, along.x);
        let outward = across * across.dot(&(spot - seen(map.at(cell.centre())))).signum();

        let shares_its_place = |other: &&Unknown| other.anchor() == unknown.anchor();
        if unknown.site().is_none() && element.is_built_per_cell() {
            let earlier = unknowns[..index].iter().filter(shares_its_place).count() as f64;
            let others = unknowns.iter().filter(shares_its_place).count() as f64 - 1.0;
            spot += along * SPACING * (earlier - others / 2.0);
        }
        Self { glyph: Glyph::of(unknown), spot: spot.into(), outward }
    }

    fn is_an_arrow(&self) -> bool {
        matches!(self.glyph, Glyph::Arrow | Glyph::ArrowFromDiamond)
    }

    fn on_its_arrow(&self, share: f64) -> Spot {
        (Vector2::from(self.spot) + share * ARROW_LENGTH * self.outward).into()
    }
}

fn fill_for(load: &Number) -> Colour {
    match load.sign() {
        Ordering::Less => ORANGE,
        Ordering::Equal => WHITE,
        Ordering::Greater => BLUE,
    }
}

/// A value is labelled with its load. Where values are many, only the first with each load is.
fn labels(element: &Element, loads: &[Number], signs: &[Sign]) -> Vec<Annotation> {
    const MOST_ALL_LABELLED: usize = 10;
    const LONGEST_NAME: usize = 8;
    let is_a_value = |index: &usize| element.unknowns()[*index].operator == Operator::Value;
    let values: Vec<usize> = (0..loads.len()).filter(is_a_value).collect();
    let mut labels = Vec::new();
    for (position, &index) in values.iter().enumerate() {
        let load = &loads[index];
        if values.len() <= MOST_ALL_LABELLED || values[..position].iter().all(|&earlier| loads[earlier] != *load) {
            let name = printable(&shortened(&element.text().name_of(index), LONGEST_NAME));
            let marker = signs[index].spot;
            let rings = signs.iter().filter(|sign| sign.spot == marker).map(|sign| sign.glyph.excess());
            let excess = rings.fold(0.0, f64::max);
            labels.push(Annotation { marker, text: format!("{name}: {}", short_number(load)), excess });
        }
    }
    labels
}
