//! The embedded font, by which all text is measured.

use ab_glyph::{Font, FontRef, PxScaleFont, ScaleFont};
use std::sync::LazyLock;

// Sizes are in pixels to the em.
pub(super) const TITLE_SIZE: f64 = 13.0;
pub(super) const NORMAL_SIZE: f64 = 12.0;
pub(super) const SMALL_SIZE: f64 = 11.0;
pub(super) const SMALLEST_SIZE: f64 = 10.0;

/// From the middle of a capital down to the baseline, in ems.
pub(super) const HALF_CAPITAL: f64 = 0.36;
const USUAL_UNITS_PER_EM: f32 = 2048.0;

static FONT: LazyLock<Option<FontRef<'static>>> =
    LazyLock::new(|| FontRef::try_from_slice(dejavu::sans::regular()).ok());

pub(super) fn font_at(size: f64) -> Option<PxScaleFont<&'static FontRef<'static>>> {
    let font = FONT.as_ref()?;
    // `ab_glyph` scales a font by the height of its line, not by its em.
    let line_height = size as f32 * font.height_unscaled() / font.units_per_em().unwrap_or(USUAL_UNITS_PER_EM);
    Some(font.as_scaled(line_height))
}

pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let Some(font) = font_at(size) else { return 0.0 };
    text.chars().map(|character| f64::from(font.h_advance(font.glyph_id(character)))).sum()
}
