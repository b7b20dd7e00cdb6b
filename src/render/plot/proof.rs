//! The witnesses of a proof: the mesh of its counterexample, and its mechanisms.

use super::axes::Axes;
use super::colour::{BLUE, Colour, GREEN, GREY, INK, ORANGE, WHITE, blend};
use super::figure::{Align, Figure, LegendEntry, MEDIUM, THICK, THIN};
use super::font::SMALL_SIZE;
use super::geometry::{Rectangle, Size, Spot, projected};
use super::typeset::{formula, signs};
use crate::algebra::Number;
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
const STEPS_ALONG_AN_EDGE: usize = 8;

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
    let field = formula(&counterexample.field.display(&AXES));
    let typeset = |value: &dyn ToString| formula(&value.to_string());
    match &counterexample.defect {
        Defect::Residual { at, residual } => {
            format!("u = {field}: residual {} at {}", typeset(residual), signs(&counterexample.mesh.describe(*at)))
        }
        Defect::NotReproduced { cell, error, .. } => {
            format!("u = {field}: u − Iu = {} in cell {}", typeset(error), cell + 1)
        }
        Defect::AlteredByTheCorrection { cell, error, .. } => {
            format!("u = {field}: a derivative is off by {} in cell {}", typeset(error), cell + 1)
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

/// Each edge is drawn as a curve, since a mechanism need not move any vertex.
fn draw_mechanism(figure: &mut Figure, panel: Rectangle, title: &str, mechanism: &ExactMechanism) {
    let mesh = &mechanism.mesh;
    let edges = points_along_the_edges(mechanism);
    let largest = edges.iter().flatten().map(|point| point.displacement.amax()).fold(f64::MIN_POSITIVE, f64::max);
    let cell_size = (edges[0][STEPS_ALONG_AN_EDGE].at_rest - edges[0][0].at_rest).norm();
    // A scalar lifts the cells out of their plane, which takes a view in space.
    let is_lifted = mechanism.motion[0].len() < mesh.dimension() || mesh.dimension() == 1;
    let view = if is_lifted { (mesh.dimension() + 1).min(3) } else { mesh.dimension() };
    let curves = |scale: f64| -> Vec<Vec<Spot>> {
        let seen = |point: &MovingPoint| projected((point.at_rest + point.displacement * scale).into(), view);
        edges.iter().map(|edge| edge.iter().map(seen).collect()).collect()
    };
    let at_rest = curves(0.0);
    let moved = curves(AMPLITUDE * cell_size / largest);

    let in_view: Vec<Spot> = at_rest.iter().chain(&moved).flatten().copied().collect();
    let axis_names = (view == 2 && !is_lifted).then_some(["x", "y"]);
    let axes = figure.equal_axes(panel, title, axis_names, &in_view, MARGIN);
    for (curves, colour, width) in [(at_rest, GREY, THIN), (moved, ORANGE, THICK)] {
        for curve in curves {
            figure.line(axes.spots(curve), colour, width);
        }
    }
}

struct MovingPoint {
    at_rest: Vector3<f64>,
    displacement: Vector3<f64>,
}

/// For each edge of each cell.
fn points_along_the_edges(mechanism: &ExactMechanism) -> Vec<Vec<MovingPoint>> {
    let mut edges = Vec::new();
    for cell in 0..mechanism.mesh.cells.len() {
        let reference = mechanism.mesh.reference_cell(cell);
        for edge in reference.entity_vertices(1) {
            let start = reference.exact_vertex(edge[0]);
            let end = reference.exact_vertex(edge[1]);
            let after = |steps: usize| {
                let t = Number::ratio(steps as i64, STEPS_ALONG_AN_EDGE as i64);
                let point: Vec<Number> = start.iter().zip(&end).map(|(from, to)| from + &(&t * &(to - from))).collect();
                moving_point(mechanism, cell, &point)
            };
            edges.push((0..=STEPS_ALONG_AN_EDGE).map(after).collect());
        }
    }
    edges
}

/// A scalar moves a point along the next axis: up from a line or a plane.
fn moving_point(mechanism: &ExactMechanism, cell: usize, point: &[Number]) -> MovingPoint {
    let mesh = &mechanism.mesh;
    let components = &mechanism.motion[cell];
    let values: Vec<Number> = components.iter().map(|function| function.polynomial().at(point).value()).collect();
    let mut displacement = Vector3::from(to_point(&values));
    if components.len() == 1 {
        displacement.swap_rows(0, mesh.dimension().min(2));
    }
    MovingPoint { at_rest: Vector3::from(to_point(&mesh.position(cell, point))), displacement }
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
