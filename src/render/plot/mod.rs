//! Plots. Each is laid out once as a list of marks, which `plotters` then paints as SVG or PNG.

mod axes;
mod contour;
pub(crate) mod element;
pub(crate) mod field;
pub(crate) mod jump;
mod paint;
pub(crate) mod series;

use crate::base::printable::printable;
use plotters::style::RGBColor;

/// A position on the figure in pixels, with y downward; or a point of a plot's own plane.
type Spot = [f64; 2];

const INK: RGBColor = RGBColor(29, 35, 41);
const GREY: RGBColor = RGBColor(130, 138, 146);
const GRID: RGBColor = RGBColor(229, 232, 236);
const WHITE: RGBColor = RGBColor(255, 255, 255);
/// Okabe and Ito's colours, which stay apart for most colour-blind readers.
const SERIES: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
const FONT_SIZE: f64 = 12.0;

#[derive(Clone, Copy, PartialEq)]
enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and reading upward.
    Upward,
}

enum Mark {
    Line(Vec<Spot>, RGBColor, f64),
    Area(Vec<Spot>, RGBColor),
    Disc(Spot, f64, RGBColor),
    /// The spot is at half the height of a capital.
    Label(Spot, String, f64, Align, RGBColor),
}

#[derive(Clone, Copy)]
struct Rectangle {
    left: f64,
    top: f64,
    width: f64,
    height: f64,
}

pub(crate) struct Figure {
    width: f64,
    height: f64,
    marks: Vec<Mark>,
}

impl Figure {
    /// A figure with a title above a grid of equal panels.
    fn with_panels(
        title: &str,
        count: usize,
        most_columns: usize,
        [width, height]: [f64; 2],
    ) -> (Self, Vec<Rectangle>) {
        const TITLE_HEIGHT: f64 = 30.0;
        let rows = count.div_ceil(most_columns).max(1);
        let columns = count.div_ceil(rows).max(1);
        let whole_width = (columns as f64 * width).max(paint::text_width(title, 13.0).min(700.0) + 20.0).ceil();
        let mut figure = Self { width: whole_width, height: TITLE_HEIGHT + rows as f64 * height, marks: Vec::new() };
        figure.fitted([whole_width / 2.0, 16.0], title, 13.0, whole_width - 16.0, Align::Centre);
        let margin = (whole_width - columns as f64 * width) / 2.0;
        let panel = |index: usize| Rectangle {
            left: margin + (index % columns) as f64 * width,
            top: TITLE_HEIGHT + (index / columns) as f64 * height,
            width,
            height,
        };
        (figure, (0..count).map(panel).collect())
    }

    fn label(&mut self, at: Spot, text: &str, align: Align) {
        self.marks.push(Mark::Label(at, printable(text), FONT_SIZE, align, INK));
    }

    /// A label that is made smaller, and then cut short, until it fits.
    fn fitted(&mut self, at: Spot, text: &str, size: f64, room: f64, align: Align) {
        let mut text = crate::base::printable::shortened(&printable(text), 300);
        let size = (size * room / paint::text_width(&text, size)).clamp(10.0, size);
        while paint::text_width(&text, size) > room + 0.5 && text.chars().count() > 4 {
            text = crate::base::printable::shortened(&text, text.chars().count() - 4);
        }
        self.marks.push(Mark::Label(at, text, size, align, INK));
    }

    fn line(&mut self, spots: Vec<Spot>, colour: RGBColor, width: f64) {
        self.marks.push(Mark::Line(spots, colour, width));
    }

    fn dashed(&mut self, [from, to]: [Spot; 2], colour: RGBColor) {
        let pieces = 2 * ((to[0] - from[0]).hypot(to[1] - from[1]) / 9.0).min(500.0) as usize + 1;
        let at = |piece: usize| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * piece as f64 / pieces as f64);
        (0..pieces).step_by(2).for_each(|piece| self.line(vec![at(piece), at(piece + 1)], colour, 1.0));
    }

    fn marker(&mut self, at: Spot, radius: f64, fill: RGBColor, outline: RGBColor) {
        self.marks.extend([Mark::Disc(at, radius, outline), Mark::Disc(at, (radius - 1.25).max(0.0), fill)]);
    }

    /// A row for each entry, below all else.
    fn legend(&mut self, entries: &[(String, RGBColor)]) {
        let longest = entries.iter().map(|(text, _)| paint::text_width(text, FONT_SIZE)).fold(0.0, f64::max) + 54.0;
        let columns = ((self.width - 20.0) / longest).floor().clamp(1.0, entries.len().max(1) as f64) as usize;
        let margin = ((self.width - columns as f64 * longest) / 2.0).max(10.0);
        for (index, (text, colour)) in entries.iter().enumerate() {
            let [x, y] =
                [margin + (index % columns) as f64 * longest, self.height + 8.0 + (index / columns) as f64 * 18.0];
            self.line(vec![[x, y], [x + 24.0, y]], *colour, 2.5);
            self.fitted([x + 30.0, y], text, FONT_SIZE, self.width - x - 36.0, Align::Left);
        }
        self.height += 6.0 + entries.len().div_ceil(columns) as f64 * 18.0;
    }
}

/// A point in the plane as it is, and one in space seen from the front, a little above and to the right.
fn projected(point: [f64; 3], dimension: usize) -> Spot {
    if dimension < 3 { [point[0], point[1]] } else { [point[0] + 0.37 * point[1], point[2] + 0.29 * point[1]] }
}

fn blend(from: RGBColor, to: RGBColor, share: f64) -> RGBColor {
    let channel = |a: u8, b: u8| (f64::from(a) + share * (f64::from(b) - f64::from(a))).round() as u8;
    RGBColor(channel(from.0, to.0), channel(from.1, to.1), channel(from.2, to.2))
}
