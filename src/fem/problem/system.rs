//! The linear system `K u = f` of a problem, with the unknowns that are prescribed.

use super::definition::{BodyLoad, Condition, Problem, zero_where_free};
use crate::algebra::formula::Formula;
use crate::base::error::{Result, refuse};
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::FormulaField;
use crate::fem::loads::Loader;
use crate::fem::solver::LoadCase;
use crate::fem::sparse::Sparse;
use crate::mesh::topology::Side;

pub(super) struct System {
    pub matrix: Sparse,
    pub load_case: LoadCase,
    /// For each component of each unknown, whether it is prescribed.
    pub is_fixed: Vec<bool>,
}

impl System {
    /// From the stiffness matrix, by adding the loads and the boundary conditions.
    pub fn assemble(problem: &Problem, dof_handler: &DofHandler, matrix: Sparse) -> Result<Self> {
        let loader = Loader::new(dof_handler, problem.equation.components(), None)?;
        let loads = body_loads(problem, &loader)?;
        let is_fixed = vec![false; loads.len()];
        let mut system = Self { matrix, load_case: LoadCase { loads, prescribed: loader.zeros() }, is_fixed };
        for (sides, condition) in &problem.conditions {
            match condition {
                Condition::Fixed(formulas) => system.prescribe(&loader, sides, formulas)?,
                Condition::Clamped(formula) => system.prescribe(&loader, sides, &[Some(formula.clone())])?,
                Condition::Traction(traction) => system.add_traction(&loader, sides, traction)?,
                Condition::Moment(moment) => system.add_moment(&loader, sides, moment)?,
                Condition::Force(force) => loader.add_forces(sides, force, &mut system.load_case.loads)?,
                Condition::Robin { alpha, g } => {
                    system.add_traction(&loader, sides, g)?;
                    system.add_boundary_mass(&loader, sides, alpha)?;
                }
            }
        }
        Ok(system)
    }

    /// Fixes the unknowns on these sides, in each component that has a formula.
    fn prescribe(&mut self, loader: &Loader<'_>, sides: &[Side], formulas: &[Option<Formula>]) -> Result<()> {
        let components = loader.components();
        let field = zero_where_free(formulas);
        let mut has_unknowns = false;
        loader.interpolate(sides.iter().copied(), &field, |number, value| {
            has_unknowns = true;
            for component in (0..components).filter(|&component| formulas[component].is_some()) {
                let row = number * components + component;
                self.is_fixed[row] = true;
                self.load_case.prescribed[row] = value[component];
            }
        })?;
        if !has_unknowns {
            refuse!("a value is prescribed on a part of the boundary where the element has no unknown");
        }
        Ok(())
    }

    /// `f_i += integral of N_i t`
    fn add_traction(&mut self, loader: &Loader<'_>, facets: &[Side], traction: &FormulaField) -> Result<()> {
        loader.add_traction(facets, |point, _normal| traction.at(point), &mut self.load_case.loads)
    }

    /// `f_i -= integral of m dN_i/dn`, since the engineers' moment is the negative of the plate's flux.
    fn add_moment(&mut self, loader: &Loader<'_>, facets: &[Side], moment: &Formula) -> Result<()> {
        loader.add_moment(facets, |point, normal| Ok(-moment.finite_at(point)? * normal), &mut self.load_case.loads)
    }

    /// `K_ij += integral of alpha N_i N_j`, for a scalar field: the flux `g - alpha u` depends on the solution.
    fn add_boundary_mass(&mut self, loader: &Loader<'_>, facets: &[Side], alpha: &Formula) -> Result<()> {
        loader.visit_facets(facets, |point| {
            let weight = point.weight * alpha.finite_at(point.position)?;
            for (row, test_value) in point.functions() {
                for (column, trial_value) in point.functions() {
                    self.matrix.add(row, column, weight * test_value * trial_value);
                }
            }
            Ok(())
        })
    }
}

fn body_loads(problem: &Problem, loader: &Loader<'_>) -> Result<Vec<f64>> {
    match &problem.source {
        BodyLoad::Given(source) if source.is_uniform() => loader.uniform_body_loads(source.at([0.0; 3])?),
        BodyLoad::Given(source) => loader.body_loads(&|point| source.at(point)),
        BodyLoad::Manufactured(exact) => {
            let dimension = problem.mesh.dimension();
            loader.body_loads(&|point| problem.equation.source(exact, point, dimension))
        }
    }
}
