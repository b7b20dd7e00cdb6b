//! Prescribed values. Each unknown takes what it measures of a given field: a node its value, a moment a weighted mean.

use super::loader::{Loader, PointFunction};
use super::tables::Stencil;
use crate::base::error::Result;
use crate::fem::cell_values::CellCoordinates;
use crate::mesh::topology::Side;
use nalgebra::Vector3;

impl Loader<'_> {
    /// What every unknown measures of a field. Internal modes get zero.
    pub fn interpolant(&self, field: PointFunction<'_>) -> Result<Vec<f64>> {
        let mesh = &self.dof_handler.mesh;
        let whole_cell = |cell: usize| Side { cell: cell as u32, entity: mesh.reference_cell(cell).interior() };
        let mut values = self.zeros();
        self.interpolate((0..mesh.cell_count()).map(whole_cell), field, |number, value| {
            self.entries_of(number, &mut values).copy_from_slice(&value.as_slice()[..self.components]);
        })?;
        Ok(values)
    }

    /// Gives `set` the number of each unknown on the closure of these entities, and what it measures of a field.
    pub fn interpolate(
        &self,
        sides: impl IntoIterator<Item = Side>,
        field: PointFunction<'_>,
        mut set: impl FnMut(usize, Vector3<f64>),
    ) -> Result<()> {
        let mut coordinates = CellCoordinates::default();
        for side in sides {
            let cell = side.cell as usize;
            let element = &self.dof_handler.mapped_element_on(cell).element;
            let numbers = self.dof_handler.numbers.get(cell);
            let stencils = &self.tables_on(cell).stencils;
            coordinates.move_to(self.dof_handler.mesh.points(cell));
            for (index, unknown) in element.unknowns().iter().enumerate() {
                if element.cell().touches(side.entity, unknown.entity) {
                    let value = self.measure(&stencils[index], cell, &coordinates, field)?;
                    set(numbers[index] as usize, value);
                }
            }
        }
        Ok(())
    }

    /// `l(u) = sum of w_q u(x_q)`.
    fn measure(
        &self,
        stencil: &Stencil,
        cell: usize,
        coordinates: &CellCoordinates,
        field: PointFunction<'_>,
    ) -> Result<Vector3<f64>> {
        let mut sum = Vector3::zeros();
        for (point, &weight) in stencil.weights.iter().enumerate() {
            let position = coordinates.position(&stencil.shape_values, point);
            // Data such as sqrt(x) must see x = 0 on the boundary, and not -1e-17.
            let position = self.dof_handler.mesh.snapped(cell, position);
            sum += weight * field(position)?;
        }
        Ok(sum)
    }
}
