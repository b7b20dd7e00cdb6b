//! Paints a figure's marks with a backend of `plotters`. The backends take whole pixels, so they are given finer ones.

use super::colour::{Colour, WHITE};
use super::figure::{Figure, Label, Mark};
use super::geometry::Spot;
use crate::base::error::{Error, Result};
use plotters::prelude::DrawingBackend;
use plotters::style::Color;

type Pixel = (i32, i32);

/// A backend, and what differs between the formats.
pub(super) trait Canvas: DrawingBackend {
    /// The backend's pixels to one of the figure's.
    const FINENESS: f64;
    /// A line with more segments is drawn in parts.
    const MOST_SEGMENTS: usize;

    /// The label is in the backend's pixels.
    fn write(&mut self, label: &Label) -> Result<()>;
}

pub(super) fn paint<C: Canvas>(figure: &Figure, mut canvas: C) -> Result<()> {
    let far_corner = pixel(refined::<C>([figure.width, figure.height]));
    canvas.draw_rect((0, 0), far_corner, &WHITE.filled(), true).map_err(cannot_draw)?;
    for mark in &figure.marks {
        paint_mark(&mut canvas, mark)?;
    }
    canvas.present().map_err(cannot_draw)
}

fn paint_mark<C: Canvas>(canvas: &mut C, mark: &Mark) -> Result<()> {
    match mark {
        Mark::Line { spots, colour, width } => paint_line(canvas, spots, *colour, *width),
        Mark::Area { outline, colour } => {
            canvas.fill_polygon(pixels::<C>(outline), &colour.filled()).map_err(cannot_draw)
        }
        Mark::Disc { centre, radius, colour } => {
            let centre = pixel(refined::<C>(*centre));
            let radius = (radius * C::FINENESS).round() as u32;
            canvas.draw_circle(centre, radius, &colour.filled(), true).map_err(cannot_draw)
        }
        Mark::Label(label) => {
            canvas.write(&Label { at: refined::<C>(label.at), size: label.size * C::FINENESS, ..label.clone() })
        }
    }
}

fn paint_line<C: Canvas>(canvas: &mut C, spots: &[Spot], colour: Colour, width: f64) -> Result<()> {
    let path = pixels::<C>(spots);
    let style = colour.stroke_width((width * C::FINENESS).round().max(1.0) as u32);
    let segments = path.len().saturating_sub(1);
    for start in (0..segments).step_by(C::MOST_SEGMENTS) {
        let part = path[start..].iter().copied().take(C::MOST_SEGMENTS.saturating_add(1));
        canvas.draw_path(part, &style).map_err(cannot_draw)?;
    }
    Ok(())
}

fn refined<C: Canvas>(spot: Spot) -> Spot {
    spot.map(|coordinate| coordinate * C::FINENESS)
}

/// A path in the backend's pixels, with no pixel twice in a row.
fn pixels<C: Canvas>(spots: &[Spot]) -> Vec<Pixel> {
    let mut pixels: Vec<Pixel> = spots.iter().map(|&spot| pixel(refined::<C>(spot))).collect();
    pixels.dedup();
    pixels
}

/// Clamped, so that a wild value cannot make a backend walk over millions of pixels.
pub(super) fn pixel(spot: Spot) -> Pixel {
    const LOWEST: f64 = -1e3;
    const HIGHEST: f64 = 1e5;
    spot.map(|coordinate| coordinate.clamp(LOWEST, HIGHEST).round() as i32).into()
}

pub(super) fn cannot_draw(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot draw the plot: {cause}"))
}
