//! A figure is a list of marks, painted in order. All lengths are in pixels.

use super::colour::{Colour, INK};
use super::font::{NORMAL_SIZE, SMALLEST_SIZE, TITLE_SIZE, text_width};
use super::geometry::{Rectangle, Size, Spot, step_along};
use crate::base::printable::{printable, shortened};

// The widths of lines.
pub(super) const THIN: f64 = 1.0;
pub(super) const MEDIUM: f64 = 1.25;
pub(super) const THICK: f64 = 2.0;

#[derive(Clone)]
pub(crate) struct Figure {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) marks: Vec<Mark>,
}

#[derive(Clone)]
pub(super) enum Mark {
    Line { spots: Vec<Spot>, colour: Colour, width: f64 },
    Area { outline: Vec<Spot>, colour: Colour },
    Disc { centre: Spot, radius: f64, colour: Colour },
    Label(Label),
}

#[derive(Clone)]
pub(super) struct Label {
    /// At half the height of a capital.
    pub at: Spot,
    pub text: String,
    pub size: f64,
    pub align: Align,
    pub colour: Colour,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and reading upward.
    Upward,
}

pub(super) struct LegendEntry {
    pub text: String,
    pub colour: Colour,
}

impl Figure {
    /// A figure with a title above a grid of equal panels.
    pub(super) fn with_panels(title: &str, count: usize, most_columns: usize, size: Size) -> (Self, Vec<Rectangle>) {
        const TITLE_HEIGHT: f64 = 30.0;
        const TITLE_MIDDLE: f64 = 16.0;
        /// A title widens the figure to make room for itself, up to this width.
        const WIDEST_TITLE: f64 = 700.0;
        const WISHED_TITLE_MARGIN: f64 = 10.0;
        const LEAST_TITLE_MARGIN: f64 = 8.0;

        let rows = count.div_ceil(most_columns).max(1);
        let columns = count.div_ceil(rows).max(1);
        let grid_width = columns as f64 * size.width;
        let title_width = text_width(title, TITLE_SIZE).min(WIDEST_TITLE) + 2.0 * WISHED_TITLE_MARGIN;
        let width = grid_width.max(title_width).ceil();
        let height = TITLE_HEIGHT + rows as f64 * size.height;

        let mut figure = Self { width, height, marks: Vec::new() };
        let title_room = width - 2.0 * LEAST_TITLE_MARGIN;
        figure.fitted_label([width / 2.0, TITLE_MIDDLE], title, TITLE_SIZE, title_room, Align::Centre);

        let margin = (width - grid_width) / 2.0;
        let panel = |index: usize| Rectangle {
            left: margin + (index % columns) as f64 * size.width,
            top: TITLE_HEIGHT + (index / columns) as f64 * size.height,
            width: size.width,
            height: size.height,
        };
        (figure, (0..count).map(panel).collect())
    }

    pub(super) fn with_one_panel(title: &str, size: Size) -> (Self, Rectangle) {
        let (figure, panels) = Self::with_panels(title, 1, 1, size);
        (figure, panels[0])
    }

    /// A figure that is all one panel.
    pub(super) fn untitled(Size { width, height }: Size) -> (Self, Rectangle) {
        (Self { width, height, marks: Vec::new() }, Rectangle { left: 0.0, top: 0.0, width, height })
    }

    pub(super) fn line(&mut self, spots: Vec<Spot>, colour: Colour, width: f64) {
        self.marks.push(Mark::Line { spots, colour, width });
    }

    /// It starts and ends with a dash.
    pub(super) fn dashed_line(&mut self, ends: [Spot; 2], colour: Colour) {
        const DASH_AND_GAP: f64 = 9.0;
        const MOST_GAPS: f64 = 500.0;
        let [from, to] = ends;
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        let gaps = (length / DASH_AND_GAP).min(MOST_GAPS) as usize;
        let pieces = 2 * gaps + 1;
        for dash in (0..pieces).step_by(2) {
            self.line(vec![step_along(ends, dash, pieces), step_along(ends, dash + 1, pieces)], colour, THIN);
        }
    }

    pub(super) fn area(&mut self, outline: Vec<Spot>, colour: Colour) {
        self.marks.push(Mark::Area { outline, colour });
    }

    /// A disc with a rim.
    pub(super) fn marker(&mut self, centre: Spot, radius: f64, fill: Colour, rim: Colour) {
        self.marks.push(Mark::Disc { centre, radius, colour: rim });
        self.marks.push(Mark::Disc { centre, radius: (radius - MEDIUM).max(0.0), colour: fill });
    }

    pub(super) fn label(&mut self, at: Spot, text: &str, align: Align) {
        self.styled_label(at, printable(text), NORMAL_SIZE, align, INK);
    }

    /// For a text that is known to be printable.
    pub(super) fn styled_label(&mut self, at: Spot, text: String, size: f64, align: Align, colour: Colour) {
        self.marks.push(Mark::Label(Label { at, text, size, align, colour }));
    }

    /// A label that is made smaller, and then cut short, until it is no wider than `room`.
    pub(super) fn fitted_label(&mut self, at: Spot, text: &str, size: f64, room: f64, align: Align) {
        const MOST_CHARACTERS: usize = 300;
        /// One more than the three dots that take their place.
        const CHARACTERS_CUT: usize = 4;
        const OVERHANG: f64 = 0.5;
        let mut text = shortened(&printable(text), MOST_CHARACTERS);
        let size = (size * room / text_width(&text, size)).clamp(SMALLEST_SIZE, size);
        while text_width(&text, size) > room + OVERHANG && text.chars().count() > CHARACTERS_CUT {
            text = shortened(&text, text.chars().count() - CHARACTERS_CUT);
        }
        self.styled_label(at, text, size, align, INK);
    }

    /// Lengthens the figure by a legend, in as many columns as fit. An entry is a stroke of its colour, then its text.
    pub(super) fn legend(&mut self, entries: &[LegendEntry]) {
        const STROKE_LENGTH: f64 = 24.0;
        const STROKE_WIDTH: f64 = 2.5;
        const TEXT_INDENT: f64 = 30.0;
        const COLUMN_GAP: f64 = 24.0;
        const SIDE_MARGIN: f64 = 10.0;
        const FIRST_ROW_MIDDLE: f64 = 8.0;
        const ROW_HEIGHT: f64 = 18.0;
        /// What is kept clear at the right and at the bottom of the figure.
        const EDGE: f64 = 6.0;

        let widest_text = entries.iter().map(|entry| text_width(&entry.text, NORMAL_SIZE)).fold(0.0, f64::max);
        let column_width = widest_text + (TEXT_INDENT + COLUMN_GAP);
        let columns_that_fit = ((self.width - 2.0 * SIDE_MARGIN) / column_width).floor();
        let columns = columns_that_fit.clamp(1.0, entries.len().max(1) as f64) as usize;
        let margin = ((self.width - columns as f64 * column_width) / 2.0).max(SIDE_MARGIN);
        for (index, entry) in entries.iter().enumerate() {
            let x = margin + (index % columns) as f64 * column_width;
            let y = self.height + FIRST_ROW_MIDDLE + (index / columns) as f64 * ROW_HEIGHT;
            self.line(vec![[x, y], [x + STROKE_LENGTH, y]], entry.colour, STROKE_WIDTH);
            let room = self.width - x - (TEXT_INDENT + EDGE);
            self.fitted_label([x + TEXT_INDENT, y], &entry.text, NORMAL_SIZE, room, Align::Left);
        }
        let rows = entries.len().div_ceil(columns);
        self.height += EDGE + rows as f64 * ROW_HEIGHT;
    }
}
