//! The signs for the unknowns of a vector element, and their legend. Lengths are in pixels.

use crate::element::vector::{Quantity, VectorElement, VectorUnknown};
use crate::render::plot::colour::{BLUE, Colour, GREEN, INK, ORANGE, PURPLE, WHITE, blend};
use crate::render::plot::element::glyphs::{draw_diamond, draw_ring};
use crate::render::plot::figure::{Align, Figure, THICK};
use crate::render::plot::font::{NORMAL_SIZE, text_width};
use nalgebra::Vector2;

pub(super) const ARROW_LENGTH: f64 = 24.0;
const DOT_RADIUS: f64 = 4.0;
const RING_RADIUS: f64 = 8.0;

/// A node has a dot or a ring, and a moment has none.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sign {
    pub quantity: Quantity,
    pub is_a_node: bool,
}

impl Sign {
    pub fn of(unknown: &VectorUnknown) -> Self {
        Self { quantity: unknown.quantity(), is_a_node: unknown.node.is_some() }
    }

    /// `arrows` are the normal, or the tangents. A sign on the far side of a solid is pale.
    pub fn draw(self, figure: &mut Figure, at: Vector2<f64>, arrows: &[Vector2<f64>], is_hidden: bool) {
        const PALENESS: f64 = 0.55;
        let colour = blend(self.colour(), WHITE, if is_hidden { PALENESS } else { 0.0 });
        let lies_along_an_edge = self.quantity == Quantity::Tangent && !self.is_a_node && arrows.len() == 1;
        for &arrow in arrows {
            let start = if lies_along_an_edge { at - arrow / 2.0 } else { at };
            draw_arrow(figure, start, arrow, colour, THICK);
        }
        match (self.quantity, self.is_a_node) {
            (Quantity::Divergence, true) => draw_ring(figure, at.into(), RING_RADIUS),
            (Quantity::Divergence, false) => draw_square(figure, at, colour),
            (Quantity::Value, false) => draw_diamond(figure, at.into(), DOT_RADIUS, colour),
            (Quantity::Value, true) => figure.marker(at.into(), DOT_RADIUS, colour, colour),
            (_, true) => figure.marker(at.into(), DOT_RADIUS, WHITE, colour),
            (_, false) => {}
        }
    }

    pub fn colour(self) -> Colour {
        match self.quantity {
            Quantity::Normal => BLUE,
            Quantity::Tangent => ORANGE,
            Quantity::Value if self.is_a_node => INK,
            Quantity::Value => GREEN,
            Quantity::Divergence => PURPLE,
        }
    }

    fn meaning(self) -> &'static str {
        match (self.quantity, self.is_a_node) {
            (Quantity::Value, true) => "all components at a node",
            (Quantity::Normal, true) => "normal part at a node",
            (Quantity::Tangent, true) => "tangential part at a node",
            (Quantity::Divergence, true) => "divergence at a node",
            (Quantity::Value, false) => "moment of the field",
            (Quantity::Normal, false) => "normal moment",
            (Quantity::Tangent, false) => "tangential moment",
            (Quantity::Divergence, false) => "moment of the divergence",
        }
    }
}

/// A short arrow has a smaller head.
pub(super) fn draw_arrow(figure: &mut Figure, start: Vector2<f64>, arrow: Vector2<f64>, colour: Colour, width: f64) {
    const HEAD_TO_WIDTH: f64 = 4.5;
    const LARGEST_SHARE_OF_THE_HEAD: f64 = 0.55;
    const HALF_WIDTH_OF_THE_HEAD: f64 = 0.42;
    let Some(direction) = arrow.try_normalize(0.0) else { return };
    let head = (HEAD_TO_WIDTH * width).min(LARGEST_SHARE_OF_THE_HEAD * arrow.norm());
    let tip = start + arrow;
    let neck = tip - head * direction;
    let aside = HALF_WIDTH_OF_THE_HEAD * head * Vector2::new(-direction.y, direction.x);
    figure.line(vec![start.into(), neck.into()], colour, width);
    figure.area(vec![tip.into(), (neck + aside).into(), (neck - aside).into()], colour);
}

fn draw_square(figure: &mut Figure, at: Vector2<f64>, fill: Colour) {
    for (reach, colour) in [(5.0, INK), (3.75, fill)] {
        let corners = [[-reach, -reach], [reach, -reach], [reach, reach], [-reach, reach]];
        figure.area(corners.iter().map(|&corner| (at + Vector2::from(corner)).into()).collect(), colour);
    }
}

/// Lengthens the figure by a legend of the element's signs, in as many columns as fit.
pub(super) fn add_legend(figure: &mut Figure, element: &VectorElement) {
    const ROW_HEIGHT: f64 = 24.0;
    const TEXT_INDENT: f64 = 32.0;
    const COLUMN_GAP: f64 = 18.0;
    const BOTTOM_MARGIN: f64 = 4.0;
    let mut signs: Vec<Sign> = Vec::new();
    for sign in element.unknowns().iter().map(Sign::of) {
        if !signs.contains(&sign) {
            signs.push(sign);
        }
    }
    let widest_text = signs.iter().map(|sign| text_width(sign.meaning(), NORMAL_SIZE)).fold(0.0, f64::max);
    let column_width = TEXT_INDENT + widest_text + COLUMN_GAP;
    let columns = ((figure.width / column_width) as usize).min(signs.len()).max(1);
    let margin = (figure.width - columns as f64 * column_width + COLUMN_GAP) / 2.0;
    for (index, sign) in signs.iter().enumerate() {
        let x = margin + (index % columns) as f64 * column_width;
        let y = figure.height + ((index / columns) as f64 + 0.5) * ROW_HEIGHT;
        let middle = Vector2::new(x + ARROW_LENGTH / 2.0, y);
        match sign.quantity {
            Quantity::Tangent if !sign.is_a_node => sign.draw(figure, middle, &[ARROW_LENGTH * Vector2::x()], false),
            Quantity::Normal | Quantity::Tangent => {
                sign.draw(figure, [x, y].into(), &[ARROW_LENGTH * Vector2::x()], false)
            }
            Quantity::Value | Quantity::Divergence => sign.draw(figure, middle, &[], false),
        }
        figure.label([x + TEXT_INDENT, y], sign.meaning(), Align::Left);
    }
    figure.height += signs.len().div_ceil(columns) as f64 * ROW_HEIGHT + BOTTOM_MARGIN;
}
