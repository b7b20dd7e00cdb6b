//! Where a routine is sampled. All points are on our reference cell, and the same on every run.

use crate::cell::{Cell, Entity, Point, padded};
use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

/// Points stay this far in, so that a routine in single precision still finds them inside its cell.
const REACH: f64 = 0.998;

/// Points of an endless sequence that crowds towards the sides as Chebyshev's points do, which keeps a fit stable.
pub(super) fn scattered(cell: Cell, numbers: Range<usize>) -> Vec<Point> {
    numbers.map(|number| shrunk(cell, scattered_point(cell, number), REACH)).collect()
}

/// The fractional parts of multiples of square roots fill the unit box evenly. On a simplex an axis that collapses
/// gets fewer points at its narrow end.
fn scattered_point(cell: Cell, number: usize) -> Point {
    let mut in_the_unit_box = [0.0; 3];
    for (axis, prime) in [2.0, 3.0, 7.0].into_iter().enumerate().take(cell.dimension()) {
        let even = ((number + 1) as f64 * f64::sqrt(prime)).fract();
        let narrowing = if cell.is_unit_simplex() { cell.dimension() - axis } else { 1 };
        in_the_unit_box[axis] = (FRAC_PI_2 * even.powf(1.0 / narrowing as f64)).sin().powi(2);
    }
    cell.collapse(in_the_unit_box)
}

/// The point, at this share of its distance from the centre.
pub(super) fn shrunk(cell: Cell, point: Point, share: f64) -> Point {
    between(cell.centre(), point, share)
}

pub(super) fn between(start: Point, end: Point, share: f64) -> Point {
    std::array::from_fn(|axis| start[axis] + share * (end[axis] - start[axis]))
}

/// Points inside a facet. Their coordinates are short binary fractions, so that they lie exactly on it.
pub(super) fn on_a_facet(cell: Cell, facet: Entity) -> Vec<Point> {
    const SHARES: [[f64; 2]; 5] = [[23.0, 57.0], [71.0, 19.0], [41.0, 29.0], [101.0, 13.0], [11.0, 83.0]];
    let corners: Vec<Point> = cell.corners(facet).iter().map(|&vertex| cell.vertex(vertex)).collect();
    let axis_ends = [corners[1.min(corners.len() - 1)], corners[corners.len() - 1]];
    let point = |shares: &[f64; 2]| {
        let rise = |axis: usize, local: usize| shares[local] / 128.0 * (axis_ends[local][axis] - corners[0][axis]);
        let coordinate = |axis| corners[0][axis] + (0..facet.dimension).map(|local| rise(axis, local)).sum::<f64>();
        padded(&(0..cell.dimension()).map(coordinate).collect::<Vec<_>>())
    };
    SHARES.iter().map(point).collect()
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_point_leaves_the_cell() {
        for &cell in Cell::ALL {
            assert!(scattered(cell, 0..2000).into_iter().all(|point| cell.excess(point) < -1e-4));
            assert!(cell.facets().flat_map(|facet| on_a_facet(cell, facet)).all(|point| cell.excess(point) == 0.0));
        }
    }
}
