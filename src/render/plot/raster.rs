//! A figure as PNG. The backend does not smooth edges, so the picture is painted finer than it is kept, and averaged.

use super::figure::{Align, Figure, Label};
use super::font::{HALF_CAPITAL, font_at, text_width};
use super::paint::{Canvas, cannot_draw, paint, pixel};
use crate::base::error::Result;
use ab_glyph::ScaleFont;
use plotters::prelude::{BitMapBackend, DrawingBackend};
use plotters::style::Color;

/// The pixels of the PNG to one of the figure's, each way.
const RESOLUTION: usize = 3;
/// The painted pixels to one of the PNG's, each way.
const OVERSAMPLING: usize = 2;
/// Red, green and blue.
const CHANNELS: usize = 3;

impl Figure {
    pub(super) fn png(&self) -> Result<Vec<u8>> {
        let width = self.width as usize * RESOLUTION;
        let height = self.height as usize * RESOLUTION;
        let mut fine = Bitmap::black(width * OVERSAMPLING, height * OVERSAMPLING);
        paint(self, fine.backend())?;
        fine.averaged().encoded()
    }
}

struct Bitmap {
    width: usize,
    height: usize,
    /// Row by row, a byte for each channel of each pixel.
    bytes: Vec<u8>,
}

impl Bitmap {
    fn black(width: usize, height: usize) -> Self {
        Self { width, height, bytes: vec![0; CHANNELS * width * height] }
    }

    fn backend(&mut self) -> BitMapBackend<'_> {
        BitMapBackend::with_buffer(&mut self.bytes, (self.width as u32, self.height as u32))
    }

    /// With one pixel for each square block of `OVERSAMPLING` pixels to a side.
    fn averaged(&self) -> Self {
        let width = self.width / OVERSAMPLING;
        let height = self.height / OVERSAMPLING;
        let mut bytes = Vec::with_capacity(CHANNELS * width * height);
        for row in 0..height {
            for column in 0..width {
                for channel in 0..CHANNELS {
                    bytes.push(self.block_mean(row * OVERSAMPLING, column * OVERSAMPLING, channel));
                }
            }
        }
        Self { width, height, bytes }
    }

    fn block_mean(&self, top: usize, left: usize, channel: usize) -> u8 {
        let mut sum = 0;
        for row in top..top + OVERSAMPLING {
            for column in left..left + OVERSAMPLING {
                sum += usize::from(self.bytes[CHANNELS * (row * self.width + column) + channel]);
            }
        }
        (sum / (OVERSAMPLING * OVERSAMPLING)) as u8
    }

    fn encoded(&self) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header().and_then(|mut writer| writer.write_image_data(&self.bytes)).map_err(cannot_draw)?;
        Ok(file)
    }
}

impl Canvas for BitMapBackend<'_> {
    const FINENESS: f64 = (RESOLUTION * OVERSAMPLING) as f64;
    /// The backend's joints between thick segments grow spikes, so each segment is drawn alone.
    const MOST_SEGMENTS: usize = 1;

    fn write(&mut self, label: &Label) -> Result<()> {
        let [x, y] = label.at;
        for Dot { along, down, cover } in dots(label)? {
            let at = if label.align == Align::Upward { [x + down, y - along] } else { [x + along, y + down] };
            let colour = label.colour.mix(f64::from(cover.min(1.0)));
            self.draw_pixel(pixel(at), colour.to_backend_color()).map_err(cannot_draw)?;
        }
        Ok(())
    }
}

/// A pixel of a text, measured from the label's spot.
struct Dot {
    along: f64,
    down: f64,
    /// The share of the pixel that the glyph covers.
    cover: f32,
}

/// The text of `plotters` ignores each glyph's side bearing, so the glyphs are placed here.
fn dots(label: &Label) -> Result<Vec<Dot>> {
    let font = font_at(label.size).ok_or_else(|| cannot_draw("the embedded font is damaged"))?;
    let start = match label.align {
        Align::Left => 0.0,
        Align::Right => -text_width(&label.text, label.size),
        Align::Centre | Align::Upward => -text_width(&label.text, label.size) / 2.0,
    };
    let baseline = (HALF_CAPITAL * label.size) as f32;
    let mut pen = start as f32;
    let mut dots = Vec::new();
    for character in label.text.chars() {
        let glyph = font.glyph_id(character);
        if let Some(outline) = font.outline_glyph(glyph.with_scale_and_position(font.scale(), (pen, baseline))) {
            let corner = outline.px_bounds().min;
            outline.draw(|column, row, cover| {
                let along = f64::from(corner.x) + f64::from(column);
                let down = f64::from(corner.y) + f64::from(row);
                dots.push(Dot { along, down, cover });
            });
        }
        pen += font.h_advance(glyph);
    }
    Ok(dots)
}
