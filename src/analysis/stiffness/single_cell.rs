//! An element and an equation on a mesh of one cell.
//!
//! Vectors and matrices here run over the element's functions in their own order, internal modes last, and within each
//! function over the components.

use super::mass::Mass;
use super::units::Units;
use crate::base::error::{Result, refuse};
use crate::element::{Element, PlacedCell};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::{Equation, FormulaField};
use crate::fem::field::Field;
use crate::fem::form::Form;
use crate::fem::loads::Loader;
use crate::fem::mapped_element::MappedElement;
use crate::fem::settings::{Physics, RuleChoice, Settings};
use crate::mesh::Mesh;
use nalgebra::{DMatrix, DVector};
use std::sync::Arc;

pub(in crate::analysis) struct SingleCell {
    dof_handler: Arc<DofHandler>,
    pub equation: Equation,
    pub coordinates: CellCoordinates,
}

impl SingleCell {
    pub fn new(element: &Element, placed: &PlacedCell, physics: Physics, settings: &Settings) -> Result<Self> {
        if placed.shape.cell() != element.cell() {
            let needed = element.cell().with_article();
            let given = placed.shape.cell().with_article();
            refuse!("{} is for {needed}, and the cell given is {given}", element.name());
        }
        let mesh = Arc::new(mesh_of(placed)?);
        let dof_handler = DofHandler::new(mesh, std::slice::from_ref(element), &[0], settings.geometry)?;
        let equation = Equation::new(physics, settings.material, element.cell().dimension())?;
        let mut coordinates = CellCoordinates::default();
        coordinates.move_to(placed.nodes.iter().copied());
        Ok(Self { dof_handler: Arc::new(dof_handler), equation, coordinates })
    }

    pub fn mapped(&self) -> &MappedElement {
        self.dof_handler.mapped_element_on(0)
    }

    /// The number of rows that are not those of internal modes.
    pub fn unknown_count(&self) -> usize {
        self.mapped().element.unknown_count() * self.equation.components()
    }

    /// One for each function. They are all 1 for an element that merely maps.
    pub fn units(&self) -> Result<Units> {
        if !self.mapped().element.is_built_per_cell() {
            return Ok(Units::ones(self.mapped().function_count()));
        }
        Mass::new(self.mapped(), &self.coordinates)?.units()
    }

    /// The whole matrix, with the rows of the internal modes.
    pub fn stiffness_matrix(&self, rule: &RuleChoice) -> Result<DMatrix<f64>> {
        let form = Form::new(self.mapped(), self.equation, rule)?;
        let mut entries = Vec::new();
        form.stiffness(&self.coordinates, &mut entries).map_err(|error| self.dof_handler.blame(0, error))?;
        let size = entries.len().isqrt();
        Ok(DMatrix::from_vec(size, size, entries))
    }

    /// The values of the unknowns in each rigid motion. Rotations are about the mean of the nodes.
    pub fn rigid_motions(&self) -> Result<Vec<DVector<f64>>> {
        self.interpolants(&self.equation.rigid_motions()?, 1)
    }

    /// The values of the unknowns for polynomials of up to this degree, with their origin at the mean of the nodes.
    pub fn interpolants(&self, fields: &[FormulaField], degree: u32) -> Result<Vec<DVector<f64>>> {
        let loader = Loader::new(&self.dof_handler, self.equation.components(), Some(degree))?;
        let mut all = Vec::new();
        for field in fields {
            let interpolant = loader.interpolant_about(field, self.coordinates.origin)?;
            all.push(DVector::from_fn(self.unknown_count(), |row, _| interpolant[self.row_in_the_mesh(row)]));
        }
        Ok(all)
    }

    /// The field with these coefficients, of the internal modes too.
    pub fn field(&self, coefficients: &[f64]) -> Field {
        let mut values = vec![0.0; self.dof_handler.function_count * self.equation.components()];
        for (row, &coefficient) in coefficients.iter().enumerate() {
            values[self.row_in_the_mesh(row)] = coefficient;
        }
        Field { dof_handler: self.dof_handler.clone(), values }
    }

    /// The DOF handler numbers the functions in an order of its own.
    fn row_in_the_mesh(&self, row: usize) -> usize {
        let components = self.equation.components();
        let function = row / components;
        let component = row % components;
        let number = self.dof_handler.numbers.get(0)[function] as usize;
        number * components + component
    }
}

fn mesh_of(placed: &PlacedCell) -> Result<Mesh> {
    let mut mesh =
        Mesh { nodes: placed.nodes.clone(), shapes: vec![placed.shape.clone()], shape_of: vec![0], ..Mesh::default() };
    mesh.cells.push(0..placed.nodes.len() as u32);
    mesh.admit_for_analysis()?;
    Ok(mesh)
}
