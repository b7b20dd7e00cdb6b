//! A motion that takes no energy, as the cells deformed by it over their outline at rest.

use super::sample::{DrawnField, Sample};
use super::scalar::draw_scalar;
use crate::render::plot::colour::{GREY, ORANGE};
use crate::render::plot::figure::{Figure, THICK, THIN};
use crate::render::plot::geometry::{Rectangle, Spot, projected};
use nalgebra::Vector3;

const MARGIN: f64 = 0.05;
/// The largest displacement that is drawn on one cell, as a share of its size.
const AMPLITUDE: f64 = 0.14;

/// A scalar motion lifts the cells of a solid. On a line or in the plane it is drawn as any other scalar.
pub(super) fn draw_mechanism(figure: &mut Figure, panel: Rectangle, title: &str, motion: DrawnField) {
    let dimension = motion.mesh.dimension();
    let is_scalar = motion.field.components() == 1;
    if is_scalar && dimension < 3 {
        return draw_scalar(figure, panel, title, motion, &|sample| sample.value[0]);
    }
    let edges = motion.edges();
    let magnification = magnification(motion, &edges);
    let at_rest = |sample: &Sample| projected(sample.shown_at, dimension);
    let moved = |sample: &Sample| {
        let displacement = if is_scalar { sample.value.zyx() } else { sample.value };
        let position = Vector3::from(sample.shown_at) + magnification * displacement;
        projected(position.into(), dimension)
    };

    let in_view: Vec<Spot> = edges.iter().flatten().flat_map(|sample| [at_rest(sample), moved(sample)]).collect();
    let frame_names = (dimension == 2).then_some(["x", "y"]);
    let axes = figure.equal_axes(panel, title, frame_names, &in_view, MARGIN);
    for edge in &edges {
        figure.line(axes.spots(edge.iter().map(at_rest)), GREY, THIN);
    }
    for edge in &edges {
        figure.line(axes.spots(edge.iter().map(moved)), ORANGE, THICK);
    }
}

/// With n cells to a side the amplitude shrinks by the root of n: it stays visible, and tangles the cells little.
fn magnification(motion: DrawnField, edges: &[Vec<Sample>]) -> f64 {
    let mesh = motion.mesh;
    let root_of_cells_to_a_side = (mesh.cell_count() as f64).powf(0.5 / mesh.dimension() as f64);
    let largest_displacement = edges.iter().flatten().map(|sample| sample.value.amax()).fold(1.0, f64::max);
    AMPLITUDE * mesh.size() / root_of_cells_to_a_side / largest_displacement
}
