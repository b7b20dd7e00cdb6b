//! Filled contours, and their colour bar.
//!
//! The outline of each region above a level is traced as closed loops. Loops never cross, so painting them from the
//! largest to the smallest gives the bands without seams, in a size that does not grow with the mesh.

use super::axes::Axes;
use super::bands::Bands;
use super::colour::{Colour, GREY, WHITE};
use super::figure::{Align, Figure, THIN};
use super::font::SMALL_SIZE;
use super::geometry::{Rectangle, Spot};
use super::scale::tick_text;
use super::surface::{Surface, twice_signed_area};

/// What a panel gives up to its colour bar, in pixels.
pub(super) const COLOUR_BAR_ROOM: f64 = 78.0;
/// The same for a small panel, whose levels have short texts.
const SMALL_COLOUR_BAR_ROOM: f64 = 58.0;

/// The inside of a loop.
struct Region {
    outline: Vec<Spot>,
    colour: Colour,
    /// Larger regions are painted first.
    size: f64,
}

/// In the order of painting.
fn regions(surface: &Surface, bands: &Bands) -> Vec<Region> {
    /// Loops are traced this share of a step below their level, so that round-off about it draws nothing.
    const BELOW_THE_LEVEL: f64 = 1e-7;
    /// Of equal loops, the highest outer one and the lowest hole must come last. Each band shifts a size by this share.
    const TIE_BREAK: f64 = 1e-9;
    let outline = surface.outline();
    let mut regions = Vec::new();
    for band in 0..bands.count() {
        let level = if band == 0 { f64::MIN } else { bands.level(band) - BELOW_THE_LEVEL * bands.step };
        let colour_of_holes = if band == 0 { WHITE } else { bands.colours[band - 1] };
        for path in surface.loops(&outline, level) {
            let area = twice_signed_area(&path);
            let colour = if area > 0.0 { bands.colours[band] } else { colour_of_holes };
            let size = area.abs() * (1.0 - TIE_BREAK * area.signum() * band as f64);
            regions.push(Region { outline: path, colour, size });
        }
    }
    regions.sort_by(|one, other| other.size.total_cmp(&one.size));
    regions
}

impl Figure {
    /// Axes around a surface on one reference cell, with room beside them for a colour bar.
    pub(super) fn contour_axes(&mut self, panel: Rectangle, title: &str, names: [&str; 2], surface: &Surface) -> Axes {
        const MARGIN: f64 = 0.05;
        self.equal_axes(panel.narrowed(SMALL_COLOUR_BAR_ROOM), title, Some(names), &surface.points, MARGIN)
    }

    pub(super) fn contours(&mut self, axes: &Axes, surface: &Surface, bands: &Bands) {
        for region in regions(surface, bands) {
            self.area(axes.spots(region.outline), region.colour);
        }
    }

    pub(super) fn colour_bar(&mut self, beside: Rectangle, bands: &Bands) {
        const GAP: f64 = 10.0;
        const WIDTH: f64 = 12.0;
        const LEAST_LENGTH: f64 = 130.0;
        const TEXT_INDENT: f64 = 17.0;
        const TEXT_WIDTH: f64 = 62.0;
        const TEXT_HEIGHT: f64 = 16.0;

        let count = bands.count();
        let length = beside.height.max(LEAST_LENGTH);
        let left = beside.right() + GAP;
        let right = left + WIDTH;
        let bottom = beside.top + (beside.height + length) / 2.0;
        let y_of = |band: usize| bottom - length * band as f64 / count as f64;
        let top = y_of(count);
        let from_top_to = |y: f64| vec![[left, y], [right, y], [right, top], [left, top], [left, y]];

        // Each band is painted up to the top, and the next covers it, so that no seams show.
        for (band, &colour) in bands.colours.iter().enumerate() {
            self.area(from_top_to(y_of(band)), colour);
        }
        self.line(from_top_to(y_of(0)), GREY, THIN);

        let stride = (TEXT_HEIGHT * count as f64 / length).ceil() as i64;
        for band in 0..=count {
            let steps_from_zero = bands.first + band as i64;
            if steps_from_zero % stride == 0 {
                let text = tick_text(bands.level(band), bands.step);
                self.fitted_label([left + TEXT_INDENT, y_of(band)], &text, SMALL_SIZE, TEXT_WIDTH, Align::Left);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::bands::Palette;
    use super::super::surface::Triangulation;
    use super::*;
    use crate::cell::Cell;

    /// A ray from the point crosses the outline an odd number of times.
    fn encloses(outline: &[Spot], [x, y]: Spot) -> bool {
        let sides = outline.iter().zip(outline.iter().cycle().skip(1));
        let at_its_height = sides.filter(|(p, q)| (p[1] > y) != (q[1] > y));
        at_its_height.filter(|(p, q)| x < p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1])).count() % 2 == 1
    }

    #[test]
    fn each_point_is_left_with_the_colour_of_its_value() {
        let hill = |x: f64, y: f64| 10.0 - 5.0 * (x * x + y * y);
        let bowl = |x: f64, y: f64| 5.0 * (x * x + y * y);
        for function in [hill, bowl] {
            let Triangulation { points, triangles } = Triangulation::of(Cell::Quadrilateral, 32);
            let values = points.iter().map(|&[x, y, _]| function(x, y)).collect();
            let surface = Surface { points: points.iter().map(|&[x, y, _]| [x, y]).collect(), values, triangles };
            let bands = Bands::covering([0.0, 10.0], Palette::Rising);
            let regions = regions(&surface, &bands);
            for [x, y] in [[0.1, 0.2], [-0.5, 0.2], [0.3, -0.8], [0.9, 0.95]] {
                let painted_last = regions.iter().rfind(|region| encloses(&region.outline, [x, y])).unwrap();
                assert_eq!(painted_last.colour, bands.colours[function(x, y) as usize]);
            }
        }
    }
}
