//! From a problem to its solution: number the unknowns, assemble, solve, and evaluate.

use super::definition::Problem;
use super::solution::{Probe, Seconds, Solution};
use super::system::System;
use crate::base::error::{Error, Result, refuse};
use crate::fem::Progress;
use crate::fem::dependence::zero_function_under;
use crate::fem::dof_handler::{DofHandler, admit_unknowns};
use crate::fem::equation::Equation;
use crate::fem::field::Field;
use crate::fem::probe::{Location, locate};
use crate::fem::solver::{self, Outcome};
use crate::fem::sparse::Sparse;
use std::sync::Arc;
use std::time::Instant;

impl Problem {
    /// Assembles and solves the problem.
    pub fn solve(&self) -> Result<Solution> {
        self.solve_with(&|_| ())
    }

    pub(crate) fn solve_with(&self, progress: Progress<'_>) -> Result<Solution> {
        self.solve_with_stiffness(|dof_handler| dof_handler.stiffness(self.equation, &self.settings.rule), progress)
    }

    /// With a stiffness matrix from anywhere.
    pub(crate) fn solve_with_stiffness(
        &self,
        stiffness: impl FnOnce(&DofHandler) -> Result<Sparse>,
        progress: Progress<'_>,
    ) -> Result<Solution> {
        progress("assembling");
        let start = Instant::now();
        let dof_handler =
            DofHandler::new(self.mesh.clone(), &self.elements, &self.element_of_cell, self.settings.geometry)?;
        let dofs = dof_handler.function_count * self.equation.components();
        admit_unknowns(dofs as f64, self.most_unknowns)?;
        // A probe outside the mesh is refused before the long work.
        let locations = locate(&dof_handler, &self.probes)?;
        let system = System::assemble(self, &dof_handler, stiffness(&dof_handler)?)?;
        let assembled = Instant::now();

        progress(&format!("solving for {dofs} unknowns"));
        let Solved { field, least_eigenvalue } = solve_system(system, Arc::new(dof_handler), self.equation)?;
        let seconds = Seconds { assemble: (assembled - start).as_secs_f64(), solve: assembled.elapsed().as_secs_f64() };

        progress("evaluating");
        Ok(Solution {
            dofs,
            cells: self.mesh.cell_count(),
            measure: self.mesh.measure()?,
            probes: self.values_at_probes(&field, &locations)?,
            errors: self.exact.as_ref().map(|exact| field.errors(exact, self.equation)).transpose()?,
            seconds,
            field,
            equation: self.equation,
            least_eigenvalue,
        })
    }

    fn values_at_probes(&self, field: &Field, locations: &[Location]) -> Result<Vec<Probe>> {
        let mut probes = Vec::new();
        for (point, location) in self.probes.iter().zip(locations) {
            let at = point[..self.mesh.dimension()].to_vec();
            probes.push(Probe { at, value: field.at(location), moments: field.moments_at(location, self.equation)? });
        }
        Ok(probes)
    }
}

struct Solved {
    field: Field,
    least_eigenvalue: f64,
}

fn solve_system(system: System, dof_handler: Arc<DofHandler>, equation: Equation) -> Result<Solved> {
    match solver::solve(&dof_handler, system.matrix, &system.is_fixed, &[&system.load_case])? {
        Outcome::Singular(mut values) => {
            system.rotation.undo(&mut values);
            solver::make_the_largest_entry_one(&mut values);
            let at_supports = |field: &Field| {
                let mut values = field.values.clone();
                system.rotation.apply(&mut values);
                values.into_iter().zip(&system.is_fixed).filter_map(|(value, &fixed)| fixed.then_some(value)).collect()
            };
            let null_vector = Field { dof_handler, values };
            match zero_function_under(&null_vector, equation, &at_supports)? {
                Some(zero) => Err(dependent_functions(&zero)),
                None => Err(too_few_constraints(&null_vector)),
            }
        }
        Outcome::Solved { mut solutions, least_eigenvalue } => {
            let mut values = solutions.remove(0);
            system.rotation.undo(&mut values);
            if !values.iter().all(|value| value.is_finite()) {
                refuse!("the solution is not finite: the data are past the range of floating point");
            }
            Ok(Solved { field: Field { dof_handler, values }, least_eigenvalue })
        }
    }
}

fn dependent_functions(zero: &Field) -> Error {
    let dependence = zero.as_dependence(&zero.dof_handler.mesh);
    Error::new(format!("the system is singular: {dependence}"))
        .hint("the functions span a space, but are no basis of it on this mesh with these boundary conditions")
}

fn too_few_constraints(motion: &Field) -> Error {
    let mechanism = motion.as_mechanism(&motion.dof_handler.mesh);
    let message =
        format!("the system is singular to working precision: there are too few constraints, and {mechanism}");
    let hint = "prescribe more of the boundary; if that is enough already, \
                `patchlab patch` shows whether the element or its rule has mechanisms";
    Error::new(message).hint(hint)
}
