//! A field's value and its bending moments at a probe.
//!
//! Each is the mean over the cells that hold the point, which differ where the quantity is not continuous.

use super::{Location, PointInCell};
use crate::base::error::Result;
use crate::base::thresholds::{PROBE_TIE, PROBE_VALUE_NOISE};
use crate::cell::Point;
use crate::fem::equation::Equation;
use crate::fem::field::Field;
use crate::fem::moments::Moment;
use crate::fem::smooth_parts::SmoothPart;
use nalgebra::{Matrix3, Vector3};

impl Field {
    pub(in crate::fem) fn at(&self, location: &Location) -> Vec<f64> {
        let sum: Vector3<f64> = location.iter().map(|point| self.value_in_cell(point)).sum();
        let mean = sum / location.len() as f64;
        let noise = self.noise(location, 0);
        mean.iter().take(self.components()).map(|&value| without_noise(value, noise)).collect()
    }

    /// None unless the equation is that of a plate or a beam.
    pub(in crate::fem) fn moments_at(&self, location: &Location, equation: Equation) -> Result<Vec<f64>> {
        let moments = Moment::all_of(equation, self.dof_handler.mesh.dimension());
        let Some(first) = moments.first() else { return Ok(Vec::new()) };
        let mut curvature = Matrix3::zeros();
        for point in location {
            curvature += self.curvature_in_cell(point)? / location.len() as f64;
        }
        let noise = first.of(equation, &Matrix3::from_diagonal_element(self.noise(location, 2))).abs();
        Ok(moments.iter().map(|moment| without_noise(moment.of(equation, &curvature), noise)).collect())
    }

    fn value_in_cell(&self, point: &PointInCell) -> Vector3<f64> {
        let cell_values = self.dof_handler.mapped_element_on(point.cell).cell_values_at(&[point.reference_point]);
        self.values_on(point.cell, &cell_values)[0]
    }

    /// The mean over the pieces that hold the point.
    fn curvature_in_cell(&self, &PointInCell { cell, reference_point, .. }: &PointInCell) -> Result<Matrix3<f64>> {
        let mapped = self.dof_handler.mapped_element_on(cell);
        let mut parts = SmoothPart::all_of(&mapped.element);
        let least_excess = parts.iter().map(|part| part.excess(reference_point)).fold(f64::INFINITY, f64::min);
        parts.retain(|part| part.excess(reference_point) <= least_excess.max(0.0) + PROBE_TIE);
        let points: Vec<Point> = parts.iter().map(|part| part.just_inside(reference_point)).collect();
        let sum: Matrix3<f64> = self.curvatures_on(cell, &mapped.cell_values_at(&points))?.iter().sum();
        Ok(sum / points.len() as f64)
    }

    /// What cancellation leaves in a derivative of this order.
    fn noise(&self, location: &Location, order: i32) -> f64 {
        let in_cell = |point: &PointInCell| {
            self.largest_term(point.cell) / self.dof_handler.coordinates_of(point.cell).radius().powi(order)
        };
        PROBE_VALUE_NOISE * location.iter().map(in_cell).fold(0.0, f64::max)
    }

    /// About the largest `c_i N_i` on a cell of size `h`. The function of a derivative of order `k` has the size `h^k`.
    fn largest_term(&self, cell: usize) -> f64 {
        let unknowns = self.dof_handler.mapped_element_on(cell).element.unknowns();
        let size = self.dof_handler.coordinates_of(cell).radius();
        let order = |function: usize| unknowns.get(function).map_or(0, |unknown| unknown.operator.order() as i32);
        let terms = self.coefficients(cell).enumerate();
        terms.map(|(function, coefficient)| coefficient.amax() * size.powi(order(function))).fold(0.0, f64::max)
    }
}

/// It also takes the sign off a zero.
fn without_noise(value: f64, noise: f64) -> f64 {
    if value.abs() <= noise { 0.0 } else { value }
}
