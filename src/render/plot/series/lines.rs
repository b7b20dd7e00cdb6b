//! Several lines with markers on one pair of axes, and their legend.

use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{SERIES, WHITE};
use crate::render::plot::figure::{Figure, LegendEntry};
use crate::render::plot::geometry::Spot;

// In pixels: the last line's width and its markers' radius, and the most that earlier lines add.
const LEAST_WIDTH: f64 = 1.5;
const EXTRA_WIDTH: f64 = 1.5;
const LEAST_RADIUS: f64 = 3.0;
const EXTRA_RADIUS: f64 = 2.5;

/// Later lines are thinner, so that lines that coincide can all be seen. Once the colours repeat, markers are hollow.
pub(super) fn draw_lines(figure: &mut Figure, axes: &Axes, lines: &[Vec<Spot>]) {
    for (index, line) in lines.iter().enumerate() {
        let colour = SERIES[index % SERIES.len()];
        let fill = if index < SERIES.len() { colour } else { WHITE };
        let share_still_to_come = (lines.len() - 1 - index) as f64 / lines.len() as f64;
        let spots = axes.spots(line.iter().copied());
        figure.line(spots.clone(), colour, LEAST_WIDTH + EXTRA_WIDTH * share_still_to_come);
        for spot in spots {
            figure.marker(spot, LEAST_RADIUS + EXTRA_RADIUS * share_still_to_come, fill, colour);
        }
    }
}

pub(in crate::render::plot) fn draw_legend(figure: &mut Figure, names: impl Iterator<Item = String>) {
    let colours = SERIES.into_iter().cycle();
    let entries: Vec<LegendEntry> = names.zip(colours).map(|(text, colour)| LegendEntry { text, colour }).collect();
    figure.legend(&entries);
}
