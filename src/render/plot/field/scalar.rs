//! A scalar on a mesh: a graph over an interval, contours in the plane, and each cell's largest value in a solid.

use super::sample::{DrawnField, MOST_MARKED_CELLS, Quantity, Sample};
use crate::cell::Cell;
use crate::mesh::Mesh;
use crate::render::plot::bands::{Bands, Palette};
use crate::render::plot::colour::{BLUE, GREY, INK};
use crate::render::plot::contour::COLOUR_BAR_ROOM;
use crate::render::plot::figure::{Figure, THICK, THIN};
use crate::render::plot::geometry::{Rectangle, Size, Spot, in_plane, projected};
use crate::render::plot::scale::{Scale, extent};

pub(super) fn draw_scalar(figure: &mut Figure, panel: Rectangle, title: &str, field: DrawnField, quantity: Quantity) {
    match field.mesh.dimension() {
        1 => draw_graph(figure, panel, title, field, quantity),
        2 => draw_contours(figure, panel.narrowed(COLOUR_BAR_ROOM), title, field, quantity),
        _ => draw_cell_maxima(figure, panel.narrowed(COLOUR_BAR_ROOM), title, field, quantity),
    }
}

/// A panel as high as the mesh needs at this width.
pub(super) fn panel_size(mesh: &Mesh, width: f64) -> Size {
    /// About what the title, the ticks and the names of the axes take.
    const FRAME: Size = Size { width: 70.0, height: 75.0 };
    const ASPECT_OF_LINES_AND_SOLIDS: f64 = 0.7;
    const LEAST_HEIGHT: f64 = 220.0;
    const GREATEST_HEIGHT: f64 = 560.0;
    let [low, high] = mesh.bounds();
    let aspect = match mesh.dimension() {
        2 => (high[1] - low[1]) / (high[0] - low[0]),
        _ => ASPECT_OF_LINES_AND_SOLIDS,
    };
    let plotted_width = width - COLOUR_BAR_ROOM - FRAME.width;
    let height = FRAME.height + plotted_width * aspect;
    Size { width, height: height.clamp(LEAST_HEIGHT, GREATEST_HEIGHT).round() }
}

/// Each cell has a line of its own, so that jumps show.
fn draw_graph(figure: &mut Figure, panel: Rectangle, title: &str, field: DrawnField, quantity: Quantity) {
    const STEPS_IN_ALL: usize = 2000;
    const MOST_STEPS_TO_A_CELL: usize = 32;
    const MARGIN: f64 = 0.05;
    let steps = (STEPS_IN_ALL / field.mesh.cell_count()).clamp(1, MOST_STEPS_TO_A_CELL) as u32;
    let graph = |samples: Vec<Sample>| samples.iter().map(|sample| [sample.shown_at[0], quantity(sample)]).collect();
    let graphs: Vec<Vec<Spot>> = field.samples(&|cell| cell.lattice(steps)).map(graph).collect();
    let x = Scale::linear("x", extent(graphs.iter().flatten().map(|&[x, _]| x)), MARGIN);
    let y = Scale::linear("value", extent(graphs.iter().flatten().map(|&[_, value]| value)), MARGIN);
    let axes = figure.axes(panel, title, &x, &y);
    for graph in graphs {
        figure.line(axes.spots(graph), BLUE, THICK);
    }
}

fn draw_contours(figure: &mut Figure, panel: Rectangle, title: &str, field: DrawnField, quantity: Quantity) {
    const MARGIN: f64 = 0.03;
    /// The edges of more cells than this are hairlines.
    const MOST_BOLD_CELLS: usize = 50;
    const HAIRLINE: f64 = 0.4;
    let surfaces = field.surfaces(quantity);
    let points: Vec<Spot> = surfaces.iter().flat_map(|surface| &surface.points).copied().collect();
    let values: Vec<f64> = surfaces.iter().flat_map(|surface| &surface.values).copied().collect();
    let axes = figure.equal_axes(panel, title, Some(["x", "y"]), &points, MARGIN);
    let bands = bands_for(&values);
    for surface in &surfaces {
        figure.contours(&axes, surface, &bands);
    }
    if field.shows_each_cell() {
        let width = if field.mesh.cell_count() > MOST_BOLD_CELLS { HAIRLINE } else { THIN };
        for edge in field.edges() {
            figure.line(axes.spots(edge.iter().map(|sample| in_plane(sample.shown_at))), INK, width);
        }
    }
    figure.colour_bar(axes.area, &bands);
}

/// The edges of a solid mesh, and at the centre of each cell a disc in the colour of its largest value.
fn draw_cell_maxima(figure: &mut Figure, panel: Rectangle, title: &str, field: DrawnField, quantity: Quantity) {
    const MARGIN: f64 = 0.05;
    const EDGE_WIDTH: f64 = 0.5;
    const STEPS_TO_A_CELL: u32 = 3;
    const DISC_RADIUS: f64 = 6.0;
    let nodes: Vec<Spot> = field.mesh.nodes.iter().map(|&node| projected(node, 3)).collect();
    let axes = figure.equal_axes(panel, title, None, &nodes, MARGIN);
    for edge in field.edges() {
        figure.line(axes.spots(edge.iter().map(|sample| projected(sample.shown_at, 3))), GREY, EDGE_WIDTH);
    }

    let centre_then_lattice = |cell: Cell| [vec![cell.centre()], cell.lattice(STEPS_TO_A_CELL)].concat();
    let mut centres = Vec::new();
    let mut maxima = Vec::new();
    for samples in field.samples(&centre_then_lattice).take(MOST_MARKED_CELLS) {
        centres.push(projected(samples[0].shown_at, 3));
        maxima.push(samples.iter().map(quantity).fold(f64::MIN, f64::max));
    }
    let bands = bands_for(&[&maxima[..], &[0.0]].concat());
    for (centre, maximum) in centres.into_iter().zip(maxima) {
        figure.marker(axes.spot(centre), DISC_RADIUS, bands.colour_of(maximum), INK);
    }
    figure.colour_bar(axes.area, &bands);
}

/// Colours show the sign only if the values reach well to both sides of zero.
fn bands_for(values: &[f64]) -> Bands {
    /// The smaller side must reach this share of the larger.
    const LEAST_OTHER_SIDE: f64 = 1e-3;
    /// The colour bar of a field that is zero throughout.
    const RANGE_OF_ZERO: [f64; 2] = [0.0, 1e-9];
    if values.iter().all(|&value| value == 0.0) {
        return Bands::covering(RANGE_OF_ZERO, Palette::Rising);
    }
    let [low, high] = extent(values.iter().copied());
    let largest_square = values.iter().map(|value| value * value).fold(0.0, f64::max);
    let has_both_signs = low * high < -LEAST_OTHER_SIDE * largest_square;
    Bands::covering(values.iter().copied(), if has_both_signs { Palette::Signed } else { Palette::Rising })
}
