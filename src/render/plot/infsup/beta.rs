//! `beta` against the cells to a side, both on logarithmic scales, so that a rate is a slope.

use crate::analysis::infsup::InfSupLevel;
use crate::base::phrases::brief;
use crate::render::plot::colour::{BLUE, GREY, WHITE};
use crate::render::plot::figure::{Align, Figure, THICK};
use crate::render::plot::font::SMALL_SIZE;
use crate::render::plot::geometry::{Rectangle, Spot};
use crate::render::plot::scale::{Scale, Tick, extent, widened};

const MARGIN: f64 = 0.12;
const MARKER_RADIUS: f64 = 4.0;

/// A level with spurious modes has a hollow marker, since its `beta` leaves them out.
pub(super) fn draw_beta(figure: &mut Figure, panel: Rectangle, levels: &[InfSupLevel]) {
    let point_of = |level: &InfSupLevel| Some([(level.n as f64).log10(), level.beta?.log10()]);
    let points: Vec<Spot> = levels.iter().filter_map(point_of).collect();
    let (Some(&first), Some(&last)) = (points.first(), points.last()) else {
        let centre = [panel.left + panel.width / 2.0, panel.top + panel.height / 2.0];
        return figure.label(centre, "no level has a beta", Align::Centre);
    };
    // The slope of h, for comparison. It also keeps the scale from magnifying a slight fall.
    let like_h = [first, [last[0], first[1] - (last[0] - first[0])]];

    let ticks = levels.iter().map(|level| Tick { value: (level.n as f64).log10(), text: level.n.to_string() });
    let range = widened(extent(ticks.clone().map(|tick| tick.value)), MARGIN);
    let x = Scale { name: "cells to a side".to_owned(), range, ticks: ticks.collect() };
    let y = beta_scale(extent(points.iter().chain(&like_h).map(|&[_, log_beta]| log_beta)));
    let title = if levels.iter().any(InfSupLevel::has_spurious_modes) { "hollow: spurious modes left out" } else { "" };
    let axes = figure.axes(panel, title, &x, &y);

    if points.len() > 1 {
        let [start, end] = like_h.map(|point| axes.spot(point));
        figure.dashed_line([start, end], GREY);
        figure.styled_label([end[0] + 2.0 * MARKER_RADIUS, end[1]], "h".to_owned(), SMALL_SIZE, Align::Left, GREY);
    }
    figure.line(axes.spots(points), BLUE, THICK);
    for level in levels {
        let Some(point) = point_of(level) else { continue };
        figure.marker(axes.spot(point), MARKER_RADIUS, if level.has_spurious_modes() { WHITE } else { BLUE }, BLUE);
    }
}

/// With ticks at 1, 2 and 5 times the powers of ten, from one below the values to one above.
fn beta_scale([low, high]: [f64; 2]) -> Scale {
    let decades = low.floor() as i32 - 1..=high.ceil() as i32;
    let round_values = decades.flat_map(|decade| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(decade)));
    let mut ticks: Vec<Tick> = round_values.map(|value| Tick { value: value.log10(), text: brief(value) }).collect();
    let bottom = ticks.iter().rfind(|tick| tick.value < low).map_or(low, |tick| tick.value);
    let top = ticks.iter().find(|tick| tick.value > high).map_or(high, |tick| tick.value);
    ticks.retain(|tick| (bottom..=top).contains(&tick.value));
    Scale { name: "β".to_owned(), range: [bottom, top], ticks }
}
