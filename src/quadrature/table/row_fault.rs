//! Looks for the one row that a table has lost, or has twice.

use super::reading::{Reading, Term, printed_degree, tolerance_of};
use crate::base::thresholds::{LOST_POINT_RESOLUTION, LOWEST_DEGREE_WITH_A_LOST_ROW};
use crate::cell::{Cell, Point};
use crate::quadrature::symmetry::are_near;

const MOST_POINTS: usize = 2_000;

#[derive(Clone, Copy)]
pub(super) enum RowFault {
    /// The point and its weight are on our cell.
    Lost {
        point: Point,
        weight: f64,
        degree: u32,
    },
    Doubled {
        rows: [usize; 2],
        degree: u32,
    },
}

impl RowFault {
    /// The degree of the mended table.
    pub fn degree(self) -> u32 {
        match self {
            Self::Lost { degree, .. } | Self::Doubled { degree, .. } => degree,
        }
    }
}

pub(super) fn find(reading: &Reading<'_>, terms: &[Term]) -> Option<RowFault> {
    let cell = reading.cell;
    if reading.completion.is_some() || terms.len() > MOST_POINTS || printed_degree(cell, terms).is_some() {
        return None;
    }
    let has_a_row_a_point = terms.len() == reading.grid.rows.len();
    has_a_row_a_point.then(|| doubled(cell, terms)).flatten().or_else(|| lost(cell, terms))
}

fn doubled(cell: Cell, terms: &[Term]) -> Option<RowFault> {
    let rows = (0..terms.len()).find_map(|second| {
        let is_same = |first: &Term| first.point == terms[second].point && first.weight == terms[second].weight;
        Some([terms[..second].iter().position(is_same)?, second])
    })?;
    let mut mended = terms.to_vec();
    mended.remove(rows[1]);
    printed_degree(cell, &mended).filter(|&degree| degree >= 1).map(|degree| RowFault::Doubled { rows, degree })
}

/// The lost weight is what the sum lacks, and the lost point puts the centre of mass right:
///
/// ```text
/// w = measure - sum w_i,    w x = measure * centre - sum w_i x_i
/// ```
fn lost(cell: Cell, terms: &[Term]) -> Option<RowFault> {
    let measure = cell.measure().to_f64();
    let weight = measure - terms.iter().map(|term| term.weight).sum::<f64>();
    let mut point = [0.0; 3];
    for (axis, coordinate) in point.iter_mut().enumerate().take(cell.dimension()) {
        let moment: f64 = terms.iter().map(|term| term.weight * term.point[axis]).sum();
        *coordinate = (measure * cell.centre()[axis] - moment) / weight;
    }
    let tolerance = tolerance_of(cell, terms);
    let weight_rounding = measure * tolerance.base;
    let point_rounding = measure * (tolerance.base + tolerance.at(1)) / weight.abs();
    let is_new = terms.iter().all(|term| !are_near(term.point, point, LOST_POINT_RESOLUTION));
    if !(point_rounding < LOST_POINT_RESOLUTION && is_new && cell.excess(point) < LOST_POINT_RESOLUTION) {
        return None;
    }
    let row = Term { point, weight, point_rounding, axis_rounding: [point_rounding; 3], weight_rounding };
    let degree =
        printed_degree(cell, &[terms, &[row]].concat()).filter(|&degree| degree >= LOWEST_DEGREE_WITH_A_LOST_ROW)?;
    let point = point.map(|coordinate| if coordinate.abs() < point_rounding { 0.0 } else { coordinate });
    Some(RowFault::Lost { point, weight, degree })
}
