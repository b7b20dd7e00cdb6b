//! Filled contours, and their colour bar.
//!
//! The outline of each region above a level is traced as closed loops. Loops never cross, so painting them from the
//! largest to the smallest gives the bands without seams, in a size that does not grow with the mesh.

use super::axes::{Axes, extent, round_step, tick_text};
use super::{Align, Figure, GREY, Mark, Rectangle, Spot, WHITE, blend};
use crate::cell::{Cell, Point};
use plotters::style::RGBColor;
use std::collections::BTreeMap;

/// What a panel gives up to its colour bar.
pub(super) const BAR_WIDTH: f64 = 78.0;

/// Values at the corners of anticlockwise triangles.
#[derive(Default)]
pub(super) struct Surface {
    pub points: Vec<Spot>,
    pub values: Vec<f64>,
    pub triangles: Vec<[u32; 3]>,
}

/// Evenly spaced points of a plane reference cell, and the triangles between them.
pub(super) fn triangulated(cell: Cell, divisions: usize) -> (Vec<Point>, Vec<[u32; 3]>) {
    let length = |row: usize| if cell.is_unit_simplex() { divisions + 1 - row } else { divisions + 1 };
    let place = |index: usize| {
        if cell.is_unit_simplex() {
            index as f64 / divisions as f64
        } else {
            2.0 * index as f64 / divisions as f64 - 1.0
        }
    };
    let (mut points, mut triangles) = (Vec::new(), Vec::new());
    for row in 0..=divisions {
        let (start, above) = (points.len() as u32, (points.len() + length(row)) as u32);
        points.extend((0..length(row)).map(|column| [place(column), place(row), 0.0]));
        for column in (0..length(row) as u32 - 1).filter(|_| row < divisions) {
            triangles.push([start + column, start + column + 1, above + column]);
            triangles.extend((column + 1 < length(row + 1) as u32).then_some([
                start + column + 1,
                above + column + 1,
                above + column,
            ]));
        }
    }
    (points, triangles)
}

/// Bands of equal, round width, with a colour for each.
pub(super) struct Bands {
    first: i64,
    step: f64,
    colours: Vec<RGBColor>,
}

impl Bands {
    /// With `is_signed`, blue below zero and red above it; otherwise from pale yellow to deep blue.
    pub fn new(values: impl IntoIterator<Item = f64>, is_signed: bool) -> Self {
        let [low, high] = extent(values);
        let step = round_step(high - low, 16.0);
        let (first, end) = ((low / step + 1e-6).floor() as i64, (high / step - 1e-6).ceil() as i64);
        let along = |stops: &[RGBColor], share: f64| {
            let position = share.clamp(0.0, 0.9999) * (stops.len() - 1) as f64;
            blend(stops[position as usize], stops[position as usize + 1], position.fract())
        };
        let colour = |band: i64| match (is_signed, (band as f64 + 0.5) * step / high.abs().max(low.abs())) {
            (true, share) if share < 0.0 => {
                along(&[RGBColor(214, 230, 243), RGBColor(84, 152, 203), RGBColor(18, 66, 128)], -share)
            }
            (true, share) => along(&[RGBColor(254, 240, 226), RGBColor(243, 146, 96), RGBColor(160, 22, 34)], share),
            _ => {
                let stops = [
                    RGBColor(252, 250, 205),
                    RGBColor(160, 216, 170),
                    RGBColor(58, 172, 190),
                    RGBColor(38, 100, 170),
                    RGBColor(36, 42, 116),
                ];
                along(&stops, (band - first) as f64 / (end - first - 1).max(1) as f64)
            }
        };
        Self { first, step, colours: (first..end.max(first + 1)).map(colour).collect() }
    }

    fn level(&self, index: usize) -> f64 {
        (self.first + index as i64) as f64 * self.step
    }

    pub fn colour(&self, value: f64) -> RGBColor {
        self.colours[((value / self.step - self.first as f64) as usize).min(self.colours.len() - 1)]
    }
}

/// A corner, as a pair of equal numbers, or the point where a level crosses the side between two corners.
type Node = (u32, u32);

impl Surface {
    /// The sides that only one triangle has.
    fn outline(&self) -> Vec<[u32; 2]> {
        let mut sides: Vec<[u32; 2]> = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        let undirected = |&[a, b]: &[u32; 2]| (a.min(b), a.max(b));
        sides.sort_unstable_by_key(undirected);
        sides
            .chunk_by(|a, b| undirected(a) == undirected(b))
            .filter(|same| same.len() == 1)
            .map(|same| same[0])
            .collect()
    }

    /// The loops that have the region above `level` on their left.
    fn loops(&self, outline: &[[u32; 2]], level: f64) -> Vec<Vec<Spot>> {
        let (is_above, crossing) =
            (|corner: u32| self.values[corner as usize] >= level, |a: u32, b: u32| (a.min(b), a.max(b)));
        let mut next: BTreeMap<Node, Vec<Node>> = BTreeMap::new();
        for &[a, b] in outline.iter().filter(|&&[a, b]| is_above(a) || is_above(b)) {
            let end = |corner: u32| if is_above(corner) { (corner, corner) } else { crossing(a, b) };
            next.entry(end(a)).or_default().push(end(b));
        }
        for &[a, b, c] in &self.triangles {
            let side = |leaves: bool| {
                [(a, b), (b, c), (c, a)]
                    .into_iter()
                    .find(|&(from, to)| is_above(from) == leaves && is_above(to) != leaves)
            };
            if let (Some(out), Some(back)) = (side(true), side(false)) {
                next.entry(crossing(out.0, out.1)).or_default().push(crossing(back.0, back.1));
            }
        }
        let place = |(a, b): Node| {
            let [a, b] = [a as usize, b as usize];
            let share = if a == b { 0.0 } else { (level - self.values[a]) / (self.values[b] - self.values[a]) };
            [0, 1].map(|axis| self.points[a][axis] + share * (self.points[b][axis] - self.points[a][axis]))
        };
        let mut loops = Vec::new();
        for mut node in next.keys().copied().collect::<Vec<_>>() {
            let mut path = Vec::new();
            while let Some(following) = next.get_mut(&node).and_then(Vec::pop) {
                path.push(place(node));
                node = following;
            }
            loops.extend((path.len() > 2).then_some(path));
        }
        loops
    }
}

impl Figure {
    pub(super) fn contours(&mut self, axes: &Axes, surface: &Surface, bands: &Bands) {
        let (outline, mut regions) = (surface.outline(), Vec::new());
        for band in 0..bands.colours.len() {
            // A little below the level, so that round-off about a value such as 0 draws nothing.
            let level = if band == 0 { f64::MIN } else { bands.level(band) - 1e-7 * bands.step };
            for path in surface.loops(&outline, level) {
                let corner = |index: usize| [0, 1].map(|axis| path[index % path.len()][axis] - path[0][axis]);
                let area: f64 = (0..path.len())
                    .map(|index| corner(index)[0] * corner(index + 1)[1] - corner(index)[1] * corner(index + 1)[0])
                    .sum();
                let colour = if area > 0.0 {
                    bands.colours[band]
                } else {
                    band.checked_sub(1).map_or(WHITE, |below| bands.colours[below])
                };
                // Of equal loops, the highest outer one and the lowest hole come last.
                regions.push((area.abs() * (1.0 - 1e-9 * area.signum() * band as f64), axes.spots(path), colour));
            }
        }
        regions.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.marks.extend(regions.into_iter().map(|(_, spots, colour)| Mark::Area(spots, colour)));
    }

    pub(super) fn colour_bar(&mut self, beside: Rectangle, bands: &Bands) {
        let (count, left, length) = (bands.colours.len(), beside.left + beside.width + 10.0, beside.height.max(130.0));
        let height = |index: usize| beside.top + (beside.height + length) / 2.0 - length * index as f64 / count as f64;
        let corners = |from: usize, to: usize| {
            vec![
                [left, height(from)],
                [left + 12.0, height(from)],
                [left + 12.0, height(to)],
                [left, height(to)],
                [left, height(from)],
            ]
        };
        self.marks
            .extend(bands.colours.iter().enumerate().map(|(band, &colour)| Mark::Area(corners(band, count), colour)));
        self.line(corners(0, count), GREY, 1.0);
        let stride = (16.0 * count as f64 / length).ceil() as i64;
        for index in (0..=count).filter(|&index| (bands.first + index as i64) % stride == 0) {
            self.fitted(
                [left + 17.0, height(index)],
                &tick_text(bands.level(index), bands.step),
                11.0,
                BAR_WIDTH - 16.0,
                Align::Left,
            );
        }
    }
}
