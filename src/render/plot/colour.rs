//! The colours that all plots share.

pub(super) type Colour = plotters::style::RGBColor;

pub(super) const fn rgb(red: u8, green: u8, blue: u8) -> Colour {
    plotters::style::RGBColor(red, green, blue)
}

pub(super) const INK: Colour = rgb(29, 35, 41);
pub(super) const GREY: Colour = rgb(130, 138, 146);
pub(super) const GRID: Colour = rgb(229, 232, 236);
pub(super) const WHITE: Colour = rgb(255, 255, 255);

// Okabe and Ito's colours, which stay apart for most colour-blind readers.
pub(super) const BLUE: Colour = rgb(0, 114, 178);
pub(super) const ORANGE: Colour = rgb(213, 94, 0);
pub(super) const GREEN: Colour = rgb(0, 158, 115);
pub(super) const PURPLE: Colour = rgb(204, 121, 167);
const AMBER: Colour = rgb(230, 159, 0);
const SKY_BLUE: Colour = rgb(86, 180, 233);

/// The colours of a plot's lines, in turn.
pub(super) const SERIES: [Colour; 6] = [BLUE, ORANGE, GREEN, PURPLE, AMBER, SKY_BLUE];

/// The colour that lies a share of the way from one to another.
pub(super) fn blend(from: Colour, to: Colour, share: f64) -> Colour {
    let channel = |from: u8, to: u8| (f64::from(from) + share * (f64::from(to) - f64::from(from))).round() as u8;
    rgb(channel(from.0, to.0), channel(from.1, to.1), channel(from.2, to.2))
}

/// The colour that lies a share of the way along evenly spaced stops.
pub(super) fn along(stops: &[Colour], share: f64) -> Colour {
    /// Just short of the last stop, so that there is always a next one.
    const FURTHEST: f64 = 0.9999;
    let position = share.clamp(0.0, FURTHEST) * (stops.len() - 1) as f64;
    let stop = position as usize;
    blend(stops[stop], stops[stop + 1], position.fract())
}
