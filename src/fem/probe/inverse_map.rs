//! The reference point `xi` that a cell's map takes to a given point in space.
//!
//! Newton's method solves `x(xi) = target` by the steps `J(xi)^-1 (target - x(xi))`. Each step is halved until it
//! brings `x` nearer, and the method stops once none does. An affine map is inverted by the first step.

use crate::base::thresholds::{INVERSE_MAP_RESIDUAL, PROBE_SLACK_OF_CURVED_CELL};
use crate::cell::Point;
use crate::element::Element;
use crate::element::map::{jacobian, position};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::dof_handler::DofHandler;
use nalgebra::{Matrix3, Vector3};

const MOST_STEPS: usize = 60;
/// How many lengths of one step are tried: the whole, a half, a quarter, and so on.
const STEP_LENGTHS: i32 = 12;
/// A further start lies this share of the way from the centre to a vertex, where the Jacobian itself may vanish.
const TOWARDS_VERTEX: f64 = 0.9;

pub(super) struct InverseMap<'a> {
    map: &'a Element,
    coordinates: CellCoordinates,
    target: Vector3<f64>,
}

struct Iterate {
    reference_point: Vector3<f64>,
    /// `target - x(xi)`
    residual: Vector3<f64>,
    jacobian: Matrix3<f64>,
}

impl<'a> InverseMap<'a> {
    pub fn new(dof_handler: &'a DofHandler, cell: usize, target: Point) -> Self {
        let mut coordinates = CellCoordinates::default();
        coordinates.move_to(dof_handler.mesh.points(cell));
        Self { map: &dof_handler.mapped_element_on(cell).map, coordinates, target: target.into() }
    }

    /// A solution in the reference cell, or just outside it.
    pub fn solve(&self) -> Option<Point> {
        let mut solutions = self.starts().into_iter().filter_map(|start| self.newton(start));
        solutions.find(|&solution| self.map.cell().excess(solution) <= PROBE_SLACK_OF_CURVED_CELL)
    }

    /// From the centre, a curved map may lead to a solution outside the cell and miss one inside it.
    fn starts(&self) -> Vec<Vector3<f64>> {
        let cell = self.map.cell();
        let centre = Vector3::from(cell.centre());
        let mut starts = vec![centre];
        if self.map.exact_basis().highest_degree() > 1 {
            for vertex in 0..cell.vertex_count() {
                starts.push(centre.lerp(&cell.vertex(vertex).into(), TOWARDS_VERTEX));
            }
        }
        starts
    }

    fn newton(&self, start: Vector3<f64>) -> Option<Point> {
        let mut iterate = self.evaluate(start);
        for _ in 0..MOST_STEPS {
            match self.improve(&iterate) {
                Some(better) => iterate = better,
                None => break,
            }
        }
        let has_converged = iterate.residual.norm() <= INVERSE_MAP_RESIDUAL * self.cell_size();
        has_converged.then_some(iterate.reference_point.into())
    }

    /// One step, if some length of it helps.
    fn improve(&self, current: &Iterate) -> Option<Iterate> {
        let step = current.jacobian.try_inverse()? * current.residual;
        for halvings in 0..STEP_LENGTHS {
            let next = self.evaluate(current.reference_point + step * 0.5f64.powi(halvings));
            if next.residual.norm() < current.residual.norm() {
                return Some(next);
            }
        }
        None
    }

    fn evaluate(&self, reference_point: Vector3<f64>) -> Iterate {
        let dimension = self.map.cell().dimension();
        let nodes = &self.coordinates.nodes;
        let map_values = self.map.tabulator().at(&[reference_point.into()]);
        let target_from_origin = self.target - self.coordinates.origin;
        let mut residual = target_from_origin - Vector3::from(position(&map_values, 0, nodes));
        // A plane mesh may lie at any z, which a probe does not give.
        residual.rows_range_mut(dimension..).fill(0.0);
        Iterate { reference_point, residual, jacobian: jacobian(&map_values, 0, nodes, dimension) }
    }

    /// The largest coordinate of a node, measured from the middle of the cell.
    fn cell_size(&self) -> f64 {
        self.coordinates.nodes.iter().flatten().map(|coordinate| coordinate.abs()).fold(0.0, f64::max)
    }
}
