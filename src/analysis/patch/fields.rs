//! The fields that a patch must reproduce: each monomial up to the order, in each component.

use super::scaled_patch::ScaledPatch;
use crate::algebra::Monomial;
use crate::base::error::{Result, refuse};
use crate::fem::cell_values::CellValues;
use crate::fem::equation::{AXES, Equation, FormulaField};
use crate::fem::field::Field;
use crate::fem::loads::Loader;
use crate::fem::solver::LoadCase;

/// The limits on memory and on time: the values that all fields hold, and the terms summed to measure their errors.
const MOST_VALUES: usize = 200_000_000;
const MOST_TERMS: usize = 10_000_000_000;

/// A monomial in one of a field's components, and zero in the others.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MonomialField {
    pub monomial: Monomial,
    /// The one that holds the monomial.
    pub component: usize,
    /// How many the field has.
    pub components: usize,
}

/// An exact solution, with the problem that it solves.
#[derive(Clone)]
pub(super) struct PolynomialField {
    pub name: MonomialField,
    pub exact: FormulaField,
    /// The loads that hold it in equilibrium, and its interpolant, from which each test takes its prescribed values.
    pub case: LoadCase,
}

/// A field with what a test has found for it.
pub(super) struct SolvedField<'a> {
    pub field: &'a PolynomialField,
    pub solution: Field,
    pub error: f64,
}

pub(super) fn polynomial_fields(
    patch: &ScaledPatch,
    loader: &Loader<'_>,
    equation: Equation,
    order: u32,
) -> Result<Vec<PolynomialField>> {
    let components = equation.components();
    let monomials = Monomial::all_up_to(patch.dimension(), order);
    admit_fields(patch, monomials.len() * components, components)?;
    let mut fields = Vec::new();
    for monomial in monomials {
        for component in 0..components {
            let name = MonomialField { monomial, component, components };
            fields.push(PolynomialField::new(name, patch, loader, equation)?);
        }
    }
    Ok(fields)
}

impl PolynomialField {
    fn new(name: MonomialField, patch: &ScaledPatch, loader: &Loader<'_>, equation: Equation) -> Result<Self> {
        let exact = FormulaField::with_components(name.components, &[(name.component, name.monomial.display(&AXES))])?;
        let dimension = patch.dimension();
        // The source is `f = -div flux(grad u)`, or `D lap lap u`.
        let needs_no_source = name.monomial.degree() < 2 * equation.order();
        let loads = if needs_no_source {
            loader.zeros()
        } else {
            loader.body_loads(&|point| equation.source(&exact, point, dimension))?
        };
        let prescribed = loader.interpolant(&exact)?;
        Ok(Self { name, exact, case: LoadCase { loads, prescribed } })
    }

    /// Adds the field's own traction on the patch's boundary, `flux(grad u) n`, to its loads.
    pub fn add_traction(&mut self, patch: &ScaledPatch, loader: &Loader<'_>, equation: Equation) -> Result<()> {
        let dimension = patch.dimension();
        let traction = |point, normal| {
            let (_, gradient) = self.exact.value_and_gradient(point, dimension)?;
            Ok(equation.flux(&gradient) * normal)
        };
        loader.add_traction(&patch.boundary, traction, &mut self.case.loads)
    }
}

fn admit_fields(patch: &ScaledPatch, field_count: usize, components: usize) -> Result<()> {
    let unknowns = patch.dof_handler.function_count * components;
    let points_on_a_cell = patch.samples.iter().map(CellValues::len).max().unwrap_or(0);
    let terms_for_a_field = points_on_a_cell * patch.dof_handler.numbers.items.len();
    if field_count * unknowns > MOST_VALUES || field_count * terms_for_a_field > MOST_TERMS {
        refuse!("{field_count} fields on {unknowns} unknowns are past the limit for one patch test");
    }
    Ok(())
}
