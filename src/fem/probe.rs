//! Finds the cells that hold given points, and the values of a field there.
//!
//! The box around each cell rules out most points, which are sorted by `x` so that few are even looked at. For the rest
//! the cell's map is inverted, and a point is in the cell if its reference coordinates are in the reference cell.

mod inverse_map;
mod values;

use super::dof_handler::DofHandler;
use crate::base::error::{Result, refuse};
use crate::base::phrases::brief_point;
use crate::base::thresholds::{PROBE_SLACK_OF_CURVED_CELL, PROBE_SLACK_OF_STRAIGHT_CELL, PROBE_TIE};
use crate::cell::Point;
use crate::mesh::{Mesh, bounds, longest_side};
use inverse_map::InverseMap;

/// How far a curved cell may bulge out of the box around its nodes, as a share of that box's longest side.
const MARGIN_OF_CURVED_CELL: f64 = 0.5;
/// A straight cell stays in that box, which only has to allow for a probe's slack.
const MARGIN_OF_STRAIGHT_CELL: f64 = 1e-6;

/// A point, as one cell sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct PointInCell {
    cell: usize,
    reference_point: Point,
    /// How far it is outside the reference cell; negative inside.
    excess: f64,
}

/// Each cell that holds a point. There are several if it lies on a side.
pub(super) type Location = Vec<PointInCell>;

/// The location of each point. One outside the mesh is refused.
pub(super) fn locate(dof_handler: &DofHandler, points: &[Point]) -> Result<Vec<Location>> {
    let mut locations = Vec::new();
    for (candidates, point) in candidates(dof_handler, points).into_iter().zip(points) {
        if candidates.is_empty() {
            refuse!("the probe {} is outside the mesh", brief_point(&point[..dof_handler.mesh.dimension()]));
        }
        locations.push(nearest(candidates));
    }
    Ok(locations)
}

/// For each point, the cells that hold it or nearly do.
fn candidates(dof_handler: &DofHandler, points: &[Point]) -> Vec<Vec<PointInCell>> {
    if points.is_empty() {
        return Vec::new();
    }
    let mesh = &dof_handler.mesh;
    let sorted_points = SortedPoints::new(points, mesh.dimension());
    let mut candidates = vec![Vec::new(); points.len()];
    for cell in 0..mesh.cell_count() {
        for index in sorted_points.within(box_around(mesh, cell)) {
            candidates[index].extend(find_in_cell(dof_handler, cell, points[index]));
        }
    }
    candidates
}

/// The lowest and the highest corner of a box that holds a cell.
fn box_around(mesh: &Mesh, cell: usize) -> [Point; 2] {
    let [low, high] = bounds(mesh.points(cell));
    let share = if mesh.may_be_curved(cell) { MARGIN_OF_CURVED_CELL } else { MARGIN_OF_STRAIGHT_CELL };
    let margin = longest_side([low, high], mesh.dimension()) * share;
    [low.map(|coordinate| coordinate - margin), high.map(|coordinate| coordinate + margin)]
}

fn find_in_cell(dof_handler: &DofHandler, cell: usize, point: Point) -> Option<PointInCell> {
    let mesh = &dof_handler.mesh;
    let reference_point = InverseMap::new(dof_handler, cell, point).solve()?;
    let excess = mesh.reference_cell(cell).excess(reference_point);
    let slack = if mesh.may_be_curved(cell) { PROBE_SLACK_OF_CURVED_CELL } else { PROBE_SLACK_OF_STRAIGHT_CELL };
    (excess <= slack).then_some(PointInCell { cell, reference_point, excess })
}

/// The cells that hold a point or, if none quite does, those that miss it least.
fn nearest(mut candidates: Vec<PointInCell>) -> Location {
    let least_excess = candidates.iter().map(|candidate| candidate.excess).fold(f64::INFINITY, f64::min);
    let allowed_excess = least_excess.max(0.0) + PROBE_TIE;
    candidates.retain(|candidate| candidate.excess <= allowed_excess);
    candidates
}

struct SortedPoints<'a> {
    points: &'a [Point],
    dimension: usize,
    /// The indices of the points, by rising `x`.
    order: Vec<usize>,
}

impl<'a> SortedPoints<'a> {
    fn new(points: &'a [Point], dimension: usize) -> Self {
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by(|&first, &second| points[first][0].total_cmp(&points[second][0]));
        Self { points, dimension, order }
    }

    /// The indices of the points in a box.
    fn within(&self, [low, high]: [Point; 2]) -> impl Iterator<Item = usize> {
        let start = self.order.partition_point(|&index| self.points[index][0] < low[0]);
        let within_x = self.order[start..].iter().copied().take_while(move |&index| self.points[index][0] <= high[0]);
        within_x.filter(move |&index| {
            let point = self.points[index];
            (1..self.dimension).all(|axis| low[axis] <= point[axis] && point[axis] <= high[axis])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::{Location, locate};
    use crate::base::error::Result;
    use crate::cell::{Cell, Point};
    use crate::element::Geometry;
    use crate::fem::dof_handler::DofHandler;
    use crate::mesh::Mesh;
    use crate::mesh::generate::Boxes;
    use std::sync::Arc;

    fn locate_in(mesh: &Mesh, [x, y]: [f64; 2]) -> Result<Location> {
        let element_of_cell = vec![0; mesh.cell_count()];
        let geometry = Some(Geometry::Isoparametric);
        let dof_handler = DofHandler::new(Arc::new(mesh.clone()), &mesh.shapes, &element_of_cell, geometry)?;
        Ok(locate(&dof_handler, &[[x, y, 0.0]])?.remove(0))
    }

    fn assert_is_at(location: &Location, [xi, eta]: [f64; 2]) {
        assert_eq!(location.len(), 1);
        let found = location[0].reference_point;
        assert!((found[0] - xi).abs() < 1e-13 && (found[1] - eta).abs() < 1e-13, "{found:?}");
    }

    fn in_plane<const N: usize>(points: [[f64; 2]; N]) -> [Point; N] {
        points.map(|[x, y]| [x, y, 0.0])
    }

    #[test]
    fn a_point_on_a_side_is_in_every_cell_around_it() {
        let mesh = Boxes::unit(2, 2).cut_into(Cell::Quadrilateral);
        let cells = |point| locate_in(&mesh, point).unwrap().iter().map(|found| found.cell).collect::<Vec<_>>();
        assert_eq!(cells([0.7, 0.2]), [1]);
        assert_eq!(cells([0.5, 0.7]), [2, 3]);
        assert_eq!(cells([0.5, 0.5]), [0, 1, 2, 3]);
        assert_eq!(cells([1.0 + 1e-10, 1.0]), [3]);
    }

    /// The map is `x = (1 + xi) (3 - eta) / 2`, `y = 1 + eta`.
    #[test]
    fn a_bilinear_map_is_inverted() {
        let nodes = in_plane([[0.0, 0.0], [4.0, 0.0], [2.0, 2.0], [0.0, 2.0]]);
        let trapezium = Mesh::of_cells(Cell::Quadrilateral, &nodes, &[&[0, 1, 2, 3]]);
        assert_is_at(&locate_in(&trapezium, [1.875, 1.5]).unwrap(), [0.5, 0.5]);
        // Inside the box around the cell, but past its slanted side.
        assert!(locate_in(&trapezium, [3.5, 1.5]).unwrap_err().message().contains("outside the mesh"));
    }

    /// The map is `x = xi + 0.8 xi eta`, `y = eta + 0.8 xi eta`.
    #[test]
    fn a_point_in_the_bulge_of_a_curved_cell_is_found() {
        let nodes = in_plane([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.0], [0.7, 0.7], [0.0, 0.5]]);
        let curved = Mesh::of_cells(Cell::Triangle, &nodes, &[&[0, 1, 2, 3, 4, 5]]);
        assert_is_at(&locate_in(&curved, [0.66, 0.56]).unwrap(), [0.5, 0.4]);
        assert!(locate_in(&curved, [0.7001, 0.7001]).is_ok());
        assert!(locate_in(&curved, [0.71, 0.71]).is_err());
    }
}
