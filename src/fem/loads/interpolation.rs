//! Prescribed values. Each unknown takes what it measures of a given field: a value, a derivative, or a weighted mean.

use super::loader::Loader;
use super::tables::PlacedStencil;
use crate::algebra::formula::Formula;
use crate::base::error::Result;
use crate::element::Unknown;
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::equation::FormulaField;
use crate::fem::kinked_data::just_within;
use crate::fem::stencil::Derivative;
use crate::mesh::topology::Side;
use nalgebra::Vector3;

impl Loader<'_> {
    /// What every unknown measures of a field. Internal modes get zero.
    pub fn interpolant(&self, field: &FormulaField) -> Result<Vec<f64>> {
        self.interpolant_about(field, Vector3::zeros())
    }

    /// The same for the field moved to another origin, as a rotation about the middle of a mesh is.
    pub fn interpolant_about(&self, field: &FormulaField, origin: Vector3<f64>) -> Result<Vec<f64>> {
        let mesh = &self.dof_handler.mesh;
        let whole_cell = |cell: usize| Side { cell: cell as u32, entity: mesh.reference_cell(cell).interior() };
        let mut values = self.zeros();
        let cells = (0..mesh.cell_count()).map(whole_cell);
        self.interpolate_about(
            cells,
            |_, _| true,
            field,
            origin,
            |number, value| {
                self.entries_of(number, &mut values).copy_from_slice(&value.as_slice()[..self.components]);
            },
        )?;
        Ok(values)
    }

    /// Gives `set` the number of each unknown on the closure of these entities, and what it measures of a field.
    pub fn interpolate(
        &self,
        sides: impl IntoIterator<Item = Side>,
        field: &FormulaField,
        set: impl FnMut(usize, Vector3<f64>),
    ) -> Result<()> {
        self.interpolate_chosen(sides, |_, _| true, field, set)
    }

    /// The same for only some of those unknowns.
    pub fn interpolate_chosen(
        &self,
        sides: impl IntoIterator<Item = Side>,
        is_chosen: impl Fn(Side, &Unknown) -> bool,
        field: &FormulaField,
        set: impl FnMut(usize, Vector3<f64>),
    ) -> Result<()> {
        self.interpolate_about(sides, is_chosen, field, Vector3::zeros(), set)
    }

    /// The derivative that an unknown of a cell takes, with its directions in space.
    pub fn derivative_of(&self, cell: usize, unknown: usize) -> Derivative {
        self.tables_on(cell).stencils[unknown].stencil.derivative_on(&self.dof_handler.coordinates_of(cell))
    }

    fn interpolate_about(
        &self,
        sides: impl IntoIterator<Item = Side>,
        is_chosen: impl Fn(Side, &Unknown) -> bool,
        field: &FormulaField,
        origin: Vector3<f64>,
        mut set: impl FnMut(usize, Vector3<f64>),
    ) -> Result<()> {
        let mut coordinates = CellCoordinates::default();
        for side in sides {
            let cell = side.cell as usize;
            let element = &self.dof_handler.mapped_element_on(cell).element;
            let numbers = self.dof_handler.numbers.get(cell);
            let stencils = &self.tables_on(cell).stencils;
            self.dof_handler.move_to(cell, &mut coordinates);
            for (index, unknown) in element.unknowns().iter().enumerate() {
                if element.cell().touches(side.entity, unknown.entity) && is_chosen(side, unknown) {
                    let value = self.measure(&stencils[index], side, &coordinates, field, origin)?;
                    set(numbers[index] as usize, value);
                }
            }
        }
        Ok(())
    }

    /// `l(u) = sum of w_q (D u)(x_q)`.
    fn measure(
        &self,
        PlacedStencil { stencil, shape_values }: &PlacedStencil,
        side: Side,
        coordinates: &CellCoordinates,
        field: &FormulaField,
        origin: Vector3<f64>,
    ) -> Result<Vector3<f64>> {
        let mesh = &self.dof_handler.mesh;
        let cell = side.cell as usize;
        let dimension = mesh.reference_cell(cell).dimension();
        let derivative = stencil.derivative_on(coordinates);
        let needs_a_branch = !matches!(derivative, Derivative::None) && field.0.iter().any(Formula::has_branches);
        let mut sum = Vector3::zeros();
        for (point, &weight) in stencil.weights_on(coordinates).iter().enumerate() {
            // Data such as sqrt(x) must see x = 0 on the boundary, and not -1e-17.
            let position = Vector3::from(mesh.snapped(cell, coordinates.position(shape_values, point))) - origin;
            let branch = needs_a_branch.then(|| {
                let within = just_within(mesh, side, (position + origin).into()) - origin;
                FormulaField(field.0.iter().map(|formula| formula.branch_at(within.into())).collect())
            });
            sum += weight * derivative.of(branch.as_ref().unwrap_or(field), position.into(), dimension)?;
        }
        Ok(sum)
    }
}
