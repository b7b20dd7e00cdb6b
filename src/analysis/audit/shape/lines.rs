//! Samples along short lines, which give a routine's round-off and its derivatives without any fit.
//!
//! Over nine close points the eighth difference of a smooth function vanishes, and that of independent errors of size
//! e has the size `e sqrt(C(16, 8))`.

use super::frame::our_slopes;
use super::points::{scattered, shrunk};
use super::samples::{Sampler, Samples, Table, column, dot, gap, largest};
use crate::base::error::Result;
use crate::base::thresholds::ROUTINE_STEP;
use crate::cell::Point;
use crate::element::notation::Notation;

const LINES_PER_AXIS: usize = 40;
const POINTS: usize = 9;
const MIDDLE: usize = POINTS / 2;
const SEVENTH_DIFFERENCE: [f64; 8] = [-1.0, 7.0, -21.0, 35.0, -35.0, 21.0, -7.0, 1.0];
const EIGHTH_DIFFERENCE: [f64; POINTS] = [1.0, -8.0, 28.0, -56.0, 70.0, -56.0, 28.0, -8.0, 1.0];
/// The central difference of the eighth order, times 840.
const FIRST_DERIVATIVE: [f64; POINTS] = [3.0, -32.0, 168.0, -672.0, 0.0, 672.0, -168.0, 32.0, -3.0];

/// Lines along each of the author's axes in turn.
pub(super) struct Lines {
    pub samples: Samples,
    /// The step of each line, in the author's coordinates.
    steps: Vec<f64>,
}

/// A derivative at the middle of each line along one axis.
pub(super) struct Slopes {
    pub values: Vec<f64>,
    /// How far each may be off. It is large where a line crosses a kink.
    pub errors: Vec<f64>,
}

impl Lines {
    pub fn of(sampler: &mut Sampler<'_, '_>, notation: &Notation) -> Result<Self> {
        let cell = notation.cell;
        let our_step = if cell.is_unit_simplex() { ROUTINE_STEP } else { 2.0 * ROUTINE_STEP };
        let mut points: Vec<Point> = Vec::new();
        let mut steps = Vec::new();
        for axis in 0..cell.dimension() {
            let direction = our_slopes(notation, axis);
            let usual_step = our_step / direction.iter().map(|slope| slope.abs()).sum::<f64>();
            for (line, point) in scattered(cell, 0..LINES_PER_AXIS).into_iter().enumerate() {
                // With a round step, a linear function that is printed to a few places would err alike at each point.
                let step = usual_step * (1.0 + 0.25 * (1.0 + line as f64).sin());
                let middle = shrunk(cell, point, 0.97);
                let offsets = (0..POINTS).map(|index| step * (index as f64 - MIDDLE as f64));
                points.extend(offsets.map(|offset| std::array::from_fn(|j| middle[j] + offset * direction[j])));
                steps.push(step);
            }
        }
        Ok(Self { samples: sampler.at(notation, points)?, steps })
    }

    /// The middle of each line along any one axis.
    pub fn middles(&self) -> Vec<Point> {
        (0..LINES_PER_AXIS).map(|line| self.samples.points[POINTS * line + MIDDLE]).collect()
    }

    /// The routine's own gradients there.
    pub fn gradients_at_the_middles(&self) -> Table {
        let rows: Vec<usize> = (0..LINES_PER_AXIS).map(|line| POINTS * line + MIDDLE).collect();
        self.samples.gradients.select_rows(&rows)
    }

    /// About the largest derivative of any function.
    pub fn steepest_slope(&self) -> f64 {
        let slope = |(line, step): (&[f64], &f64)| (line[POINTS - 1] - line[0]).abs() / ((POINTS - 1) as f64 * step);
        let all_lines = self.samples.values.as_slice().chunks(POINTS).zip(self.steps.iter().cycle());
        all_lines.map(slope).fold(0.0, f64::max)
    }

    /// The derivative of a function whose values may be off by `tolerance`.
    pub fn slopes(&self, function: usize, axis: usize, tolerance: f64) -> Slopes {
        let all_lines = column(&self.samples.values, function).chunks(POINTS).zip(&self.steps);
        let mut slopes = Slopes { values: Vec::new(), errors: Vec::new() };
        for (line, step) in all_lines.skip(axis * LINES_PER_AXIS).take(LINES_PER_AXIS) {
            let roughness = largest(&[dot(line, &SEVENTH_DIFFERENCE), dot(&line[1..], &SEVENTH_DIFFERENCE)]);
            slopes.values.push(dot(line, &FIRST_DERIVATIVE) / (840.0 * step));
            slopes.errors.push((tolerance + roughness) / step);
        }
        slopes
    }
}

/// The typical round-off in a table of samples along lines. The upper quartile passes over the few lines with a kink.
pub(super) fn typical_round_off(table: &Table) -> f64 {
    let magnification = dot(&EIGHTH_DIFFERENCE, &EIGHTH_DIFFERENCE).sqrt();
    let mut of_lines = vec![0.0_f64; table.nrows() / POINTS];
    for index in 0..table.ncols() {
        for (line, round_off) in column(table, index).chunks(POINTS).zip(&mut of_lines) {
            *round_off = round_off.max(dot(line, &EIGHTH_DIFFERENCE).abs() / magnification);
        }
    }
    of_lines.sort_by(f64::total_cmp);
    of_lines[3 * of_lines.len() / 4].max(f64::EPSILON * largest(table)).max(round_off_of_few_places(table))
}

/// Numbers with very few places may not change along a short line. Constants are exact, however short.
fn round_off_of_few_places(table: &Table) -> f64 {
    let varies = |index: usize| gap(column(table, index), &column(table, index)[1..]) > 0.0;
    let is_all_multiples_of = |unit: &f64| table.iter().all(|x| (x / unit - (x / unit).round()).abs() < 1e-6);
    let last_place = [1.0, 0.1, 0.01, 0.001].into_iter().find(is_all_multiples_of);
    let has_a_size = largest(table) > 0.001;
    last_place.filter(|_| has_a_size && (0..table.ncols()).any(varies)).map_or(0.0, |unit| unit / 4.0)
}
