//! Body loads. A source `b` puts on the function `N_i` the load
//!
//! ```text
//! f_i = integral of N_i b = sum over cells, and over the points q of a rule, of w_q det J(q) N_i(q) b(x(q)).
//! ```

use super::loader::{Loader, PointFunction};
use super::tables::Tables;
use crate::base::error::Result;
use crate::base::memory;
use crate::fem::cell_basis::{BuiltBasis, Sites};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::cell_values::CellValues;
use nalgebra::Vector3;
use rayon::prelude::*;
use std::ops::Range;

/// The cells that one parallel task takes.
const CELLS_PER_BATCH: usize = 2048;

/// Some consecutive cells, and room for their load vectors, end to end.
struct Batch<'a> {
    cells: Range<usize>,
    cell_loads: &'a mut [f64],
}

impl Loader<'_> {
    pub fn body_loads(&self, source: PointFunction<'_>) -> Result<Vec<f64>> {
        self.assemble(|tables, coordinates, cell_load| {
            let cell_values = &tables.cell_values;
            if let Some((builder, sites)) = cell_values.builder() {
                let forces = forces_at_the_points(cell_values, coordinates, source)?;
                self.share_out_on_a_built_basis(&forces, &builder.on_cell(coordinates), sites, cell_load);
                return Ok(());
            }
            let basis = cell_values.reference_basis();
            let mut determinant = 0.0;
            for (point, weight) in cell_values.weights.iter().enumerate() {
                // An affine cell has one Jacobian throughout.
                if point == 0 || !cell_values.is_affine {
                    determinant = cell_values.jacobian(coordinates, point).determinant();
                }
                let position = coordinates.position(&cell_values.map, point);
                let force = weight * determinant * source(position)?;
                self.share_out(force, basis.values_at(point), cell_load);
            }
            Ok(())
        })
    }

    /// On an affine cell a uniform source needs no rule: `f_i = b det J` times the reference integral of `N_i`.
    pub fn uniform_body_loads(&self, source: Vector3<f64>) -> Result<Vec<f64>> {
        let is_mapped_affinely =
            |tables: &Tables| tables.cell_values.is_affine && !tables.cell_values.is_built_per_cell();
        if !self.tables.iter().all(is_mapped_affinely) {
            return self.body_loads(&|_| Ok(source));
        }
        self.assemble(|tables, coordinates, cell_load| {
            let determinant = tables.cell_values.jacobian(coordinates, 0).determinant();
            self.share_out(source * determinant, &tables.integrals, cell_load);
            Ok(())
        })
    }

    /// `f_i += shares[i] force` for each function of a cell. `cell_load` may run on into the loads of later cells.
    fn share_out(&self, force: Vector3<f64>, shares: &[f64], cell_load: &mut [f64]) {
        for component in 0..self.components {
            let loads = cell_load[component..].iter_mut().step_by(self.components);
            for (load, share) in loads.zip(shares) {
                *load += share * force[component];
            }
        }
    }

    /// The same for the forces at all points together, which spares a table of the cell's own functions.
    fn share_out_on_a_built_basis(
        &self,
        forces: &[Vector3<f64>],
        basis: &BuiltBasis<'_>,
        sites: &Sites,
        cell_load: &mut [f64],
    ) {
        for component in 0..self.components {
            let shares = basis.weighted_sums(sites, forces.iter().map(|force| force[component]));
            for (load, share) in cell_load[component..].iter_mut().step_by(self.components).zip(shares) {
                *load += share;
            }
        }
    }

    /// Finds the cells' loads in parallel, but sums them in the cells' order, so that every run rounds alike.
    fn assemble(
        &self,
        integrate: impl Fn(&Tables, &CellCoordinates, &mut [f64]) -> Result<()> + Sync,
    ) -> Result<Vec<f64>> {
        let cell_count = self.dof_handler.mesh.cell_count();
        let mut cell_loads = memory::zeros(self.load_count(0..cell_count));
        let batches = self.batches(&mut cell_loads).into_par_iter();
        let outcomes: Vec<Result<()>> = batches.map(|batch| self.fill(batch, &integrate)).collect();
        for outcome in outcomes {
            outcome?;
        }
        Ok(self.scatter(&cell_loads))
    }

    /// The length of the load vectors of these cells together.
    fn load_count(&self, cells: Range<usize>) -> usize {
        let starts = &self.dof_handler.numbers.starts;
        (starts[cells.end] - starts[cells.start]) * self.components
    }

    fn batches<'a>(&self, mut remaining: &'a mut [f64]) -> Vec<Batch<'a>> {
        let cell_count = self.dof_handler.mesh.cell_count();
        let mut batches = Vec::new();
        for first in (0..cell_count).step_by(CELLS_PER_BATCH) {
            let cells = first..cell_count.min(first + CELLS_PER_BATCH);
            let (cell_loads, later) = remaining.split_at_mut(self.load_count(cells.clone()));
            batches.push(Batch { cells, cell_loads });
            remaining = later;
        }
        batches
    }

    fn fill(
        &self,
        batch: Batch<'_>,
        integrate: impl Fn(&Tables, &CellCoordinates, &mut [f64]) -> Result<()>,
    ) -> Result<()> {
        let first = batch.cells.start;
        let mut coordinates = CellCoordinates::default();
        for cell in batch.cells {
            self.dof_handler.move_to(cell, &mut coordinates);
            let offset = self.load_count(first..cell);
            integrate(self.tables_on(cell), &coordinates, &mut batch.cell_loads[offset..])?;
        }
        Ok(())
    }

    /// Adds the load of each function of each cell to the entry of its global number.
    fn scatter(&self, cell_loads: &[f64]) -> Vec<f64> {
        let mut loads = self.zeros();
        let numbers = &self.dof_handler.numbers.items;
        for (function_load, &number) in cell_loads.chunks_exact(self.components).zip(numbers) {
            for (load, part) in self.entries_of(number as usize, &mut loads).iter_mut().zip(function_load) {
                *load += part;
            }
        }
        loads
    }
}

/// `w_q det J(q) b(x(q))`
fn forces_at_the_points(
    cell_values: &CellValues,
    coordinates: &CellCoordinates,
    source: PointFunction<'_>,
) -> Result<Vec<Vector3<f64>>> {
    let mut forces = Vec::with_capacity(cell_values.len());
    for (point, measure) in cell_values.measures(coordinates).into_iter().enumerate() {
        forces.push(measure * source(coordinates.position(&cell_values.map, point))?);
    }
    Ok(forces)
}
