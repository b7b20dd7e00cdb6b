//! The errors of a plate as papers give them: for fields and unknowns in the mesh's own coordinates.
//!
//! The tests run on the scaled patch, where `X = centre + radius x`. With `s = centre / radius`,
//!
//! ```text
//! X^a Y^b = radius^(a + b) (x + s_x)^a (y + s_y)^b,
//! ```
//!
//! which is a sum of fields that were solved for. The solution is linear in the field, and so is its error. A derivative
//! of order `k` by `X` is that by `x` over `radius^k`.

use super::fields::SolvedField;
use super::scaled_patch::ScaledPatch;
use super::tolerance::largest_magnitude;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::base::thresholds::PATCH_TIE;
use crate::element::map::position;
use crate::element::{Operator, Unknown};
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::{AXES, Equation, FormulaField};
use crate::fem::field::Field;
use crate::fem::loads::Loader;
use crate::mesh::Mesh;
use nalgebra::Vector3;
use serde::Serialize;
use std::sync::Arc;

/// The solutions of one test, for all its fields.
#[derive(Clone, Debug)]
pub(super) struct PlateSolutions {
    placed: Arc<Mesh>,
    centre: Vector3<f64>,
    radius: f64,
    equation: Equation,
    fields: Vec<Solution>,
}

#[derive(Clone, Debug)]
struct Solution {
    monomial: Monomial,
    found: Field,
    interpolant: Vec<f64>,
    is_exact: bool,
}

/// The errors for one field.
#[derive(Clone, Debug, Serialize)]
pub(super) struct FieldErrors {
    field: String,
    /// In any unknown, whatever its unit.
    largest_error: f64,
    /// The error's seminorm in H2, cell by cell, over that of the field.
    curvature_error: f64,
    /// Where the largest error is, and all unknowns there.
    at: Vec<f64>,
    unknowns: Vec<FoundValue>,
}

#[derive(Clone, Debug, Serialize)]
struct FoundValue {
    unknown: Operator,
    found: f64,
    expected: f64,
}

/// An unknown whose solution is not what it measures of the field.
#[derive(Clone, Debug)]
pub(crate) struct WrongUnknown {
    pub operator: Operator,
    pub is_a_moment: bool,
    pub point: Vec<f64>,
    pub expected: f64,
    pub error: f64,
}

/// A global unknown, as the first cell that has it sees it.
struct CellUnknown<'a> {
    cell: usize,
    number: usize,
    unknown: &'a Unknown,
}

impl PlateSolutions {
    pub fn new(
        patch: &ScaledPatch,
        equation: Equation,
        solved: &[SolvedField<'_>],
        is_negligible: impl Fn(f64) -> bool,
    ) -> Self {
        let solution = |one: &SolvedField<'_>| Solution {
            monomial: one.field.name.monomial,
            found: one.solution.clone(),
            interpolant: one.field.case.prescribed.clone(),
            is_exact: is_negligible(one.error),
        };
        let fields = solved.iter().map(solution).collect();
        Self { placed: patch.placed.clone(), centre: patch.centre, radius: patch.radius, equation, fields }
    }

    /// For each field that bends the plate.
    pub fn errors(&self) -> Result<Vec<FieldErrors>> {
        let bending = self.fields.iter().map(|field| field.monomial).filter(|monomial| monomial.degree() >= 2);
        bending.map(|monomial| self.errors_of(monomial)).collect()
    }

    /// Unknowns are weighed in the units of their cells, so that the patch's size does not choose the witness.
    pub fn worst_unknown(&self, field: Monomial, is_negligible: impl Fn(f64) -> bool) -> Option<WrongUnknown> {
        let units = self.dof_handler().units()?;
        let errors = self.errors_in_the_unknowns(field);
        let unknowns = self.unknowns();
        let worst = first_largest(&unknowns, |one| errors[one.number] / units[one.number]);
        if is_negligible(errors[worst.number].abs()) {
            return None;
        }
        Some(WrongUnknown {
            operator: worst.unknown.operator,
            is_a_moment: worst.unknown.site().is_none(),
            point: self.place_of(worst),
            expected: self.true_values(field).ok()?[worst.number],
            error: errors[worst.number] * self.scale(field, worst),
        })
    }

    fn errors_of(&self, field: Monomial) -> Result<FieldErrors> {
        let scaled_errors = self.errors_in_the_unknowns(field);
        let error_in = |one: &CellUnknown<'_>| scaled_errors[one.number] * self.scale(field, one);
        let true_values = self.true_values(field)?;
        let found_value = |one: &CellUnknown<'_>| FoundValue {
            unknown: one.unknown.operator,
            found: true_values[one.number] + error_in(one),
            expected: true_values[one.number],
        };
        let unknowns = self.unknowns();
        let worst = first_largest(&unknowns, error_in);
        let is_beside_it =
            |one: &&CellUnknown<'_>| one.cell == worst.cell && one.unknown.anchor() == worst.unknown.anchor();
        Ok(FieldErrors {
            field: field.display(&AXES),
            largest_error: largest_magnitude(unknowns.iter().map(error_in)),
            curvature_error: self.curvature_error(field)?,
            at: self.place_of(worst),
            unknowns: unknowns.iter().filter(is_beside_it).map(found_value).collect(),
        })
    }

    /// `(x + s_x)^a (y + s_y)^b`, as the weight of each solved field in it.
    fn terms(&self, field: Monomial) -> Vec<(f64, &Solution)> {
        let shifted = |axis: usize| {
            &Polynomial::variable(axis) + &Polynomial::constant(Number::from_f64(self.centre[axis] / self.radius))
        };
        let expanded = Polynomial::from(field).compose(&[shifted(0), shifted(1)]);
        let weighted = self.fields.iter().map(|term| (expanded.coefficient(&term.monomial).to_f64(), term));
        weighted.filter(|&(weight, _)| weight != 0.0).collect()
    }

    /// Lower terms that are solved exactly are left out. Far from the origin their round-off would swamp the rest.
    fn terms_with_an_error(&self, field: Monomial) -> Vec<(f64, &Solution)> {
        self.terms(field).into_iter().filter(|(_, term)| term.monomial == field || !term.is_exact).collect()
    }

    /// On the scaled patch.
    fn errors_in_the_unknowns(&self, field: Monomial) -> Vec<f64> {
        self.sum(&self.terms_with_an_error(field), |term, number| term.found.values[number] - term.interpolant[number])
    }

    fn curvature_error(&self, field: Monomial) -> Result<f64> {
        let distance = |values: Vec<f64>, terms: &[(f64, &Solution)]| {
            let texts = terms.iter().map(|(weight, term)| format!("({weight:e})*{}", term.monomial.display(&AXES)));
            let polynomial = FormulaField::with_components(1, &[(0, join(texts, " + "))])?;
            let solution = Field { dof_handler: self.dof_handler().clone(), values };
            solution.errors(&polynomial, self.equation).map(|errors| errors.h2.unwrap_or_default())
        };
        let terms = self.terms_with_an_error(field);
        let error = distance(self.sum(&terms, |term, number| term.found.values[number]), &terms)?;
        let size = distance(vec![0.0; self.dof_handler().function_count], &self.terms(field))?;
        Ok(error / size)
    }

    fn sum(&self, terms: &[(f64, &Solution)], entry: impl Fn(&Solution, usize) -> f64) -> Vec<f64> {
        let at = |number: usize| terms.iter().map(|(weight, term)| weight * entry(term, number)).sum();
        (0..self.dof_handler().function_count).map(at).collect()
    }

    /// They are measured where the patch lies, so that a zero stays one.
    fn true_values(&self, field: Monomial) -> Result<Vec<f64>> {
        let scaled = self.dof_handler();
        let elements: Vec<_> = scaled.mapped_elements.iter().map(|mapped| mapped.element.clone()).collect();
        let element_of_cell: Vec<u8> =
            (0..self.placed.cell_count()).map(|cell| scaled.mapped_index(cell) as u8).collect();
        let placed = DofHandler::new(self.placed.clone(), &elements, &element_of_cell, None)?;
        let formula = FormulaField::with_components(1, &[(0, field.display(&AXES))])?;
        Loader::new(&placed, 1, Some(field.degree()))?.interpolant(&formula)
    }

    /// From the scaled patch to the mesh's own coordinates.
    fn scale(&self, field: Monomial, of: &CellUnknown<'_>) -> f64 {
        self.radius.powi(field.degree() as i32 - of.unknown.operator.order() as i32)
    }

    fn dof_handler(&self) -> &Arc<DofHandler> {
        &self.fields[0].found.dof_handler
    }

    fn unknowns(&self) -> Vec<CellUnknown<'_>> {
        let dof_handler = self.dof_handler();
        let mut is_listed = vec![false; dof_handler.function_count];
        let mut unknowns = Vec::new();
        for (cell, numbers) in dof_handler.numbers.iter().enumerate() {
            for (unknown, &number) in dof_handler.mapped_element_on(cell).element.unknowns().iter().zip(numbers) {
                if !std::mem::replace(&mut is_listed[number as usize], true) {
                    unknowns.push(CellUnknown { cell, number: number as usize, unknown });
                }
            }
        }
        unknowns
    }

    fn place_of(&self, one: &CellUnknown<'_>) -> Vec<f64> {
        let shape_values = self.placed.shape(one.cell).tabulator().at(&[one.unknown.position()]);
        let nodes: Vec<_> = self.placed.points(one.cell).collect();
        self.placed.snapped(one.cell, position(&shape_values, 0, &nodes))[..self.placed.dimension()].to_vec()
    }
}

/// Of those that tie the first is taken, so that round-off does not choose.
fn first_largest<T>(items: &[T], size: impl Fn(&T) -> f64) -> &T {
    let largest = largest_magnitude(items.iter().map(&size));
    items.iter().find(|item| size(item).abs() >= PATCH_TIE * largest).unwrap_or(&items[0])
}
