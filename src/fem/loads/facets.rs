//! Integrals over facets. A flux or a traction `t` puts on the function `N_i` the load `f_i = integral of N_i t dA`.
//!
//! Nanson's formula carries the normal and the measure of a reference facet into space:
//!
//! ```text
//! n dA = det J J^-T n_0 dA_0 = cof(J) n_0 dA_0.
//! ```

use super::loader::Loader;
use crate::base::error::Result;
use crate::cell::{Point, padded};
use crate::element::map::cofactors;
use crate::element::tabulator::Tabulation;
use crate::fem::cell_coordinates::CellCoordinates;
use crate::mesh::topology::Side;
use nalgebra::{Matrix3, Vector3};
use std::slice::ChunksExact;

/// A point of a facet's rule.
pub(crate) struct FacetPoint<'a> {
    pub position: Point,
    /// The outward unit normal.
    pub normal: Vector3<f64>,
    /// The rule's weight, times the measure in space.
    pub weight: f64,
    numbers: &'a [u32],
    values: &'a [f64],
    reference_gradients: ChunksExact<'a, f64>,
    jacobian: Matrix3<f64>,
}

impl FacetPoint<'_> {
    /// The global number and the value of each function but the internal modes. Those take body loads, but no load on a
    /// facet, even where they do not vanish on it.
    pub fn functions(&self) -> impl Iterator<Item = (u32, f64)> {
        self.numbers.iter().copied().zip(self.values.iter().copied())
    }

    /// The same with each function's gradient in space.
    fn gradients(&self) -> impl Iterator<Item = (u32, Vector3<f64>)> {
        let inverse_transpose = cofactors(&self.jacobian) / self.jacobian.determinant();
        let in_space =
            self.reference_gradients.clone().map(move |slopes| inverse_transpose * Vector3::from(padded(slopes)));
        self.numbers.iter().copied().zip(in_space)
    }
}

impl Loader<'_> {
    /// Adds a flux or a traction, given as a function of the point and the outward normal.
    pub fn add_traction(
        &self,
        facets: &[Side],
        traction: impl Fn(Point, Vector3<f64>) -> Result<Vector3<f64>>,
        loads: &mut [f64],
    ) -> Result<()> {
        self.visit_facets(facets, |point| {
            let force = point.weight * traction(point.position, point.normal)?;
            for (number, value) in point.functions() {
                for (component, load) in self.entries_of(number as usize, loads).iter_mut().enumerate() {
                    *load += value * force[component];
                }
            }
            Ok(())
        })
    }

    /// Adds a load on the slopes of a scalar field, as a bending moment is: `f_i += integral of grad N_i . m dA`.
    pub fn add_moment(
        &self,
        facets: &[Side],
        moment: impl Fn(Point, Vector3<f64>) -> Result<Vector3<f64>>,
        loads: &mut [f64],
    ) -> Result<()> {
        self.visit_facets(facets, |point| {
            let moment = point.weight * moment(point.position, point.normal)?;
            for (number, gradient) in point.gradients() {
                loads[number as usize] += gradient.dot(&moment);
            }
            Ok(())
        })
    }

    /// Calls `visit` at each point of the rule on each facet.
    pub fn visit_facets(&self, facets: &[Side], mut visit: impl FnMut(&FacetPoint<'_>) -> Result<()>) -> Result<()> {
        let mut coordinates = CellCoordinates::default();
        for &facet in facets {
            let cell = facet.cell as usize;
            self.dof_handler.move_to(cell, &mut coordinates);
            let basis = self.tables_on(cell).facet_values[facet.entity.index].cell_values.basis_on(&coordinates);
            for point in self.facet_points(facet, &coordinates, &basis) {
                visit(&point)?;
            }
        }
        Ok(())
    }

    fn facet_points<'p>(
        &'p self,
        facet: Side,
        coordinates: &CellCoordinates,
        basis: &'p Tabulation,
    ) -> impl Iterator<Item = FacetPoint<'p>> {
        let cell = facet.cell as usize;
        let facet_values = &self.tables_on(cell).facet_values[facet.entity.index];
        let cell_values = &facet_values.cell_values;
        let unknown_count = self.dof_handler.mapped_element_on(cell).element.unknown_count();
        let numbers = &self.dof_handler.numbers.get(cell)[..unknown_count];
        cell_values.weights.iter().enumerate().map(move |(point, weight)| {
            let jacobian = cell_values.jacobian(coordinates, point);
            let area = cofactors(&jacobian) * facet_values.reference_area;
            FacetPoint {
                position: coordinates.position(&cell_values.map, point),
                normal: area.try_normalize(0.0).unwrap_or_default(),
                weight: weight * area.norm(),
                numbers,
                values: &basis.values_at(point)[..unknown_count],
                reference_gradients: basis.gradients_at(point),
                jacobian,
            }
        })
    }
}
