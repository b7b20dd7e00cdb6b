//! The linear system `K u = f` of a problem, with the unknowns that are prescribed.

use super::definition::{BodyLoad, Condition, Problem, zero_where_free};
use super::supports::{Hold, Rotation, SupportedNodes};
use crate::algebra::formula::Formula;
use crate::base::error::{Result, refuse};
use crate::element::{Operator, Unknown};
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
    /// All of the above are in the unknowns that this leads to. It mixes only derivatives at the nodes of supports.
    pub rotation: Rotation,
}

/// A condition that prescribes a field on some sides.
struct Support<'a> {
    sides: &'a [Side],
    hold: Hold,
    /// For each component; `None` leaves it free.
    formulas: Vec<Option<Formula>>,
    /// That of the cells.
    dimension: usize,
}

impl Support<'_> {
    /// Whether this is a moment of the slope across an edge that is held. Values on a whole cell determine it too.
    fn determines_a_mean_slope(&self, side: Side, unknown: &Unknown) -> bool {
        let is_a_mean_slope = unknown.operator != Operator::Value && unknown.site().is_none();
        is_a_mean_slope && (self.hold != Hold::Value || side.entity.dimension == self.dimension)
    }
}

impl System {
    /// From the stiffness matrix, by adding the loads and the boundary conditions.
    pub fn assemble(problem: &Problem, dof_handler: &DofHandler, matrix: Sparse) -> Result<Self> {
        let loader = Loader::new(dof_handler, problem.equation.components(), None)?;
        let loads = body_loads(problem, &loader)?;
        let is_fixed = vec![false; loads.len()];
        let load_case = LoadCase { loads, prescribed: loader.zeros() };
        let mut system = Self { matrix, load_case, is_fixed, rotation: Rotation::default() };
        let has_derivatives = problem.elements.iter().any(|element| element.definition().has_derivatives());
        let mut nodes = has_derivatives.then(|| SupportedNodes::new(dof_handler));
        let support = |sides, hold, formulas| {
            let hold = if problem.fixes_every_unknown { Hold::EveryUnknown } else { hold };
            Support { sides, hold, formulas, dimension: problem.elements[0].cell().dimension() }
        };
        for (sides, condition) in &problem.conditions {
            match condition {
                Condition::Fixed(formulas) => {
                    system.prescribe(&loader, &support(sides, Hold::Value, formulas.clone()), nodes.as_mut())?;
                }
                Condition::Clamped(formula) => {
                    let clamp = support(sides, Hold::ValueAndSlopes, vec![Some(formula.clone())]);
                    system.prescribe(&loader, &clamp, nodes.as_mut())?;
                }
                Condition::Traction(traction) => system.add_traction(&loader, sides, traction)?,
                Condition::Moment(moment) => system.add_moment(&loader, sides, moment)?,
                Condition::Force(force) => loader.add_forces(sides, force, &mut system.load_case.loads)?,
                Condition::Robin { alpha, g } => {
                    system.add_traction(&loader, sides, g)?;
                    system.add_boundary_mass(&loader, sides, alpha)?;
                }
            }
        }
        Ok(match nodes {
            Some(nodes) => system.with_supported(nodes),
            None => system,
        })
    }

    /// Fixes the values and the moments that a support determines. Derivatives at nodes wait in `nodes` for the rest of
    /// the conditions.
    fn prescribe(
        &mut self,
        loader: &Loader<'_>,
        support: &Support<'_>,
        nodes: Option<&mut SupportedNodes<'_>>,
    ) -> Result<()> {
        let Support { sides, hold, ref formulas, .. } = *support;
        let components = loader.components();
        let mut fix = |is_chosen: &dyn Fn(Side, &Unknown) -> bool| -> Result<bool> {
            let mut has_unknowns = false;
            loader.interpolate_chosen(
                sides.iter().copied(),
                is_chosen,
                &zero_where_free(formulas),
                |number, value| {
                    has_unknowns = true;
                    for component in (0..components).filter(|&component| formulas[component].is_some()) {
                        let row = number * components + component;
                        self.is_fixed[row] = true;
                        self.load_case.prescribed[row] = value[component];
                    }
                },
            )?;
            Ok(has_unknowns)
        };
        let holds_values = fix(&|_, unknown| unknown.operator == Operator::Value)?;
        let mut holds_derivatives = false;
        if let Some(nodes) = nodes {
            holds_derivatives |= fix(&|side, unknown| support.determines_a_mean_slope(side, unknown))?;
            holds_derivatives |= nodes.add(loader, sides, hold, &formulas[..components])?;
        }
        if !holds_values {
            refuse!("a value is prescribed on a part of the boundary where the element has no unknown");
        }
        if hold == Hold::ValueAndSlopes && !holds_derivatives {
            refuse!("a part of the boundary is clamped where the element has no slope among its unknowns");
        }
        Ok(())
    }

    /// Changes to unknowns in which the derivatives at these nodes can be fixed, and fixes them.
    fn with_supported(mut self, nodes: SupportedNodes<'_>) -> Self {
        let rotation = nodes.prescribe(|row, value| {
            self.is_fixed[row] = true;
            self.load_case.prescribed[row] = value;
        });
        rotation.apply(&mut self.load_case.loads);
        Self { matrix: rotation.applied_to(self.matrix), rotation, ..self }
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
