//! A quadrature rule's points and weights: as stems over an interval, and else as discs on the cell.

use super::reference_cell::draw_cell;
use crate::cell::Point;
use crate::element::notation::Notation;
use crate::quadrature::Rule;
use crate::render::plot::colour::{BLUE, Colour, ORANGE, WHITE};
use crate::render::plot::figure::{Figure, THIN};
use crate::render::plot::geometry::{Rectangle, Size, projected};
use crate::render::plot::scale::{Scale, extent, extent_with};

const PANEL: Size = Size { width: 460.0, height: 440.0 };
const INTERVAL_PANEL: Size = Size { height: 300.0, ..PANEL };

pub(crate) fn rule(rule: &Rule) -> Figure {
    let title = format!("{} on the {}", rule.name, rule.cell);
    let is_on_interval = rule.cell.dimension() == 1;
    let (mut figure, panel) = Figure::with_one_panel(&title, if is_on_interval { INTERVAL_PANEL } else { PANEL });
    if is_on_interval {
        draw_stems(&mut figure, panel, rule);
    } else {
        draw_discs(&mut figure, panel, rule);
    }
    figure
}

fn draw_stems(figure: &mut Figure, panel: Rectangle, rule: &Rule) {
    const X_MARGIN: f64 = 0.05;
    const Y_MARGIN: f64 = 0.07;
    const MOST_LARGE_HEADS: usize = 60;
    const LARGE_RADIUS: f64 = 4.0;
    const SMALL_RADIUS: f64 = 1.5;
    let points_and_ends = rule.points.iter().map(|point| point[0]).chain([-1.0, 1.0]);
    let x = Scale::linear("xi", extent(points_and_ends), X_MARGIN);
    let y = Scale::linear("weight", extent_with(0.0, rule.weights.iter().copied()), Y_MARGIN);
    let axes = figure.axes(panel, "", &x, &y);
    let radius = if rule.len() > MOST_LARGE_HEADS { SMALL_RADIUS } else { LARGE_RADIUS };
    for ([xi, ..], weight) in drawn_terms(rule) {
        let colour = colour_of(weight);
        figure.line(axes.spots([[xi, 0.0], [xi, weight]]), colour, THIN);
        figure.marker(axes.spot([xi, weight]), radius, colour, colour);
    }
}

/// A disc's area grows with its weight. The more points there are, the smaller are all.
fn draw_discs(figure: &mut Figure, panel: Rectangle, rule: &Rule) {
    const MARGIN: f64 = 0.1;
    /// Discs of equal weights together have the area of one disc of this radius.
    const JOINT_RADIUS: f64 = 55.0;
    const LARGEST_RADIUS: f64 = 13.0;
    /// Added to each radius, so that a weight near zero shows within its rim.
    const LEAST_RADIUS: f64 = 1.75;
    let title = "area shows the weight: blue > 0, orange < 0";
    let axes = draw_cell(figure, panel, title, &Notation::ours(rule.cell), &rule.points, MARGIN);
    let heaviest = rule.weights.iter().map(|weight| weight.abs()).fold(f64::MIN_POSITIVE, f64::max);
    let radius_of_heaviest = (JOINT_RADIUS / (rule.len() as f64).sqrt()).min(LARGEST_RADIUS);
    for (point, weight) in drawn_terms(rule) {
        let radius = LEAST_RADIUS + radius_of_heaviest * (weight.abs() / heaviest).sqrt();
        figure.marker(axes.spot(projected(point, rule.cell.dimension())), radius, colour_of(weight), WHITE);
    }
}

/// Each point with its weight. A very large rule is thinned, by an odd stride.
fn drawn_terms(rule: &Rule) -> impl Iterator<Item = (Point, f64)> {
    const MOST_POINTS: usize = 20_000;
    let odd_stride = rule.len().div_ceil(MOST_POINTS) | 1;
    rule.points.iter().copied().zip(rule.weights.iter().copied()).step_by(odd_stride)
}

fn colour_of(weight: f64) -> Colour {
    if weight > 0.0 { BLUE } else { ORANGE }
}
