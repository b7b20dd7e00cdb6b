//! The points that the symmetries of a cell make of one point.

use crate::base::thresholds::{NARROWEST_ORBIT_REACH, WIDEST_ORBIT_REACH};
use crate::cell::{Cell, Point};
use crate::quadrature::symmetry::{are_near, skew_position};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Group {
    /// On a box, each coordinate changes its sign.
    Mirrors,
    All,
}

/// How far apart two images of a point may lie, if its coordinates are rounded by this much in all.
pub(super) fn reach(rounding: f64) -> f64 {
    (2.0 * rounding).clamp(NARROWEST_ORBIT_REACH, WIDEST_ORBIT_REACH)
}

/// The distinct images, starting with the point itself.
pub(super) fn orbit(cell: Cell, group: Group, point: Point, reach: f64) -> Vec<Point> {
    let images: Vec<Point> = match group {
        Group::All => cell.symmetries().iter().map(|symmetry| symmetry.float_point(point)).collect(),
        Group::Mirrors => (0..1 << cell.dimension()).map(|flips| mirrored(point, flips)).collect(),
    };
    let mut distinct = vec![point];
    for image in images {
        if !distinct.iter().any(|&known| are_near(known, image, reach)) {
            distinct.push(image);
        }
    }
    distinct
}

/// Bit `k` of `flips` says whether axis `k` is mirrored.
fn mirrored(point: Point, flips: u32) -> Point {
    std::array::from_fn(|axis| if flips >> axis & 1 == 1 { -point[axis] } else { point[axis] })
}

/// Whether two of the points coincide.
pub(super) fn has_repeats(points: &[Point], reach: f64) -> bool {
    let key = |point: &Point| skew_position(*point);
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| key(a).total_cmp(&key(b)));
    sorted.iter().enumerate().any(|(index, point)| {
        let mut next = sorted[index + 1..].iter().take_while(|other| key(other) <= key(point) + 2.0 * reach);
        next.any(|other| are_near(*point, *other, reach))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orbits_have_their_known_sizes() {
        let size = |cell, point| orbit(cell, Group::All, point, reach(0.0)).len();
        assert_eq!(size(Cell::Triangle, [1.0 / 3.0, 1.0 / 3.0, 0.0]), 1);
        assert_eq!(size(Cell::Triangle, [0.2, 0.6, 0.0]), 3);
        assert_eq!(size(Cell::Tetrahedron, [0.1, 0.1, 0.4]), 6);
        assert_eq!(size(Cell::Hexahedron, [0.1, 0.2, 0.3]), 48);
        assert_eq!(orbit(Cell::Hexahedron, Group::Mirrors, [0.1, 0.2, 0.0], reach(0.0)).len(), 4);
    }
}
