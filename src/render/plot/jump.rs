//! Both traces on a shared side, beside their jump.

use super::axes::{Axes, Scale, extent};
use super::contour::{BAR_WIDTH, Bands, Surface, triangulated};
use super::{Figure, GREY, INK, Mark, Rectangle, SERIES, WHITE, blend};
use crate::algebra::{Number, Polynomial};
use crate::analysis::jump::{Jump, Jumps};
use crate::cell::{Cell, Point};

const MOST_JUMPS: usize = 6;

/// Exactly, since a trace in powers of t may cancel heavily.
fn values(polynomial: &Polynomial, points: &[Point]) -> Vec<f64> {
    let exact: Vec<[Number; 2]> = points
        .iter()
        .map(|point| [point[0], point[1]].map(|x| Number::ratio((x * 65536.0).round() as i64, 65536)))
        .collect();
    polynomial
        .values_at(&exact.iter().map(|point| point.as_slice()).collect::<Vec<_>>())
        .iter()
        .map(Number::to_f64)
        .collect()
}

pub(crate) fn jumps(found: &Jumps) -> Figure {
    let (distinct, cell) = (found.distinct(), found.elements[0].cell());
    let (shown, columns) = (&distinct[..distinct.len().min(MOST_JUMPS)], if cell.dimension() == 3 { 3 } else { 2 });
    let remark = match distinct.len() {
        0 => ": no function jumps".to_owned(),
        count if count > MOST_JUMPS => format!(": {MOST_JUMPS} of {count} distinct jumps"),
        _ => String::new(),
    };
    let size = if columns == 3 { [320.0, 270.0] } else { [380.0, 250.0] };
    let (mut figure, panels) =
        Figure::with_panels(&(found.title() + &remark), (columns * shown.len()).max(1), columns, size);
    if shown.is_empty() {
        let axes =
            figure.axes(panels[0], "", &Scale::linear("t", [0.0, 1.0], 0.03), &Scale::linear("jump", [-1.0, 1.0], 0.0));
        figure.line(axes.spots([[0.0, 0.0], [1.0, 0.0]]), INK, 2.0);
    }
    for ((jump, _), row) in shown.iter().zip(panels.chunks(columns)) {
        if columns == 3 { figure.face_row(row, jump, cell) } else { figure.edge_row(row, jump) }
    }
    if columns == 2 && !shown.is_empty() {
        let entry = |side: usize| {
            (format!("from the {} cell, {}", ["first", "second"][side], found.elements[side].label()), SERIES[side])
        };
        figure.legend(&[entry(0), entry(1)]);
    }
    figure
}

impl Figure {
    fn edge_row(&mut self, row: &[Rectangle], jump: &Jump) {
        let zeros: Vec<f64> = jump.shape.zeros().iter().map(|zero| zero.value).collect();
        let mut places: Vec<f64> = (0..=256).map(|step| f64::from(step) / 256.0).chain(zeros.iter().copied()).collect();
        places.sort_by(f64::total_cmp);
        let points: Vec<Point> = places.iter().map(|&t| [t, 0.0, 0.0]).collect();
        let traces = jump.traces.each_ref().map(|trace| values(trace, &points));
        let difference: Vec<f64> = traces[0].iter().zip(&traces[1]).map(|(near, far)| near - far).collect();
        let curve = |axes: &Axes, values: &[f64]| axes.spots(places.iter().zip(values).map(|(&t, &value)| [t, value]));
        let along = Scale::linear("t", [0.0, 1.0], 0.03);
        let axes = self.axes(row[0], &jump.place(), &along, &Scale::linear("trace", extent(traces.concat()), 0.07));
        (0..2).for_each(|side| self.line(curve(&axes, &traces[side]), SERIES[side], 2.0));
        let axes = self.axes(
            row[1],
            &jump.formula(),
            &along,
            &Scale::linear("jump", extent(difference.iter().copied().chain([0.0])), 0.1),
        );
        let ends: Vec<f64> = [0.0].into_iter().chain(zeros.iter().copied()).chain([1.0]).collect();
        for lobe in ends.windows(2).filter(|lobe| lobe[1] > lobe[0]) {
            let arc: Vec<[f64; 2]> = places
                .iter()
                .zip(&difference)
                .filter(|(t, _)| (lobe[0]..=lobe[1]).contains(*t))
                .map(|(&t, &value)| [t, value])
                .collect();
            let colour = if arc.iter().map(|point| point[1]).sum::<f64>() > 0.0 { SERIES[2] } else { SERIES[3] };
            self.marks.push(Mark::Area(
                axes.spots(arc.into_iter().chain([[lobe[1], 0.0], [lobe[0], 0.0]])),
                blend(WHITE, colour, 0.3),
            ));
        }
        self.line(axes.spots([[0.0, 0.0], [1.0, 0.0]]), GREY, 1.0);
        self.line(curve(&axes, &difference), INK, 2.0);
        zeros.iter().for_each(|&zero| self.marker(axes.spot([zero, 0.0]), 4.5, WHITE, INK));
    }

    fn face_row(&mut self, row: &[Rectangle], jump: &Jump, cell: Cell) {
        let face = if cell.is_unit_simplex() { Cell::Triangle } else { Cell::Quadrilateral };
        let (points, triangles) = triangulated(face, 32);
        let points: Vec<Point> = points
            .into_iter()
            .map(|point| if face.is_unit_simplex() { point } else { point.map(|x| (x + 1.0) / 2.0) })
            .collect();
        let difference = &jump.traces[0] - &jump.traces[1];
        let titles = [&jump.place(), "from the second cell", "their jump"];
        for ((&panel, polynomial), title) in row.iter().zip(jump.traces.iter().chain([&difference])).zip(titles) {
            let surface = Surface {
                points: points.iter().map(|point| [point[0], point[1]]).collect(),
                values: values(polynomial, &points),
                triangles: triangles.clone(),
            };
            let axes = self.equal_axes(
                Rectangle { width: panel.width - BAR_WIDTH + 20.0, ..panel },
                title,
                Some(["s", "t"]),
                &surface.points,
                0.05,
            );
            if polynomial.is_zero() {
                self.label(axes.spot([0.4, 0.4]), "zero", super::Align::Centre);
                continue;
            }
            let bands = Bands::new(surface.values.iter().copied(), true);
            self.contours(&axes, &surface, &bands);
            self.colour_bar(axes.area, &bands);
        }
    }
}
