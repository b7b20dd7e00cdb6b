//! Both traces on a shared side, beside their jump: a row of panels for each distinct jump.

use crate::algebra::{Number, Polynomial};
use crate::analysis::jump::{Jump, Jumps};
use crate::cell::Cell;
use crate::render::plot::axes::Axes;
use crate::render::plot::bands::{Bands, Palette};
use crate::render::plot::colour::{BLUE, Colour, GREEN, GREY, INK, ORANGE, PURPLE, WHITE, blend};
use crate::render::plot::figure::{Align, Figure, LegendEntry, THICK, THIN};
use crate::render::plot::geometry::{Rectangle, Size, Spot, in_plane};
use crate::render::plot::scale::{Scale, extent, extent_with};
use crate::render::plot::surface::{Surface, Triangulation};
use crate::render::plot::typeset::on_one_line;

const MOST_JUMPS: usize = 6;
/// For an edge: both traces, then their jump.
const EDGE_COLUMNS: usize = 2;
const EDGE_PANEL: Size = Size { width: 380.0, height: 250.0 };
/// For a face: each trace, then their jump.
const FACE_COLUMNS: usize = 3;
const FACE_PANEL: Size = Size { width: 320.0, height: 270.0 };
/// From the first cell, and from the second.
pub(super) const TRACE_COLOURS: [Colour; 2] = [BLUE, ORANGE];
const ZERO_LINE: [Spot; 2] = [[0.0, 0.0], [1.0, 0.0]];

pub(crate) fn jumps(found: &Jumps) -> Figure {
    at_most(MOST_JUMPS, &Vec::from_iter(found.distinct().into_iter().map(|(jump, _)| jump)), found)
}

pub(crate) fn first_jump(found: &Jumps) -> Figure {
    at_most(1, &found.distinct_in_shape(), found)
}

fn at_most(most_jumps: usize, distinct: &[&Jump], found: &Jumps) -> Figure {
    let cell = found.elements[0].cell();
    let has_faces = cell.dimension() == 3;
    let columns = if has_faces { FACE_COLUMNS } else { EDGE_COLUMNS };
    let size = if has_faces { FACE_PANEL } else { EDGE_PANEL };
    let rows = distinct.len().min(most_jumps);
    let title = found.title() + &remark(rows, distinct.len());
    let (mut figure, panels) = Figure::with_panels(&title, (columns * rows).max(1), columns, size);
    if rows == 0 {
        draw_no_jump(&mut figure, panels[0]);
        return figure;
    }
    for (jump, row) in distinct.iter().zip(panels.chunks(columns)) {
        if has_faces {
            draw_on_face(&mut figure, row, jump, cell);
        } else {
            draw_on_edge(&mut figure, row, jump);
        }
    }
    if !has_faces {
        figure.legend(&legend(found));
    }
    figure
}

fn remark(shown: usize, distinct_jumps: usize) -> String {
    match distinct_jumps {
        0 => ": no function jumps".to_owned(),
        count if count > shown => format!(": {shown} of {count} distinct jumps"),
        _ => String::new(),
    }
}

pub(super) fn legend(found: &Jumps) -> [LegendEntry; 2] {
    [0, 1].map(|side| LegendEntry {
        text: format!("from the {} cell, {}", ["first", "second"][side], found.elements[side].label()),
        colour: TRACE_COLOURS[side],
    })
}

fn along_the_edge() -> Scale {
    const MARGIN: f64 = 0.03;
    Scale::linear("t", [0.0, 1.0], MARGIN)
}

fn draw_no_jump(figure: &mut Figure, panel: Rectangle) {
    let axes = figure.axes(panel, "", &along_the_edge(), &Scale::linear("jump", [-1.0, 1.0], 0.0));
    figure.line(axes.spots(ZERO_LINE), INK, THICK);
}

fn draw_on_edge(figure: &mut Figure, row: &[Rectangle], jump: &Jump) {
    const TRACE_MARGIN: f64 = 0.07;
    const JUMP_MARGIN: f64 = 0.1;
    const ZERO_RADIUS: f64 = 4.5;
    let zeros: Vec<f64> = jump.shape.zeros().iter().map(|zero| zero.value).collect();
    let points = points_on_edge(&zeros);
    let graph =
        |values: &[f64]| -> Vec<Spot> { points.iter().zip(values).map(|(&[t, _], &value)| [t, value]).collect() };

    let traces = jump.traces.each_ref().map(|trace| values_at(trace, &points));
    let scale = Scale::linear("trace", extent(traces.concat()), TRACE_MARGIN);
    let axes = figure.axes(row[0], &jump.place(), &along_the_edge(), &scale);
    for (trace, colour) in traces.iter().zip(TRACE_COLOURS) {
        figure.line(axes.spots(graph(trace)), colour, THICK);
    }

    let difference: Vec<f64> = traces[0].iter().zip(&traces[1]).map(|(first, second)| first - second).collect();
    let scale = Scale::linear("jump", extent_with(0.0, difference.iter().copied()), JUMP_MARGIN);
    let axes = figure.axes(row[1], &on_one_line(&jump.typeset().math()), &along_the_edge(), &scale);
    let curve = graph(&difference);
    shade_lobes(figure, &axes, &curve, &zeros);
    figure.line(axes.spots(ZERO_LINE), GREY, THIN);
    figure.line(axes.spots(curve), INK, THICK);
    for &zero in &zeros {
        figure.marker(axes.spot([zero, 0.0]), ZERO_RADIUS, WHITE, INK);
    }
}

/// Evenly spaced points `[t, 0]`, and the zeros of the jump, so that each lobe ends on the axis.
fn points_on_edge(zeros: &[f64]) -> Vec<Spot> {
    const STEPS: u32 = 256;
    let mut places: Vec<f64> = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS)).collect();
    places.extend(zeros);
    places.sort_by(f64::total_cmp);
    places.into_iter().map(|t| [t, 0.0]).collect()
}

/// Shades between the curve and the axis from each zero to the next, by the sign there.
fn shade_lobes(figure: &mut Figure, axes: &Axes, curve: &[Spot], zeros: &[f64]) {
    const TINT: f64 = 0.3;
    let ends = [&[0.0], zeros, &[1.0]].concat();
    for lobe in ends.windows(2).filter(|lobe| lobe[1] > lobe[0]) {
        let start = lobe[0];
        let end = lobe[1];
        let mut outline: Vec<Spot> = curve.iter().copied().filter(|[t, _]| (start..=end).contains(t)).collect();
        let is_positive = outline.iter().map(|[_, value]| value).sum::<f64>() > 0.0;
        let colour = sign_colour(is_positive);
        outline.extend([[end, 0.0], [start, 0.0]]);
        figure.area(axes.spots(outline), blend(WHITE, colour, TINT));
    }
}

pub(super) fn sign_colour(is_positive: bool) -> Colour {
    if is_positive { GREEN } else { PURPLE }
}

fn draw_on_face(figure: &mut Figure, row: &[Rectangle], jump: &Jump, cell: Cell) {
    const DIVISIONS: usize = 32;
    /// Within both the triangle and the square.
    const INSIDE_THE_FACE: Spot = [0.4, 0.4];
    let face = if cell.is_unit_simplex() { Cell::Triangle } else { Cell::Quadrilateral };
    let grid = Triangulation::of(face, DIVISIONS);
    // A face's coordinates s and t run from 0 to 1, but those of the reference square from -1.
    let on_face = |point: Spot| if face.is_unit_simplex() { point } else { point.map(|x| (x + 1.0) / 2.0) };
    let points: Vec<Spot> = grid.points.iter().map(|&point| on_face(in_plane(point))).collect();

    let [first, second] = &jump.traces;
    let difference = first - second;
    let place = jump.place();
    let contents = [(place.as_str(), first), ("from the second cell", second), ("their jump", &difference)];
    for (&panel, (title, polynomial)) in row.iter().zip(contents) {
        let values = values_at(polynomial, &points);
        let surface = Surface { points: points.clone(), values, triangles: grid.triangles.clone() };
        let axes = figure.contour_axes(panel, title, ["s", "t"], &surface);
        if polynomial.is_zero() {
            figure.label(axes.spot(INSIDE_THE_FACE), "zero", Align::Centre);
        } else {
            let bands = Bands::covering(surface.values.iter().copied(), Palette::Signed);
            figure.contours(&axes, &surface, &bands);
            figure.colour_bar(axes.area, &bands);
        }
    }
}

/// Computed exactly, at a fraction near each point, since a trace in powers of t may cancel heavily.
pub(super) fn values_at(polynomial: &Polynomial, points: &[Spot]) -> Vec<f64> {
    const DENOMINATOR: i64 = 65536;
    let nearest_fraction = |x: f64| Number::ratio((x * DENOMINATOR as f64).round() as i64, DENOMINATOR);
    let exact_points: Vec<[Number; 2]> = points.iter().map(|point| point.map(nearest_fraction)).collect();
    let borrowed: Vec<&[Number]> = exact_points.iter().map(|point| point.as_slice()).collect();
    polynomial.values_at(&borrowed).iter().map(Number::to_f64).collect()
}
