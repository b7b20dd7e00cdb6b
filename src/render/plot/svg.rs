//! A figure as SVG.

use super::figure::{Align, Figure, Label};
use super::font::HALF_CAPITAL;
use super::paint::{Canvas, cannot_draw, paint, pixel};
use crate::base::error::Result;
use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontTransform, IntoFont};

const FONT_FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";
/// The backend divides a font's size by this.
const SIZE_DIVISOR: f64 = 1.24;
/// The backend puts the baseline this many ems below the top of a text.
const BASELINE_DEPTH: f64 = 0.76;

impl Figure {
    /// Drawn in fine pixels, and shown at the figure's own size.
    pub fn svg(&self) -> Result<String> {
        let fine_width = (self.width * SVGBackend::FINENESS) as u32;
        let fine_height = (self.height * SVGBackend::FINENESS) as u32;
        let mut text = String::new();
        paint(self, SVGBackend::with_string(&mut text, (fine_width, fine_height)))?;
        let drawn = format!(r#"width="{fine_width}" height="{fine_height}""#);
        let shown = format!(r#"width="{}" height="{}" stroke-linejoin="round""#, self.width, self.height);
        Ok(text.replacen(&drawn, &shown, 1))
    }
}

impl Canvas for SVGBackend<'_> {
    const FINENESS: f64 = 8.0;
    const MOST_SEGMENTS: usize = usize::MAX;

    fn write(&mut self, label: &Label) -> Result<()> {
        let size_to_two_decimals = (label.size * SIZE_DIVISOR * 100.0).round() / 100.0;
        let mut font = (FONT_FAMILY, size_to_two_decimals).into_font();
        let middle_to_top = (BASELINE_DEPTH - HALF_CAPITAL) * label.size;
        let [mut x, mut y] = label.at;
        if label.align == Align::Upward {
            font = font.transform(FontTransform::Rotate270);
            x -= middle_to_top;
        } else {
            y -= middle_to_top;
        }
        let side = match label.align {
            Align::Left => HPos::Left,
            Align::Right => HPos::Right,
            Align::Centre | Align::Upward => HPos::Center,
        };
        let style = font.color(&label.colour).pos(Pos::new(side, VPos::Top));
        self.draw_text(&label.text, &style, pixel([x, y])).map_err(cannot_draw)
    }
}
