//! Finds the entries that a table's symmetry makes equal, and that differ by more than their digits explain.

use super::reading::{Reading, Term};
use crate::base::thresholds::{
    MEANT_SYMMETRY_DISTANCE, MEANT_SYMMETRY_WEIGHT_SHARE, MEANT_SYMMETRY_WEIGHT_UNITS, TABLE_SYMMETRY_NOISE,
};
use crate::cell::{Cell, Point};
use crate::quadrature::symmetry::skew_position;
use crate::quadrature::wrong_entry::Quantity;

const MOST_POINTS: usize = 2_000;

/// Two rows that should be images of each other. A point on an axis of symmetry is its own image.
#[derive(Clone, Copy)]
pub(super) struct Mismatch {
    pub rows: [usize; 2],
    pub entry: Quantity,
    /// On our cell.
    pub gap: f64,
}

pub(super) struct Asymmetry {
    pub widest: Mismatch,
    /// The rows that are in every mismatch. One wrong number must be in one of them.
    pub odd_rows: Vec<usize>,
}

pub(super) fn find(reading: &Reading<'_>, terms: &[Term]) -> Option<Asymmetry> {
    if reading.completion.is_some() || terms.len() != reading.grid.rows.len() || terms.len() > MOST_POINTS {
        return None;
    }
    let mut sorted: Vec<(f64, usize)> = terms.iter().map(|term| skew_position(term.point)).zip(0..).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mismatches: Vec<Mismatch> =
        maps(reading.cell).iter().filter_map(|map| mismatches(map, terms, &sorted)).flatten().collect();
    let widest = *mismatches.iter().max_by(|a, b| a.gap.total_cmp(&b.gap))?;
    let mut odd_rows = widest.rows.to_vec();
    odd_rows.retain(|row| mismatches.iter().all(|mismatch| mismatch.rows.contains(row)));
    odd_rows.dedup();
    Some(Asymmetry { widest, odd_rows })
}

/// A symmetry in floating point: `x -> origin + sum x_k axes_k`.
struct Map {
    origin: Point,
    axes: [Point; 3],
}

fn maps(cell: Cell) -> Vec<Map> {
    let mut maps = Vec::new();
    for symmetry in cell.symmetries() {
        let origin = symmetry.float_point([0.0; 3]);
        let axes = std::array::from_fn(|axis| {
            let tip = symmetry.float_point(std::array::from_fn(|other| f64::from(other == axis)));
            std::array::from_fn(|other| tip[other] - origin[other])
        });
        maps.push(Map { origin, axes });
    }
    maps
}

impl Map {
    fn image(&self, point: Point) -> Point {
        std::array::from_fn(|to| self.origin[to] + (0..3).map(|from| self.axes[from][to] * point[from]).sum::<f64>())
    }

    fn rounding(&self, rounding: Point) -> Point {
        std::array::from_fn(|to| (0..3).map(|from| self.axes[from][to].abs() * rounding[from]).sum())
    }
}

/// `None` if the table is not meant to have this symmetry.
fn mismatches(map: &Map, terms: &[Term], sorted: &[(f64, usize)]) -> Option<Vec<Mismatch>> {
    let mut found = Vec::new();
    for (row, term) in terms.iter().enumerate() {
        let image = map.image(term.point);
        let partner_row = nearest_row(image, terms, sorted)?;
        let partner = &terms[partner_row];
        let rows = [row.min(partner_row), row.max(partner_row)];

        let gap = (term.weight - partner.weight).abs();
        if gap
            > (MEANT_SYMMETRY_WEIGHT_SHARE * term.weight.abs()).max(MEANT_SYMMETRY_WEIGHT_UNITS * term.weight_rounding)
        {
            return None;
        }
        if gap > term.weight_rounding + partner.weight_rounding + TABLE_SYMMETRY_NOISE {
            found.push(Mismatch { rows, entry: Quantity::Weight, gap });
        }
        for (axis, rounding) in map.rounding(term.axis_rounding).into_iter().enumerate() {
            let gap = (image[axis] - partner.point[axis]).abs();
            if gap > rounding + partner.axis_rounding[axis] + TABLE_SYMMETRY_NOISE {
                found.push(Mismatch { rows, entry: Quantity::Coordinate, gap });
            }
        }
    }
    Some(found)
}

fn nearest_row(point: Point, terms: &[Term], sorted: &[(f64, usize)]) -> Option<usize> {
    let position = skew_position(point);
    let start = sorted.partition_point(|&(other, _)| other < position - 2.0 * MEANT_SYMMETRY_DISTANCE);
    let close = sorted[start..].iter().take_while(|&&(other, _)| other <= position + 2.0 * MEANT_SYMMETRY_DISTANCE);
    let distance = |row: usize| (0..3).map(|axis| (terms[row].point[axis] - point[axis]).abs()).fold(0.0, f64::max);
    let nearest = close.map(|&(_, row)| row).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    nearest.filter(|&row| distance(row) <= MEANT_SYMMETRY_DISTANCE)
}
