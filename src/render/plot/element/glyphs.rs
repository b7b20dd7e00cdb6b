//! The usual signs for unknowns: a dot for a value, a ring for each order of derivatives, and an arrow for a normal one.
//! Lengths are in pixels.

use crate::base::phrases::join;
use crate::element::{Element, Operator, Unknown};
use crate::render::plot::colour::{Colour, GREY, INK, WHITE};
use crate::render::plot::figure::{Align, Figure, MEDIUM};
use crate::render::plot::font::{NORMAL_SIZE, text_width};
use crate::render::plot::geometry::Spot;
use nalgebra::Vector2;
use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

pub(super) const LARGE_RADIUS: f64 = 4.5;
const RING_GAP: f64 = 3.5;
pub(super) const ARROW_LENGTH: f64 = 20.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Glyph {
    /// A value at a point.
    Dot,
    /// A moment of the value.
    Diamond,
    /// Derivatives of this order along the axes.
    Ring(u32),
    /// A normal derivative at a point.
    Arrow,
    /// A moment of the normal derivative.
    ArrowFromDiamond,
}

impl Glyph {
    pub fn of(unknown: &Unknown) -> Self {
        match (unknown.operator, unknown.site().is_some()) {
            (Operator::Value, true) => Self::Dot,
            (Operator::Value, false) => Self::Diamond,
            (Operator::Dn, true) => Self::Arrow,
            (Operator::Dn, false) => Self::ArrowFromDiamond,
            (operator, _) => Self::Ring(operator.order()),
        }
    }

    /// How much farther than a dot it reaches on all sides.
    pub fn excess(self) -> f64 {
        if let Self::Ring(order) = self { f64::from(order) * RING_GAP } else { 0.0 }
    }

    /// `outward` is the unit direction of an arrow.
    pub fn draw(self, figure: &mut Figure, spot: Spot, radius: f64, fill: Colour, outward: Vector2<f64>) {
        match self {
            Self::Dot => figure.marker(spot, radius, fill, INK),
            Self::Diamond => draw_diamond(figure, spot, radius, fill),
            Self::Ring(_) => draw_ring(figure, spot, radius + self.excess()),
            Self::Arrow => draw_arrow(figure, spot, outward),
            Self::ArrowFromDiamond => {
                draw_arrow(figure, spot, outward);
                draw_diamond(figure, spot, radius / 2.0, INK);
            }
        }
    }
}

pub(in crate::render::plot) fn draw_diamond(figure: &mut Figure, [x, y]: Spot, radius: f64, fill: Colour) {
    /// A diamond and its filling reach this much farther than a disc, so that the two look equally large.
    const RIM_EXCESS: f64 = 2.5;
    const FILL_EXCESS: f64 = 0.75;
    let diamond = |reach: f64| vec![[x - reach, y], [x, y - reach], [x + reach, y], [x, y + reach]];
    figure.area(diamond(radius + RIM_EXCESS), INK);
    figure.area(diamond(radius + FILL_EXCESS), fill);
}

pub(in crate::render::plot) fn draw_ring(figure: &mut Figure, [x, y]: Spot, radius: f64) {
    const STEPS: u32 = 36;
    let on_the_ring = |step: u32| {
        let (sine, cosine) = (TAU * f64::from(step) / f64::from(STEPS)).sin_cos();
        [x + radius * cosine, y + radius * sine]
    };
    figure.line((0..=STEPS).map(on_the_ring).collect(), INK, MEDIUM);
}

fn draw_arrow(figure: &mut Figure, from: Spot, direction: Vector2<f64>) {
    const HEAD_LENGTH: f64 = 7.0;
    const HEAD_HALF_WIDTH: f64 = 3.5;
    let tip = Vector2::from(from) + ARROW_LENGTH * direction;
    let neck = tip - HEAD_LENGTH * direction;
    let aside = HEAD_HALF_WIDTH * Vector2::new(-direction.y, direction.x);
    figure.line(vec![from, neck.into()], INK, MEDIUM);
    figure.area(vec![tip.into(), (neck + aside).into(), (neck - aside).into()], INK);
}

/// Lengthens the figure by a legend of the element's signs. One that merely maps has only values, and needs none.
pub(super) fn add_legend(figure: &mut Figure, element: &Element) {
    const ROW_HEIGHT: f64 = 26.0;
    const TEXT_INDENT: f64 = 34.0;
    const GLYPH_MIDDLE: f64 = 14.0;
    const BOTTOM_MARGIN: f64 = 4.0;
    const COLUMN_GAP: f64 = 18.0;
    if !element.is_built_per_cell() {
        return;
    }
    let entries = legend_entries(element);
    let widest_text = entries.iter().map(|(_, text)| text_width(text, NORMAL_SIZE)).fold(0.0, f64::max);
    let column_width = TEXT_INDENT + widest_text + COLUMN_GAP;
    let columns = ((figure.width / column_width) as usize).min(entries.len()).max(1);
    let margin = (figure.width - columns as f64 * column_width + COLUMN_GAP) / 2.0;
    for (index, (glyph, text)) in entries.iter().enumerate() {
        let x = margin + (index % columns) as f64 * column_width;
        let y = figure.height + ((index / columns) as f64 + 0.5) * ROW_HEIGHT;
        let start = [x + GLYPH_MIDDLE - ARROW_LENGTH / 2.0, y];
        match glyph {
            None => figure.dashed_line([start, [start[0] + ARROW_LENGTH, y]], GREY),
            Some(arrow @ (Glyph::Arrow | Glyph::ArrowFromDiamond)) => {
                arrow.draw(figure, start, LARGE_RADIUS, WHITE, Vector2::x());
            }
            Some(glyph) => glyph.draw(figure, [x + GLYPH_MIDDLE, y], LARGE_RADIUS, GREY, Vector2::x()),
        }
        figure.label([x + TEXT_INDENT, y], text, Align::Left);
    }
    figure.height += entries.len().div_ceil(columns) as f64 * ROW_HEIGHT + BOTTOM_MARGIN;
}

/// The entry without a glyph is for the lines of a split.
fn legend_entries(element: &Element) -> Vec<(Option<Glyph>, String)> {
    let mut operators: BTreeMap<Glyph, BTreeSet<Operator>> = BTreeMap::new();
    for unknown in element.unknowns() {
        operators.entry(Glyph::of(unknown)).or_default().insert(unknown.operator);
    }
    let mut entries = Vec::new();
    for (glyph, its_operators) in operators {
        let text = match glyph {
            Glyph::Dot => "value".to_owned(),
            Glyph::Diamond => "moment".to_owned(),
            Glyph::Ring(_) => join(its_operators, ", "),
            Glyph::Arrow => "normal derivative".to_owned(),
            Glyph::ArrowFromDiamond => "moment of dn".to_owned(),
        };
        entries.push((Some(glyph), text));
    }
    entries.extend(element.definition().split.map(|_| (None, "split".to_owned())));
    entries
}
