//! Finds the cells that hold given points.

use super::dof_handler::DofHandler;
use super::field::Field;
use super::mapped_element::CellCoordinates;
use crate::base::error::{Result, refuse};
use crate::base::phrases::brief_point;
use crate::cell::Point;
use crate::element::map::jacobian;
use crate::mesh::bounds;
use nalgebra::Vector3;

/// Each cell that holds a point, with the point's reference coordinates in it.
pub(super) type Location = Vec<(usize, Point)>;

/// A curved side only approximates the boundary, so a point this far outside, in reference coordinates, is taken as on it.
const CURVED_SLACK: f64 = 1e-3;

pub(super) fn locate(dof_handler: &DofHandler, points: &[Point]) -> Result<Vec<Location>> {
    let (mesh, dimension) = (&dof_handler.mesh, dof_handler.mesh.dimension());
    let mut by_x: Vec<usize> = (0..points.len()).collect();
    by_x.sort_by(|&a, &b| points[a][0].total_cmp(&points[b][0]));
    let mut found: Vec<Vec<(f64, usize, Point)>> = vec![Vec::new(); points.len()];
    for cell in (0..mesh.cell_count()).take_while(|_| !points.is_empty()) {
        let ([low, high], is_curved) =
            (bounds(mesh.points(cell)), mesh.cells.get(cell).len() > mesh.reference_cell(cell).vertex_count());
        let margin =
            (0..dimension).map(|axis| high[axis] - low[axis]).fold(0.0, f64::max) * if is_curved { 0.5 } else { 1e-6 };
        let start = by_x.partition_point(|&index| points[index][0] < low[0] - margin);
        for &index in by_x[start..].iter().take_while(|&&index| points[index][0] <= high[0] + margin) {
            if (1..dimension).all(|axis| (low[axis] - margin..=high[axis] + margin).contains(&points[index][axis])) {
                let located = invert(dof_handler, cell, points[index])
                    .map(|local| (mesh.reference_cell(cell).excess(local), cell, local));
                found[index]
                    .extend(located.filter(|(excess, ..)| *excess <= if is_curved { CURVED_SLACK } else { 1e-8 }));
            }
        }
    }
    let best = |(candidates, point): (Vec<(f64, usize, Point)>, &Point)| {
        let Some(least) = candidates.iter().map(|candidate| candidate.0).min_by(f64::total_cmp) else {
            refuse!("the probe {} is outside the mesh", brief_point(&point[..dimension]));
        };
        Ok(candidates
            .into_iter()
            .filter(|candidate| candidate.0 <= least.max(0.0) + 1e-9)
            .map(|(_, cell, local)| (cell, local))
            .collect())
    };
    found.into_iter().zip(points).map(best).collect()
}

/// Newton's method, with each step cut back until it helps.
fn invert(dof_handler: &DofHandler, cell: usize, target: Point) -> Option<Point> {
    let (mapped, mut coordinates) = (dof_handler.element_on(cell), CellCoordinates::default());
    let (coordinates, dimension) = (coordinates.place(dof_handler.mesh.points(cell)), mapped.cell().dimension());
    let size = coordinates.nodes.iter().flatten().fold(0.0, |most: f64, x| most.max(x.abs()));
    let evaluate = |local: Vector3<f64>| {
        let table = mapped.map.tabulator().at(&[local.into()]);
        let mut miss = Vector3::from(target)
            - coordinates.origin
            - Vector3::from(crate::element::map::position(&table, 0, &coordinates.nodes));
        miss.rows_range_mut(dimension..).fill(0.0);
        (local, miss, jacobian(&table, 0, &coordinates.nodes, dimension))
    };
    let newton = |start: Point| {
        let (mut local, mut miss, mut slope) = evaluate(start.into());
        for _ in 0..60 {
            let Some(step) = slope.try_inverse().map(|inverse| inverse * miss) else { break };
            let Some(better) =
                (0..12).map(|cuts| evaluate(local + step * 0.5f64.powi(cuts))).find(|next| next.1.norm() < miss.norm())
            else {
                break;
            };
            (local, miss, slope) = better;
        }
        (miss.norm() <= 1e-11 * size).then_some(Point::from(local))
    };
    let near_vertex =
        |vertex| Point::from(Vector3::from(mapped.cell().centre()).lerp(&mapped.cell().vertex(vertex).into(), 0.9));
    let restarts =
        (0..mapped.cell().vertex_count()).filter(|_| mapped.map.exact_basis().highest_degree() > 1).map(near_vertex);
    [mapped.cell().centre()]
        .into_iter()
        .chain(restarts)
        .filter_map(newton)
        .find(|&local| mapped.cell().excess(local) <= CURVED_SLACK)
}

impl Field {
    /// The mean over the cells that hold the point, which differ where the field is not continuous.
    pub(super) fn at(&self, location: &Location) -> Vec<f64> {
        let sum: Vector3<f64> = location
            .iter()
            .map(|&(cell, local)| self.value(cell, &self.dof_handler.element_on(cell).at(&[local]), 0))
            .sum();
        let noise = 4.0
            * f64::EPSILON
            * location
                .iter()
                .flat_map(|&(cell, _)| self.coefficients(cell))
                .fold(0.0, |most, part| part.amax().max(most));
        let mean = sum / location.len() as f64;
        mean.iter().take(self.components()).map(|&value| if value.abs() < noise { 0.0 } else { value }).collect()
    }
}
