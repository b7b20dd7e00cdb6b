//! A function that is linear on triangles, and the loops that bound the region where it is above a level.
//!
//! This is "marching triangles". The level crosses each side that has one corner above it and one below, and a triangle
//! has two such sides or none. So the region's boundary is made of one segment in each crossed triangle, and of the
//! parts of the surface's outline that are above the level. Each segment is directed to have the region on its left.
//! Then as many leave each waypoint as arrive there, and following them gives closed loops.

use super::geometry::Spot;
use crate::cell::{Cell, Point};
use std::collections::BTreeMap;

/// The indices of its corners, anticlockwise.
pub(super) type Triangle = [u32; 3];
/// From one corner to another.
type Side = [u32; 2];

#[derive(Default)]
pub(super) struct Surface {
    pub points: Vec<Spot>,
    pub values: Vec<f64>,
    pub triangles: Vec<Triangle>,
}

/// Where a loop may turn: on the side between two corners, or at a corner if the two are the same.
/// It is named by indices, so that neighbouring triangles agree on it without comparing coordinates.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waypoint {
    lesser: u32,
    greater: u32,
}

impl Waypoint {
    fn on_side([from, to]: Side) -> Self {
        Self { lesser: from.min(to), greater: from.max(to) }
    }

    fn at_corner(corner: u32) -> Self {
        Self::on_side([corner, corner])
    }
}

fn sides_of([first, second, third]: Triangle) -> [Side; 3] {
    [[first, second], [second, third], [third, first]]
}

impl Surface {
    /// The sides that only one triangle has.
    pub fn outline(&self) -> Vec<Side> {
        let mut sides: Vec<Side> = self.triangles.iter().copied().flat_map(sides_of).collect();
        sides.sort_unstable_by_key(|&side| Waypoint::on_side(side));
        let copies_of_each = sides.chunk_by(|&one, &other| Waypoint::on_side(one) == Waypoint::on_side(other));
        copies_of_each.filter(|copies| copies.len() == 1).map(|copies| copies[0]).collect()
    }

    /// The loops that have the region above `level` on their left: anticlockwise around it, clockwise around its holes.
    pub fn loops(&self, outline: &[Side], level: f64) -> Vec<Vec<Spot>> {
        let mut segments = self.boundary_segments(outline, level);
        let starts: Vec<Waypoint> = segments.keys().copied().collect();
        let mut loops = Vec::new();
        for start in starts {
            let mut path = Vec::new();
            let mut here = start;
            while let Some(next) = segments.get_mut(&here).and_then(Vec::pop) {
                path.push(self.position(here, level));
                here = next;
            }
            if path.len() > 2 {
                loops.push(path);
            }
        }
        loops
    }

    /// For each waypoint, the ends of the segments that start there.
    fn boundary_segments(&self, outline: &[Side], level: f64) -> BTreeMap<Waypoint, Vec<Waypoint>> {
        let is_above = |corner: u32| self.values[corner as usize] >= level;
        let mut segments: BTreeMap<Waypoint, Vec<Waypoint>> = BTreeMap::new();
        for &side in outline {
            if side.into_iter().any(is_above) {
                let crossing = Waypoint::on_side(side);
                let [start, end] =
                    side.map(|corner| if is_above(corner) { Waypoint::at_corner(corner) } else { crossing });
                segments.entry(start).or_default().push(end);
            }
        }
        for &triangle in &self.triangles {
            let sides = sides_of(triangle);
            let falling = sides.iter().find(|&&[from, to]| is_above(from) && !is_above(to));
            let rising = sides.iter().find(|&&[from, to]| !is_above(from) && is_above(to));
            if let (Some(&falling), Some(&rising)) = (falling, rising) {
                segments.entry(Waypoint::on_side(falling)).or_default().push(Waypoint::on_side(rising));
            }
        }
        segments
    }

    /// On the side from a to b, the level is reached at the share `(level - u_a) / (u_b - u_a)` of the way.
    fn position(&self, waypoint: Waypoint, level: f64) -> Spot {
        let a = waypoint.lesser as usize;
        let b = waypoint.greater as usize;
        let share = if a == b { 0.0 } else { (level - self.values[a]) / (self.values[b] - self.values[a]) };
        [0, 1].map(|axis| self.points[a][axis] + share * (self.points[b][axis] - self.points[a][axis]))
    }
}

/// The shoelace formula, `2 A = sum of p_i x p_(i+1)`, positive for an anticlockwise loop.
/// The corners are measured from the first, which keeps the digits of a small loop far from the origin.
pub(super) fn twice_signed_area(path: &[Spot]) -> f64 {
    let corner = |index: usize| [0, 1].map(|axis| path[index % path.len()][axis] - path[0][axis]);
    let cross = |p: Spot, q: Spot| p[0] * q[1] - p[1] * q[0];
    (0..path.len()).map(|index| cross(corner(index), corner(index + 1))).sum()
}

/// Evenly spaced points of a plane reference cell, row by row, and the triangles between them.
pub(super) struct Triangulation {
    pub points: Vec<Point>,
    pub triangles: Vec<Triangle>,
}

impl Triangulation {
    pub fn of(cell: Cell, divisions: usize) -> Self {
        let is_triangle = cell.is_unit_simplex();
        let row_length = |row: usize| if is_triangle { divisions + 1 - row } else { divisions + 1 };
        let coordinate = |step: usize| {
            if is_triangle { step as f64 / divisions as f64 } else { 2.0 * step as f64 / divisions as f64 - 1.0 }
        };
        let mut points = Vec::new();
        let mut triangles = Vec::new();
        for row in 0..=divisions {
            let row_start = points.len();
            points.extend((0..row_length(row)).map(|column| [coordinate(column), coordinate(row), 0.0]));
            if row == divisions {
                break;
            }
            for column in 0..row_length(row) - 1 {
                let here = (row_start + column) as u32;
                let above = here + row_length(row) as u32;
                triangles.push([here, here + 1, above]);
                if column + 1 < row_length(row + 1) {
                    triangles.push([here + 1, above + 1, above]);
                }
            }
        }
        Self { points, triangles }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;
    use std::f64::consts::PI;

    fn sampled(cell: Cell, divisions: usize, function: impl Fn(f64, f64) -> f64) -> Surface {
        let Triangulation { points, triangles } = Triangulation::of(cell, divisions);
        Surface {
            values: points.iter().map(|&[x, y, _]| function(x, y)).collect(),
            points: points.iter().map(|&[x, y, _]| [x, y]).collect(),
            triangles,
        }
    }

    /// The signed area of each loop, least first.
    fn areas(surface: &Surface, level: f64) -> Vec<f64> {
        let loops = surface.loops(&surface.outline(), level);
        let mut areas: Vec<f64> = loops.iter().map(|path| twice_signed_area(path) / 2.0).collect();
        areas.sort_by(f64::total_cmp);
        areas
    }

    #[test]
    fn anticlockwise_triangles_of_one_size_tile_the_cell() {
        for (cell, count, area, sides) in [(Cell::Triangle, 16, 0.5, 12), (Cell::Quadrilateral, 32, 4.0, 16)] {
            let surface = sampled(cell, 4, |_, _| 0.0);
            assert_eq!(surface.triangles.len(), count);
            assert_eq!(surface.outline().len(), sides);
            for triangle in &surface.triangles {
                let corners = triangle.map(|corner| surface.points[corner as usize]);
                assert_eq!(twice_signed_area(&corners) / 2.0, area / count as f64);
            }
        }
    }

    #[test]
    fn a_linear_function_is_cut_exactly() {
        // The region x >= 0.3 is a right triangle with legs of 0.7.
        let areas = areas(&sampled(Cell::Triangle, 4, |x, _| x), 0.3);
        assert_relative_eq!(areas[..], [0.245][..], epsilon = 1e-14);
    }

    #[test]
    fn a_hole_runs_clockwise() {
        let areas = areas(&sampled(Cell::Quadrilateral, 64, f64::hypot), 0.7);
        assert_relative_eq!(areas[..], [-0.49 * PI, 4.0][..], epsilon = 2e-3);
    }

    #[test]
    fn a_saddle_gives_two_regions() {
        // Each has the area 1 - c + c ln c, where xy >= c.
        let each = 0.7 + 0.3 * 0.3f64.ln();
        let areas = areas(&sampled(Cell::Quadrilateral, 64, |x, y| x * y), 0.3);
        assert_relative_eq!(areas[..], [each, each][..], epsilon = 1e-3);
    }

    #[test]
    fn there_is_no_loop_above_the_top_or_where_values_are_not_numbers() {
        assert!(areas(&sampled(Cell::Triangle, 4, |x, y| x + y), 1.5).is_empty());
        assert!(areas(&sampled(Cell::Triangle, 4, |_, _| f64::NAN), 0.0).is_empty());
    }
}
