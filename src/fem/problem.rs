//! A boundary-value problem, and its solution.

use super::assemble::Sparse;
use super::dof_handler::{DofHandler, admit_unknowns};
use super::equation::{Equation, FormulaField};
use super::field::{Errors, Field};
use super::loads::Loader;
use super::settings::{Physics, Settings};
use super::solver::{self, LoadCase, Outcome};
use super::{Progress, probe};
use crate::algebra::formula::Formula;
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::phrases::brief_point;
use crate::cell::Point;
use crate::element::Element;
use crate::mesh::Mesh;
use crate::mesh::topology::Side;
use serde::Serialize;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    /// Prescribes each component that has a formula.
    Fixed(Vec<Option<Formula>>),
    Traction(FormulaField),
    Robin {
        alpha: Formula,
        g: FormulaField,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Given(FormulaField),
    /// Whatever makes this field the solution.
    Manufactured(FormulaField),
}

/// A problem file, read and checked.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) elements: Vec<Element>,
    pub(crate) mesh: Arc<Mesh>,
    /// Which of the elements each cell has.
    pub(crate) choices: Vec<u8>,
    pub(crate) settings: Settings,
    pub(crate) equation: Equation,
    pub(crate) source: Source,
    pub(crate) conditions: Vec<(Vec<Side>, Condition)>,
    pub(crate) probes: Vec<Point>,
    pub(crate) exact: Option<FormulaField>,
    pub(crate) most_unknowns: usize,
    /// The files that it was read from.
    pub(crate) inputs: Vec<PathBuf>,
    /// How its file was read, where a user might expect otherwise.
    pub(crate) hints: Vec<String>,
}

/// The solution at a probe.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Probe {
    /// The point.
    pub at: Vec<f64>,
    /// One number for Poisson's equation, or the components of a displacement.
    #[serde(serialize_with = "number_or_list")]
    pub value: Vec<f64>,
}

fn number_or_list<S: serde::Serializer>(value: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
    if let [only] = value { only.serialize(serializer) } else { value.serialize(serializer) }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Seconds {
    pub assemble: f64,
    pub solve: f64,
}

/// What solving a [`Problem`] gives.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The number of unknowns, prescribed ones and internal modes included.
    pub dofs: usize,
    /// The number of cells.
    pub cells: usize,
    /// The length, area or volume of the mesh.
    pub measure: f64,
    /// The values at the probes.
    pub probes: Vec<Probe>,
    /// The errors, if the problem gives the exact solution.
    pub errors: Option<Errors>,
    pub(crate) seconds: Seconds,
    #[serde(skip)]
    pub(crate) field: Field,
    #[serde(skip)]
    least_eigenvalue: f64,
}

impl Solution {
    /// About the largest error in a value that round-off explains.
    pub(crate) fn round_off(&self) -> f64 {
        let largest = self.field.values.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        let of_rounded_decimals = self.field.dof_handler.rounding_tolerance();
        largest * (f64::EPSILON * (100.0 + 4.0 / self.least_eigenvalue) + of_rounded_decimals)
    }
}

impl Problem {
    /// Notes on how the problem's file was read, such as whether its indices count from 0.
    pub fn hints(&self) -> &[String] {
        &self.hints
    }

    /// A problem with no loads and no supports yet.
    pub(crate) fn new(elements: &[Element], (mesh, choices): (Mesh, Vec<u8>), settings: &Settings) -> Result<Self> {
        Ok(Self {
            equation: Equation::new(settings.physics.unwrap_or(Physics::Poisson), settings.material, mesh.dimension())?,
            elements: elements.to_vec(),
            mesh: Arc::new(mesh),
            choices,
            settings: settings.clone(),
            source: Source::Given(FormulaField::default()),
            conditions: Vec::new(),
            probes: Vec::new(),
            exact: None,
            most_unknowns: limits::PROBLEM_UNKNOWNS,
            inputs: Vec::new(),
            hints: Vec::new(),
        })
    }

    /// Assembles and solves the problem.
    pub fn solve(&self) -> Result<Solution> {
        self.solve_with(&|_| ())
    }

    pub(crate) fn solve_with(&self, progress: Progress<'_>) -> Result<Solution> {
        progress("assembling");
        let start = Instant::now();
        let dof_handler =
            Arc::new(DofHandler::new(self.mesh.clone(), &self.elements, &self.choices, self.settings.geometry)?);
        let dofs = dof_handler.count * self.equation.components();
        admit_unknowns(dofs as f64, self.most_unknowns)?;
        let locations = probe::locate(&dof_handler, &self.probes)?;
        let mut matrix = dof_handler.stiffness(self.equation, &self.settings.rule)?;
        let (case, is_fixed) = self.apply_data(&dof_handler, &mut matrix)?;
        let assembled = Instant::now();
        progress(&format!("solving for {dofs} unknowns"));
        let (field, least_eigenvalue) = match solver::solve(&dof_handler, matrix, &is_fixed, &[&case])? {
            Outcome::Solved(mut solutions, least) => (Field { dof_handler, values: solutions.remove(0) }, least),
            Outcome::Singular(values) => return Err(too_few_constraints(&Field { dof_handler, values })),
        };
        if !field.values.iter().all(|value| value.is_finite()) {
            refuse!("the solution is not finite: the data are past the range of floating point");
        }
        let seconds = Seconds { assemble: (assembled - start).as_secs_f64(), solve: assembled.elapsed().as_secs_f64() };
        progress("evaluating");
        let probe = |(point, location): (&Point, _)| Probe {
            at: point[..self.mesh.dimension()].to_vec(),
            value: field.at(location),
        };
        Ok(Solution {
            dofs,
            cells: self.mesh.cell_count(),
            measure: self.mesh.measure()?,
            probes: self.probes.iter().zip(&locations).map(probe).collect(),
            errors: self.exact.as_ref().map(|exact| field.errors(exact)).transpose()?,
            seconds,
            field,
            least_eigenvalue,
        })
    }

    /// The loads and the prescribed values, and which unknowns have one. A Robin condition adds to the matrix.
    fn apply_data(&self, dof_handler: &DofHandler, matrix: &mut Sparse) -> Result<(LoadCase, Vec<bool>)> {
        let (components, dimension) = (self.equation.components(), self.mesh.dimension());
        let loader = Loader::new(dof_handler, components, None)?;
        let loads = match &self.source {
            Source::Given(source) if source.is_uniform() => loader.uniform_body(source.at([0.0; 3])?)?,
            Source::Given(source) => loader.body(&|point| source.at(point))?,
            Source::Manufactured(exact) => {
                loader.body(&|point| Ok(self.equation.source(&exact.jets(point, dimension)?)))?
            }
        };
        let (mut is_fixed, mut case) = (vec![false; loads.len()], LoadCase { loads, prescribed: loader.zeros() });
        for (sides, condition) in &self.conditions {
            match condition {
                Condition::Fixed(formulas) => {
                    let known = FormulaField(
                        formulas.iter().map(|formula| formula.clone().unwrap_or(Formula::constant(0.0))).collect(),
                    );
                    let mut count = 0;
                    loader.interpolate(sides.iter().copied(), &|point| known.at(point), |number, value| {
                        for component in (0..components).filter(|&component| formulas[component].is_some()) {
                            (
                                is_fixed[number * components + component],
                                case.prescribed[number * components + component],
                            ) = (true, value[component]);
                        }
                        count += 1;
                    })?;
                    if count == 0 {
                        refuse!("a value is prescribed on a part of the boundary where the element has no unknown");
                    }
                }
                Condition::Traction(traction) => {
                    loader.add_traction(sides, |point, _| traction.at(point), &mut case.loads)?
                }
                Condition::Robin { alpha, g } => {
                    loader.add_traction(sides, |point, _| g.at(point), &mut case.loads)?;
                    loader.visit_facets(sides, |point| {
                        let (weight, functions) = (point.weight * alpha.finite_at(point.position)?, || {
                            point.numbers.iter().zip(point.values)
                        });
                        functions().for_each(|(&row, a)| {
                            functions().for_each(|(&column, b)| matrix.add(row, column, weight * a * b))
                        });
                        Ok(())
                    })?;
                }
            }
        }
        Ok((case, is_fixed))
    }
}

fn too_few_constraints(mechanism: &Field) -> Error {
    let message = format!(
        "the system is singular to working precision: there are too few constraints, and {}",
        mechanism.describe_as_mechanism(&mechanism.dof_handler.mesh)
    );
    Error::new(message).hint("prescribe more of the boundary; if that is enough already, `patchlab patch` shows whether the element or its rule has mechanisms")
}

impl Field {
    /// Says where a motion that takes no energy is largest, in the coordinates of `mesh`.
    pub(crate) fn describe_as_mechanism(&self, mesh: &Mesh) -> String {
        let (dof_handler, components) = (&self.dof_handler, self.components());
        let moves = |&number: &u32| {
            self.values[number as usize * components..][..components].iter().any(|value| value.abs() > 1.0 - 1e-6)
        };
        let (cell, function) = dof_handler
            .numbers
            .iter()
            .enumerate()
            .find_map(|(cell, own)| Some((cell, own.iter().position(moves)?)))
            .unwrap_or_default();
        let (mapped, nodes) = (dof_handler.element_on(cell), mesh.points(cell).collect::<Vec<_>>());
        let local =
            mapped.element.unknowns().get(function).map_or(mapped.cell().centre(), |unknown| unknown.position());
        let point =
            mesh.snapped(cell, crate::element::map::position(&mapped.shape.tabulator().at(&[local]), 0, &nodes));
        let place = brief_point(&point[..mesh.dimension()]);
        format!(
            "a mechanism takes no energy; it is largest at {place}, {} of {}",
            mapped.element.text().describe(function),
            mesh.describe(cell)
        )
    }
}
