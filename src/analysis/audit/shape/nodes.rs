//! The nodes of a routine: for each function, the point at which it is 1 and the others are 0.

use super::fit::Fit;
use super::recognition::simple_number;
use super::samples::{Table, largest};
use super::survey::Survey;
use crate::algebra::Number;
use crate::cell::{Cell, Point, to_point};
use crate::element::rounded_nodes::Shares;
use nalgebra::DVector;

const NEWTON_STEPS: usize = 12;
/// The search starts again from this many of the best samples.
const STARTS: usize = 3;
/// For the central differences that give Newton's method its slopes. Their error only slows it.
const STEP: f64 = 1e-5;

/// The node of each of some functions, among those alone. `None` unless each has one.
pub(super) fn nodes_of(survey: &Survey, fit: &Fit, functions: &[usize]) -> Option<Vec<Point>> {
    let samples = survey.samples.values.select_columns(functions);
    let squares: Vec<f64> = samples.row_iter().map(|row| row.norm_squared()).collect();
    let node = |position: usize| {
        // |N - e|^2 = |N|^2 - 2 N_i + 1
        let miss = |row: usize| squares[row] - 2.0 * samples[(row, position)];
        let mut rows: Vec<usize> = (0..samples.nrows()).collect();
        rows.sort_by(|&a, &b| miss(a).total_cmp(&miss(b)));
        let mut starts = rows.into_iter().take(STARTS).map(|row| survey.samples.points[row]);
        starts.find_map(|start| node_near(fit, functions, position, start, survey.tolerance))
    };
    (0..functions.len()).map(node).collect()
}

/// Solves `N_j(x) = delta_ij` for all j in the sense of least squares, by the method of Gauss and Newton.
fn node_near(fit: &Fit, functions: &[usize], position: usize, start: Point, tolerance: f64) -> Option<Point> {
    let dimension = fit.cell.dimension();
    let at = |point: Point| DVector::from_column_slice(fit.at(&[point]).select_columns(functions).as_slice());
    let defects_at = |point: Point| {
        let mut defects = at(point);
        defects[position] -= 1.0;
        defects
    };
    let mut point = start;
    for _ in 0..NEWTON_STEPS {
        let moved = |axis: usize, by: f64| std::array::from_fn(|j| point[j] + if j == axis { by } else { 0.0 });
        let slope = |axis: usize| (at(moved(axis, STEP)) - at(moved(axis, -STEP))) / (2.0 * STEP);
        let jacobian = Table::from_columns(&(0..dimension).map(slope).collect::<Vec<_>>());
        let correction = jacobian.tr_mul(&jacobian).cholesky()?.solve(&jacobian.tr_mul(&defects_at(point)));
        (0..dimension).for_each(|axis| point[axis] -= correction[axis]);
        if largest(&correction) <= fit.round_off {
            break;
        }
    }
    defects_at(point).iter().all(|defect| defect.abs() <= tolerance).then_some(point)
}

/// The nodes in exact numbers, if all their coordinates are simple.
pub(super) fn exact_nodes(cell: Cell, nodes: &[Point], error: f64) -> Option<Vec<Vec<Number>>> {
    let exact = |node: &Point| node[..cell.dimension()].iter().map(|&x| simple_number(x, error)).collect();
    nodes.iter().map(exact).collect()
}

/// The nodes as decimals, moved within their error so that they lie exactly on their sides, and alike on each.
pub(super) fn rounded_nodes(cell: Cell, nodes: &[Point], error: f64) -> Vec<Vec<Number>> {
    let digits = digits_for(error);
    let mut shares = Shares::new(digits, error);
    let decimal = |x: &f64| Number::from_f64(*x).rounded_to_places(i64::from(digits) + 3).trusted_to(digits);
    let decimals = |node: &Point| node[..cell.dimension()].iter().map(decimal).collect::<Vec<_>>();
    nodes.iter().map(|node| shares.settled_point(cell, &decimals(node))).collect()
}

pub(super) fn exact_or_rounded_nodes(cell: Cell, nodes: &[Point], error: f64) -> Vec<Vec<Number>> {
    exact_nodes(cell, nodes, error).unwrap_or_else(|| rounded_nodes(cell, nodes, error))
}

pub(super) fn float_nodes(nodes: &[Vec<Number>]) -> Vec<Point> {
    nodes.iter().map(|node| to_point(node)).collect()
}

/// The most digits d whose relative error, `5 * 10^-d`, is at least this.
pub(super) fn digits_for(relative_error: f64) -> u8 {
    (5.0 / relative_error).log10().floor().clamp(3.0, 15.0) as u8
}
