//! Both traces on a shared side, beside their jump: a row of panels for each distinct jump.

use crate::algebra::{Number, Polynomial};
use crate::analysis::jump::{Jump, Jumps, SideFunction};
use crate::base::phrases::join;
use crate::cell::{Cell, Chart};
use crate::render::plot::axes::Axes;
use crate::render::plot::bands::{Bands, Palette};
use crate::render::plot::colour::{BLUE, Colour, GREEN, GREY, INK, ORANGE, PURPLE, WHITE, blend};
use crate::render::plot::figure::{Align, Figure, LegendEntry, THICK, THIN};
use crate::render::plot::font::SMALL_SIZE;
use crate::render::plot::geometry::{Rectangle, Size, Spot, in_plane};
use crate::render::plot::scale::{Scale, extent, extent_with};
use crate::render::plot::surface::{Surface, Triangulation};
use crate::render::plot::typeset::on_one_line;
use crate::render::text::typeset::polynomial_in;

const MOST_JUMPS: usize = 6;
/// For an edge: both traces, then their jump.
const EDGE_COLUMNS: usize = 2;
const EDGE_PANEL: Size = Size { width: 380.0, height: 250.0 };
/// For a face: each trace, then their jump.
const FACE_COLUMNS: usize = 3;
const FACE_PANEL: Size = Size { width: 320.0, height: 270.0 };
/// From the first cell, and from the second.
pub(in crate::render::plot) const TRACE_COLOURS: [Colour; 2] = [BLUE, ORANGE];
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
    let rows = distinct.len().min(most_jumps);
    let title = found.title() + &remark(found, rows, distinct.len());
    let (mut figure, panels) = panels_for(&title, rows, cell);
    if rows == 0 {
        draw_no_jump(&mut figure, panels[0][0]);
        return figure;
    }
    let shown = of_both_quantities(distinct, rows);
    for (jump, row) in shown.iter().zip(&panels) {
        TraceRow::of(jump).draw(&mut figure, row, cell);
    }
    if !has_faces {
        figure.legend(&legend(found));
    }
    name_the_cells(&mut figure, &shown);
    figure
}

/// A figure with so many rows of panels; without any, it has a lone panel.
pub(in crate::render::plot) fn panels_for(title: &str, rows: usize, cell: Cell) -> (Figure, Vec<Vec<Rectangle>>) {
    let has_faces = cell.dimension() == 3;
    let columns = if has_faces { FACE_COLUMNS } else { EDGE_COLUMNS };
    let size = if has_faces { FACE_PANEL } else { EDGE_PANEL };
    let (figure, panels) = Figure::with_panels(title, (columns * rows).max(1), columns, size);
    (figure, panels.chunks(columns).map(<[Rectangle]>::to_vec).collect())
}

/// What one row of panels shows.
pub(in crate::render::plot) struct TraceRow {
    pub traces: [SideFunction; 2],
    pub jump: SideFunction,
    /// Those of the jump, on an edge.
    pub zeros: Vec<f64>,
    pub heading: String,
    /// For the axis of the traces on an edge, and for that of their jump.
    pub labels: [String; 2],
}

impl TraceRow {
    fn of(jump: &Jump) -> Self {
        Self {
            traces: jump.traces.clone(),
            jump: jump.shape.function.clone(),
            zeros: jump.shape.zeros().iter().map(|zero| zero.value).collect(),
            heading: if jump.cell.dimension() == 3 { jump.place() } else { jump.function_and_side() },
            labels: labels(jump),
        }
    }

    pub fn draw(&self, figure: &mut Figure, panels: &[Rectangle], cell: Cell) {
        if cell.dimension() == 3 {
            draw_on_face(figure, panels, self, cell)
        } else {
            draw_on_edge(figure, panels, self)
        }
    }
}

/// So many of the jumps, in their order, with values and normal derivatives in equal shares as far as they go.
fn of_both_quantities<'a>(jumps: &[&'a Jump], count: usize) -> Vec<&'a Jump> {
    let earlier_of_its_quantity =
        |index: usize| jumps[..index].iter().filter(|jump| jump.quantity == jumps[index].quantity).count();
    let mut chosen: Vec<usize> = (0..jumps.len()).collect();
    chosen.sort_by_cached_key(|&index| earlier_of_its_quantity(index));
    chosen.truncate(count);
    chosen.sort_unstable();
    chosen.into_iter().map(|index| jumps[index]).collect()
}

/// Lengthens the figure by a line for each pair of cells on which one of the jumps was found.
pub(super) fn name_the_cells(figure: &mut Figure, jumps: &[&Jump]) {
    const LINE_HEIGHT: f64 = 18.0;
    const MARGINS: f64 = 16.0;
    let pairs: Vec<Option<String>> = jumps.iter().map(|jump| Some(jump.cells.as_ref()?.in_words())).collect();
    let mut first = 1;
    for run in pairs.chunk_by(|one, next| one == next) {
        let Some(cells) = &run[0] else { continue };
        let which = match run.len() {
            count if count == pairs.len() => String::new(),
            1 => format!("jump {first}: "),
            count => format!("jumps {first} to {}: ", first + count - 1),
        };
        let middle = [figure.width / 2.0, figure.height + LINE_HEIGHT / 2.0];
        figure.fitted_label(middle, &format!("{which}on {cells}"), SMALL_SIZE, figure.width - MARGINS, Align::Centre);
        figure.height += LINE_HEIGHT;
        first += run.len();
    }
}

fn remark(found: &Jumps, shown: usize, distinct_jumps: usize) -> String {
    let what = if found.c1_conforming.is_some() { "no value or slope" } else { "no function" };
    let cells = found.sampled_pairs().map_or_else(String::new, |count| format!(" on {count} pairs of cells"));
    match distinct_jumps {
        0 if found.obstacle().is_some() => ": not decided".to_owned(),
        0 => format!(": {what} jumps{cells}"),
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

pub(in crate::render::plot) fn draw_no_jump(figure: &mut Figure, panel: Rectangle) {
    let axes = figure.axes(panel, "", &along_the_edge(), &Scale::linear("jump", [-1.0, 1.0], 0.0));
    figure.line(axes.spots(ZERO_LINE), INK, THICK);
}

fn draw_on_edge(figure: &mut Figure, row: &[Rectangle], shown: &TraceRow) {
    const TRACE_MARGIN: f64 = 0.07;
    const JUMP_MARGIN: f64 = 0.1;
    const ZERO_RADIUS: f64 = 4.5;
    let zeros = &shown.zeros;
    let is_halved = shown.traces.iter().any(|trace| trace.whole().is_none());
    let points = points_on_edge(zeros, is_halved);
    let graph =
        |values: &[f64]| -> Vec<Spot> { points.iter().zip(values).map(|(&[t, _], &value)| [t, value]).collect() };

    let [trace_label, jump_label] = &shown.labels;
    let traces = shown.traces.each_ref().map(|trace| values_at(trace, &points));
    let scale = Scale::linear(trace_label, extent(traces.concat()), TRACE_MARGIN);
    let axes = figure.axes(row[0], &shown.heading, &along_the_edge(), &scale);
    for (trace, colour) in traces.iter().zip(TRACE_COLOURS) {
        figure.line(axes.spots(graph(trace)), colour, THICK);
    }

    let difference: Vec<f64> = traces[0].iter().zip(&traces[1]).map(|(first, second)| first - second).collect();
    let scale = Scale::linear(jump_label, extent_with(0.0, difference.iter().copied()), JUMP_MARGIN);
    let axes = figure.axes(row[1], &formula_as_a_title(&shown.jump), &along_the_edge(), &scale);
    let curve = graph(&difference);
    let middle = shown.jump.whole().is_none().then_some(0.5);
    let mut ends_of_lobes: Vec<f64> = zeros.iter().copied().chain(middle).collect();
    ends_of_lobes.sort_by(f64::total_cmp);
    shade_lobes(figure, &axes, &curve, &ends_of_lobes);
    figure.line(axes.spots(ZERO_LINE), GREY, THIN);
    figure.line(axes.spots(curve), INK, THICK);
    for &zero in zeros {
        figure.marker(axes.spot([zero, 0.0]), ZERO_RADIUS, WHITE, INK);
    }
}

fn labels(jump: &Jump) -> [String; 2] {
    match jump.cells {
        Some(_) => [jump.quantity_noun().to_owned(), format!("jump of the {}", jump.quantity_noun())],
        None => ["trace".to_owned(), "jump".to_owned()],
    }
}

fn formula_as_a_title(jump: &SideFunction) -> String {
    let part = |part: &Polynomial| on_one_line(&polynomial_in(Chart::names(1), part).math());
    join(jump.parts().iter().map(part), ", then ")
}

/// Evenly spaced points `[t, 0]`, and the zeros of the jump, so that each lobe ends on the axis.
fn points_on_edge(zeros: &[f64], is_halved: bool) -> Vec<Spot> {
    const STEPS: u32 = 256;
    let mut places: Vec<f64> = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS)).collect();
    places.extend(zeros);
    // A slope may take a step in the middle.
    places.extend(is_halved.then_some(0.5_f64.next_up()));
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

fn draw_on_face(figure: &mut Figure, row: &[Rectangle], shown: &TraceRow, cell: Cell) {
    const DIVISIONS: usize = 32;
    /// Within both the triangle and the square.
    const INSIDE_THE_FACE: Spot = [0.4, 0.4];
    let face = if cell.is_unit_simplex() { Cell::Triangle } else { Cell::Quadrilateral };
    let grid = Triangulation::of(face, DIVISIONS);
    // A face's coordinates s and t run from 0 to 1, but those of the reference square from -1.
    let on_face = |point: Spot| if face.is_unit_simplex() { point } else { point.map(|x| (x + 1.0) / 2.0) };
    let points: Vec<Spot> = grid.points.iter().map(|&point| on_face(in_plane(point))).collect();

    let [first, second] = &shown.traces;
    let difference = first - second;
    let contents = [(shown.heading.as_str(), first), ("from the second cell", second), ("their jump", &difference)];
    for (&panel, (title, function)) in row.iter().zip(contents) {
        let values = values_at(function, &points);
        let surface = Surface { points: points.clone(), values, triangles: grid.triangles.clone() };
        let axes = figure.contour_axes(panel, title, ["s", "t"], &surface);
        if *function == SideFunction::zero() {
            figure.label(axes.spot(INSIDE_THE_FACE), "zero", Align::Centre);
        } else {
            let bands = Bands::covering(surface.values.iter().copied(), Palette::Signed);
            figure.contours(&axes, &surface, &bands);
            figure.colour_bar(axes.area, &bands);
        }
    }
}

pub(super) fn values_at(function: &SideFunction, points: &[Spot]) -> Vec<f64> {
    let of_each_part: Vec<Vec<f64>> = function.parts().iter().map(|part| exact_values_at(part, points)).collect();
    let part_at = |t: f64| if t > 0.5 { of_each_part.len() - 1 } else { 0 };
    points.iter().enumerate().map(|(index, &[t, _])| of_each_part[part_at(t)][index]).collect()
}

/// Computed exactly, at a fraction near each point, since a trace in powers of t may cancel heavily.
fn exact_values_at(polynomial: &Polynomial, points: &[Spot]) -> Vec<f64> {
    const DENOMINATOR: i64 = 65536;
    let nearest_fraction = |x: f64| Number::ratio((x * DENOMINATOR as f64).round() as i64, DENOMINATOR);
    let exact_points: Vec<[Number; 2]> = points.iter().map(|point| point.map(nearest_fraction)).collect();
    let borrowed: Vec<&[Number]> = exact_points.iter().map(|point| point.as_slice()).collect();
    polynomial.values_at(&borrowed).iter().map(Number::to_f64).collect()
}
