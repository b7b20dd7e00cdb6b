//! Paints a figure with the backends of `plotters`. They take whole pixels, so they are given finer ones.

use super::{Align, Figure, Mark, Spot, WHITE};
use crate::base::error::{Error, Result, refuse};
use ab_glyph::{Font, FontRef, ScaleFont};
use plotters::prelude::{BitMapBackend, DrawingBackend, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontTransform, IntoFont, RGBColor};
use std::path::Path;
use std::sync::LazyLock;

const SVG_FINENESS: f64 = 8.0;
/// A PNG has `PNG_SCALE` pixels to the figure's one, each the mean of `OVERSAMPLING` squared.
const PNG_SCALE: usize = 3;
const OVERSAMPLING: usize = 2;
/// From the middle of a capital down to the baseline, in ems.
const HALF_CAPITAL: f64 = 0.36;

static FONT: LazyLock<Option<FontRef<'static>>> =
    LazyLock::new(|| FontRef::try_from_slice(dejavu::sans::regular()).ok());

fn font_at(size: f64) -> Option<ab_glyph::PxScaleFont<&'static FontRef<'static>>> {
    FONT.as_ref()
        .map(|font| font.as_scaled(size as f32 * font.height_unscaled() / font.units_per_em().unwrap_or(2048.0)))
}

pub(super) fn text_width(text: &str, size: f64) -> f64 {
    font_at(size).map_or(0.0, |font| text.chars().map(|c| f64::from(font.h_advance(font.glyph_id(c)))).sum())
}

fn cannot_draw(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot draw the plot: {cause}"))
}

impl Figure {
    /// Whether a file's ending asks for PNG rather than SVG.
    pub fn is_png(path: &Path) -> Result<bool> {
        match path.extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
            Some("png") => Ok(true),
            Some("svg") => Ok(false),
            _ => refuse!("cannot tell the format of {}: a plot's name ends in .svg or .png", path.display()),
        }
    }

    pub fn encoded_for(&self, path: &Path) -> Result<Vec<u8>> {
        if Self::is_png(path)? { self.png() } else { self.svg().map(String::into_bytes) }
    }

    pub fn svg(&self) -> Result<String> {
        let (mut text, size) =
            (String::new(), ((self.width * SVG_FINENESS) as u32, (self.height * SVG_FINENESS) as u32));
        let write =
            |backend: &mut SVGBackend<'_>, [x, y]: Spot, text: &str, size: f64, align: Align, colour: RGBColor| {
                let side = match align {
                    Align::Left => HPos::Left,
                    Align::Right => HPos::Right,
                    Align::Centre | Align::Upward => HPos::Center,
                };
                // The backend divides a size by 1.24, and puts the baseline 0.76 em below the top.
                let (lift, font) = (
                    (0.76 - HALF_CAPITAL) * size,
                    ("DejaVu Sans, Verdana, sans-serif", (size * 1.24 * 100.0).round() / 100.0).into_font(),
                );
                let (font, at) = if align == Align::Upward {
                    (font.transform(FontTransform::Rotate270), [x - lift, y])
                } else {
                    (font, [x, y - lift])
                };
                backend
                    .draw_text(text, &font.color(&colour).pos(Pos::new(side, VPos::Top)), pixel(at))
                    .map_err(cannot_draw)
            };
        self.paint(SVGBackend::with_string(&mut text, size), SVG_FINENESS, usize::MAX, write)?;
        let shown = format!("width=\"{}\" height=\"{}\" stroke-linejoin=\"round\"", self.width, self.height);
        Ok(text.replacen(&format!("width=\"{}\" height=\"{}\"", size.0, size.1), &shown, 1))
    }

    fn png(&self) -> Result<Vec<u8>> {
        let [width, height] = [self.width, self.height].map(|length| length as usize * PNG_SCALE);
        let mut fine = vec![0; 3 * width * height * OVERSAMPLING * OVERSAMPLING];
        let backend =
            BitMapBackend::with_buffer(&mut fine, ((width * OVERSAMPLING) as u32, (height * OVERSAMPLING) as u32));
        // The backend's joints between thick segments grow spikes, so each segment is drawn alone.
        self.paint(backend, (PNG_SCALE * OVERSAMPLING) as f64, 1, raster_text)?;
        let mean = |index: usize| {
            let (channel, x, y) = (index % 3, index / 3 % width * OVERSAMPLING, index / 3 / width * OVERSAMPLING);
            let samples = (0..OVERSAMPLING * OVERSAMPLING)
                .map(|k| fine[3 * ((y + k / OVERSAMPLING) * width * OVERSAMPLING + x + k % OVERSAMPLING) + channel]);
            (samples.map(usize::from).sum::<usize>() / (OVERSAMPLING * OVERSAMPLING)) as u8
        };
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&(0..3 * width * height).map(mean).collect::<Vec<_>>()))
            .map_err(cannot_draw)?;
        Ok(bytes)
    }

    fn paint<B: DrawingBackend>(
        &self,
        mut backend: B,
        scale: f64,
        most_segments: usize,
        write: impl Fn(&mut B, Spot, &str, f64, Align, RGBColor) -> Result<()>,
    ) -> Result<()> {
        let pixels = |spots: &[Spot]| {
            let mut pixels: Vec<(i32, i32)> = spots.iter().map(|spot| pixel(spot.map(|x| x * scale))).collect();
            pixels.dedup();
            pixels
        };
        backend
            .draw_rect((0, 0), pixel([self.width * scale, self.height * scale]), &WHITE.filled(), true)
            .map_err(cannot_draw)?;
        for mark in &self.marks {
            match mark {
                Mark::Line(spots, colour, width) => {
                    let (path, style) = (pixels(spots), colour.stroke_width((width * scale).round().max(1.0) as u32));
                    for start in (0..path.len().saturating_sub(1)).step_by(most_segments) {
                        backend
                            .draw_path(path[start..].iter().copied().take(most_segments.saturating_add(1)), &style)
                            .map_err(cannot_draw)?;
                    }
                }
                Mark::Area(spots, colour) => {
                    backend.fill_polygon(pixels(spots), &colour.filled()).map_err(cannot_draw)?
                }
                Mark::Disc(centre, radius, colour) => {
                    backend
                        .draw_circle(
                            pixel(centre.map(|x| x * scale)),
                            (radius * scale).round() as u32,
                            &colour.filled(),
                            true,
                        )
                        .map_err(cannot_draw)?;
                }
                Mark::Label(at, text, size, align, colour) => {
                    write(&mut backend, at.map(|x| x * scale), text, size * scale, *align, *colour)?
                }
            }
        }
        backend.present().map_err(cannot_draw)
    }
}

/// Clamped, so that a wild value cannot make a backend walk over millions of pixels.
fn pixel(spot: Spot) -> (i32, i32) {
    spot.map(|x| x.clamp(-1e3, 1e5).round() as i32).into()
}

/// The text of `plotters` ignores each glyph's side bearing, so the glyphs are placed here.
fn raster_text(
    backend: &mut BitMapBackend<'_>,
    [x, y]: Spot,
    text: &str,
    size: f64,
    align: Align,
    colour: RGBColor,
) -> Result<()> {
    let font = font_at(size).ok_or_else(|| cannot_draw("the embedded font is damaged"))?;
    let mut pen = match align {
        Align::Left => 0.0,
        Align::Right => -text_width(text, size),
        Align::Centre | Align::Upward => -text_width(text, size) / 2.0,
    } as f32;
    let mut dots = Vec::new();
    for id in text.chars().map(|c| font.glyph_id(c)) {
        if let Some(outline) =
            font.outline_glyph(id.with_scale_and_position(font.scale(), (pen, (HALF_CAPITAL * size) as f32)))
        {
            let corner = outline.px_bounds().min;
            outline.draw(|i, j, cover| {
                dots.push((f64::from(corner.x) + f64::from(i), f64::from(corner.y) + f64::from(j), cover))
            });
        }
        pen += font.h_advance(id);
    }
    dots.into_iter().try_for_each(|(along, down, cover)| {
        let at = if align == Align::Upward { [x + down, y - along] } else { [x + along, y + down] };
        backend.draw_pixel(pixel(at), colour.mix(f64::from(cover.min(1.0))).to_backend_color()).map_err(cannot_draw)
    })
}
