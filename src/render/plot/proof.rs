//! The witnesses of a proof: the mesh of its counterexample, and its mechanisms.

use super::axes::Axes;
use super::colour::{BLUE, Colour, GREEN, GREY, INK, ORANGE, WHITE, blend};
use super::figure::{Align, Figure, LegendEntry, MEDIUM, THICK, THIN};
use super::font::SMALL_SIZE;
use super::geometry::{Rectangle, Size, Spot, projected};
use crate::analysis::proof::{Counterexample, Defect, ExactMechanism, ExactMesh, Proof, StabilityFinding};
use crate::cell::{Point, to_point};
use crate::element::Element;
use crate::fem::equation::AXES;
use nalgebra::Vector3;

const PANEL: Size = Size { width: 440.0, height: 400.0 };
const MARGIN: f64 = 0.08;
const ELEMENT_COLOURS: [Colour; 2] = [BLUE, GREEN];
/// How much white a cell's fill has.
const PALENESS: f64 = 0.85;
/// The largest displacement that is drawn, as a share of a cell's size.
const AMPLITUDE: f64 = 0.2;

/// `None` if the proof has no witness to draw.
pub(crate) fn witnesses(proof: &Proof) -> Option<Figure> {
    let mut mechanisms = Vec::new();
    for (equation, finding) in [("for Poisson's equation", &proof.in_poisson), ("in elasticity", &proof.in_elasticity)]
    {
        if let StabilityFinding::Mechanism(mechanism) = finding {
            mechanisms.push((equation, mechanism));
        }
    }
    let count = mechanisms.len() + usize::from(proof.counterexample.is_some());
    if count == 0 {
        return None;
    }
    let (mut figure, panels) = Figure::with_panels(&proof.title(), count, 2, PANEL);
    let mut panels = panels.into_iter();
    if let Some(counterexample) = &proof.counterexample {
        draw_counterexample(&mut figure, panels.next()?, counterexample);
    }
    for ((equation, mechanism), panel) in mechanisms.into_iter().zip(panels) {
        draw_mechanism(&mut figure, panel, &format!("a mechanism {equation}"), mechanism);
    }
    if proof.elements.len() > 1 && proof.counterexample.is_some() {
        let entry = |(element, colour): (&Element, Colour)| LegendEntry { text: element.label(), colour };
        figure.legend(&proof.elements.iter().zip(ELEMENT_COLOURS).map(entry).collect::<Vec<_>>());
    }
    Some(figure)
}

fn draw_counterexample(figure: &mut Figure, panel: Rectangle, counterexample: &Counterexample) {
    const MARKER_RADIUS: f64 = 6.0;
    let mesh = &counterexample.mesh;
    let cells = corners_at_rest(mesh);
    let axes = axes_around(figure, panel, &title_of(counterexample), mesh, cells.iter().flatten());
    let faulty_cell = counterexample.cell();
    let colour_of = |cell: usize| ELEMENT_COLOURS[mesh.element_of_cell[cell]];
    match mesh.dimension() {
        2 => {
            for (cell, corners) in cells.iter().enumerate() {
                figure.area(
                    axes.spots(corners.iter().map(|&corner| projected(corner, 2))),
                    blend(colour_of(cell), WHITE, PALENESS),
                );
            }
            draw_edges(figure, &axes, mesh, &cells, INK, MEDIUM);
        }
        _ => {
            draw_edges(figure, &axes, mesh, &cells, GREY, THIN);
            draw_cell(figure, &axes, mesh, faulty_cell, &cells[faulty_cell], colour_of(faulty_cell), THICK);
        }
    }
    if mesh.dimension() < 3 {
        number_the_cells(figure, &axes, mesh.dimension(), &cells);
    }
    let spot = axes.spot(projected(to_point(&counterexample.position()), mesh.dimension()));
    figure.marker(spot, MARKER_RADIUS, ORANGE, WHITE);
}

fn title_of(counterexample: &Counterexample) -> String {
    let field = counterexample.field.display(&AXES);
    match &counterexample.defect {
        Defect::Residual { at, residual } => {
            format!("u = {field}: residual {residual} at {}", counterexample.mesh.describe(*at))
        }
        Defect::NotReproduced { cell, error, .. } => format!("u = {field}: u - Iu = {error} in cell {}", cell + 1),
        Defect::AlteredByTheCorrection { cell, error, .. } => {
            format!("u = {field}: a derivative is off by {error} in cell {}", cell + 1)
        }
    }
}

/// Each number stands off its cell's centre, which a mode's marker may take, towards the cell's first vertex.
fn number_the_cells(figure: &mut Figure, axes: &Axes, dimension: usize, cells: &[Vec<Point>]) {
    const TOWARDS_THE_FIRST_VERTEX: f64 = 0.45;
    const ABOVE_A_LINE: f64 = 14.0;
    for (cell, corners) in cells.iter().enumerate() {
        let centre = corners.iter().map(|&corner| Vector3::from(corner)).sum::<Vector3<f64>>() / corners.len() as f64;
        let place = centre.lerp(&Vector3::from(corners[0]), TOWARDS_THE_FIRST_VERTEX);
        let [across, down] = axes.spot(projected(place.into(), dimension));
        let lift = if dimension == 1 { ABOVE_A_LINE } else { 0.0 };
        figure.styled_label([across, down - lift], (cell + 1).to_string(), SMALL_SIZE, Align::Centre, INK);
    }
}

fn draw_mechanism(figure: &mut Figure, panel: Rectangle, title: &str, mechanism: &ExactMechanism) {
    let mesh = &mechanism.mesh;
    let at_rest = corners_at_rest(mesh);
    let moved = moved_corners(mechanism, &at_rest);
    let is_lifted = mechanism.motion[0].len() < mesh.dimension();
    // A scalar lifts the cells out of their plane, which takes a view in space.
    let view = if is_lifted { 3 } else { mesh.dimension() };
    let in_view: Vec<Spot> = at_rest.iter().chain(&moved).flatten().map(|&corner| projected(corner, view)).collect();
    let axes = figure.equal_axes(panel, title, (view == 2).then_some(["x", "y"]), &in_view, MARGIN);
    for (cells, colour, width) in [(&at_rest, GREY, THIN), (&moved, ORANGE, THICK)] {
        for (cell, corners) in cells.iter().enumerate() {
            for edge in mesh.reference_cell(cell).entity_vertices(1) {
                figure.line(axes.spots(edge.iter().map(|&corner| projected(corners[corner], view))), colour, width);
            }
        }
    }
}

fn moved_corners(mechanism: &ExactMechanism, at_rest: &[Vec<Point>]) -> Vec<Vec<Point>> {
    let mesh = &mechanism.mesh;
    let displacement = |cell: usize, corner: usize| {
        let vertex = mesh.reference_cell(cell).exact_vertex(corner);
        let values: Vec<_> =
            mechanism.motion[cell].iter().map(|function| function.polynomial().at(&vertex).value()).collect();
        let vector = Vector3::from(to_point(&values));
        if values.len() < mesh.dimension() { vector.zyx() } else { vector }
    };
    let of_cell = |cell: usize| (0..at_rest[cell].len()).map(|corner| displacement(cell, corner)).collect::<Vec<_>>();
    let displacements: Vec<Vec<Vector3<f64>>> = (0..at_rest.len()).map(of_cell).collect();
    let largest = displacements.iter().flatten().map(|vector| vector.amax()).fold(f64::MIN_POSITIVE, f64::max);
    let cell_size = (Vector3::from(at_rest[0][1]) - Vector3::from(at_rest[0][0])).norm();
    let moved = |(corner, vector): (&Point, &Vector3<f64>)| -> Point {
        (Vector3::from(*corner) + vector / largest * AMPLITUDE * cell_size).into()
    };
    at_rest
        .iter()
        .zip(&displacements)
        .map(|(corners, vectors)| corners.iter().zip(vectors).map(moved).collect())
        .collect()
}

fn corners_at_rest(mesh: &ExactMesh) -> Vec<Vec<Point>> {
    mesh.cells.iter().map(|cell| cell.iter().map(|&vertex| to_point(&mesh.vertices[vertex])).collect()).collect()
}

fn axes_around<'a>(
    figure: &mut Figure,
    panel: Rectangle,
    title: &str,
    mesh: &ExactMesh,
    points: impl Iterator<Item = &'a Point>,
) -> Axes {
    let in_view: Vec<Spot> = points.map(|&point| projected(point, mesh.dimension())).collect();
    figure.equal_axes(panel, title, (mesh.dimension() == 2).then_some(["x", "y"]), &in_view, MARGIN)
}

fn draw_edges(figure: &mut Figure, axes: &Axes, mesh: &ExactMesh, cells: &[Vec<Point>], colour: Colour, width: f64) {
    for (cell, corners) in cells.iter().enumerate() {
        draw_cell(figure, axes, mesh, cell, corners, colour, width);
    }
}

fn draw_cell(
    figure: &mut Figure,
    axes: &Axes,
    mesh: &ExactMesh,
    cell: usize,
    corners: &[Point],
    colour: Colour,
    width: f64,
) {
    for edge in mesh.reference_cell(cell).entity_vertices(1) {
        figure.line(axes.spots(edge.iter().map(|&corner| projected(corners[corner], mesh.dimension()))), colour, width);
    }
}
