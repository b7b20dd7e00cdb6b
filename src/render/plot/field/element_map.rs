//! Which cells of a mesh have which element: each cell in its element's colour.

use super::sample::{DrawnField, MOST_MARKED_CELLS, points_on_edges};
use crate::base::phrases::counted;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{Colour, GREY, INK, SERIES, WHITE, blend};
use crate::render::plot::figure::{Align, Figure, LegendEntry, THIN};
use crate::render::plot::font::{SMALLEST_SIZE, text_width};
use crate::render::plot::geometry::{Rectangle, Spot, nearness, projected};
use crate::render::plot::surface::twice_signed_area;
use nalgebra::Vector3;

const MARGIN: f64 = 0.04;
const PALENESS: f64 = 0.65;

/// Each element of the mesh once.
pub(super) fn elements_of(field: DrawnField<'_>) -> Vec<&Element> {
    let mut elements: Vec<&Element> = Vec::new();
    for mapped in &field.field.dof_handler.mapped_elements {
        if !elements.iter().any(|known| known.is(&mapped.element)) {
            elements.push(&mapped.element);
        }
    }
    elements
}

struct ColouredCell {
    shape: Cell,
    /// Round a plane cell, and else its vertices.
    points: Vec<Point>,
    name: String,
    colour: Colour,
}

impl ColouredCell {
    fn centre(&self) -> Vector3<f64> {
        self.points.iter().map(|&point| Vector3::from(point)).sum::<Vector3<f64>>() / self.points.len() as f64
    }
}

/// The legend goes under the whole figure.
pub(super) fn draw_element_map(figure: &mut Figure, panel: Rectangle, field: DrawnField) {
    const STEPS_ALONG_AN_EDGE: usize = 6;
    let mesh = field.mesh;
    let elements = elements_of(field);
    let element_of = |cell: usize| {
        let element = &field.field.dof_handler.mapped_element_on(cell).element;
        elements.iter().position(|known| known.is(element)).unwrap_or(0)
    };
    let colour_of = |element: usize| SERIES[element % SERIES.len()];
    let points_of = |cell: Cell| match cell.dimension() {
        2 => points_on_edges(cell, STEPS_ALONG_AN_EDGE),
        _ => (0..cell.vertex_count()).map(|vertex| cell.vertex(vertex)).collect(),
    };
    let mut cells = Vec::new();
    for (cell, samples) in field.samples(&points_of).take(MOST_MARKED_CELLS).enumerate() {
        cells.push(ColouredCell {
            shape: mesh.reference_cell(cell),
            points: samples.iter().map(|sample| sample.shown_at).collect(),
            name: elements[element_of(cell)].label(),
            colour: colour_of(element_of(cell)),
        });
    }

    let dimension = mesh.dimension();
    let which =
        if cells.len() < mesh.cell_count() { format!("the first {} cells", cells.len()) } else { "each cell".into() };
    let title = format!("the element of {which}{}", if dimension == 3 { ", drawn shrunk" } else { "" });
    let in_view: Vec<Spot> = cells.iter().flat_map(|cell| &cell.points).map(|&at| projected(at, dimension)).collect();
    let axes = figure.equal_axes(panel, &title, None, &in_view, MARGIN);
    match dimension {
        1 => cells.iter().for_each(|cell| draw_interval(figure, &axes, cell)),
        2 => draw_plane_cells(figure, &axes, &cells),
        _ => draw_solids(figure, &axes, cells),
    }

    let entry = |(index, element): (usize, &&Element)| {
        let count = (0..mesh.cell_count()).filter(|&cell| element_of(cell) == index).count();
        LegendEntry { text: format!("{}: {}", element.label(), counted(count, "cell")), colour: colour_of(index) }
    };
    figure.legend(&Vec::from_iter(elements.iter().enumerate().map(entry)));
}

fn draw_interval(figure: &mut Figure, axes: &Axes, cell: &ColouredCell) {
    const WIDTH: f64 = 5.0;
    const END_RADIUS: f64 = 3.5;
    let ends = axes.spots(cell.points.iter().map(|&point| projected(point, 1)));
    figure.line(ends.clone(), cell.colour, WIDTH);
    for end in ends {
        figure.marker(end, END_RADIUS, WHITE, INK);
    }
}

/// A cell also bears its element's name, if that has room.
fn draw_plane_cells(figure: &mut Figure, axes: &Axes, cells: &[ColouredCell]) {
    let outline = |cell: &ColouredCell| axes.spots(cell.points.iter().map(|&point| projected(point, 2)));
    for cell in cells {
        figure.area(outline(cell), blend(cell.colour, WHITE, PALENESS));
    }
    for cell in cells {
        let outline = outline(cell);
        let [x, y] = axes.spot(projected(cell.centre().into(), 2));
        let [across, down] = [text_width(&cell.name, SMALLEST_SIZE) / 2.0, SMALLEST_SIZE / 2.0];
        let corners = [[x - across, y - down], [x + across, y - down], [x + across, y + down], [x - across, y + down]];
        let sense = twice_signed_area(&outline);
        let is_inside =
            |spot| outline.windows(2).all(|side| sense * twice_signed_area(&[side[0], side[1], spot]) >= 0.0);
        if corners.into_iter().all(is_inside) {
            figure.styled_label([x, y], cell.name.clone(), SMALLEST_SIZE, Align::Centre, INK);
        }
        figure.line(outline, INK, THIN);
    }
}

/// Each solid is shrunk about its centre, so that those behind it show. They are painted from far to near.
fn draw_solids(figure: &mut Figure, axes: &Axes, mut cells: Vec<ColouredCell>) {
    const SIZE: f64 = 0.33;
    const HAIRLINE: f64 = 0.4;
    let spot = |point: Vector3<f64>| axes.spot(projected(point.into(), 3));
    for cell in &cells {
        for edge in cell.shape.entity_vertices(1) {
            figure.line(edge.iter().map(|&vertex| spot(cell.points[vertex].into())).collect(), GREY, HAIRLINE);
        }
    }
    cells.sort_by(|one, other| nearness(one.centre().into()).total_cmp(&nearness(other.centre().into())));
    for cell in &cells {
        let shrunk = |&vertex: &usize| spot(cell.centre().lerp(&cell.points[vertex].into(), SIZE));
        for face in cell.shape.entity_vertices(2) {
            let outline: Vec<Spot> = face.iter().chain(&face[..1]).map(shrunk).collect();
            // A face runs anticlockwise from outside, and the figure's y runs downward.
            let faces_the_viewer = twice_signed_area(&outline) < 0.0;
            if faces_the_viewer {
                figure.area(outline.clone(), blend(cell.colour, WHITE, PALENESS));
                figure.line(outline, cell.colour, THIN);
            }
        }
    }
}
