//! The three tests for one equation, on one patch with one numbering.
//!
//! Take a polynomial `u`, with the source and the tractions that it needs. A sound element has `u` in its space and
//! integrates the forces of its flux rightly, so `u` solves the discrete problem as well. Test A puts `u` into the
//! equations. Test B solves for the interior, and test C for all but the rigid motions, so these two also show whether
//! `u` is the only solution.
//!
//! | test | prescribed | loads | measured |
//! | --- | --- | --- | --- |
//! | A | every unknown | the source | `K u - f` at the interior unknowns |
//! | B | the unknowns on the boundary | the source | `u_h - u` and its gradient |
//! | C | one value for each rigid motion | the source and the tractions | `u_h - u` and its gradient |
//!
//! For a plate the tractions are moments and shear forces, and the curvature is measured too.

use super::edge_loads::{EdgeLoads, EdgeSlope};
use super::fields::{PolynomialField, SolvedField, polynomial_fields};
use super::finding::{PatchTest, PatchWitness, Standing, TestFinding, Undecided};
use super::options::PatchOptions;
use super::plate_errors::PlateSolutions;
use super::scaled_patch::ScaledPatch;
use super::supports::{all_but_the_modes, boundary_unknowns, fewest_supports};
use super::tolerance::{Judgement, largest_magnitude};
use crate::base::error::{Result, refuse};
use crate::base::thresholds::PATCH_TIE;
use crate::fem::cell_values::CellValues;
use crate::fem::dependence::zero_function;
use crate::fem::equation::Equation;
use crate::fem::field::Field;
use crate::fem::loads::Loader;
use crate::fem::solver::{LoadCase, Outcome, solve};
use crate::fem::sparse::Sparse;

pub(super) struct Experiment<'a> {
    patch: &'a ScaledPatch,
    equation: Equation,
    options: &'a PatchOptions,
    loader: Loader<'a>,
    /// For each row. They make values and derivatives comparable.
    units: Vec<f64>,
}

impl<'a> Experiment<'a> {
    pub fn new(patch: &'a ScaledPatch, equation: Equation, options: &'a PatchOptions) -> Result<Self> {
        let loader = Loader::new(&patch.dof_handler, equation.components(), Some(options.order))?;
        Ok(Self { patch, equation, options, loader, units: patch.units(equation.components()) })
    }

    /// Adds the findings of A, B and C in turn, so that an error in one test does not lose those before it.
    pub fn run(&self, findings: &mut Vec<TestFinding>) -> Result<()> {
        let fields = self.fields()?;
        let stiffness = self.patch.dof_handler.stiffness(self.equation, &self.options.settings.rule)?;
        self.run_on(&stiffness, fields, findings)
    }

    pub fn fields(&self) -> Result<Vec<PolynomialField>> {
        polynomial_fields(self.patch, &self.loader, self.equation, self.options.order)
    }

    /// The same with a stiffness matrix from anywhere.
    pub fn run_on(
        &self,
        stiffness: &Sparse,
        fields: Vec<PolynomialField>,
        findings: &mut Vec<TestFinding>,
    ) -> Result<()> {
        let on_boundary = boundary_unknowns(self.patch, &self.loader, self.equation.components())?;
        findings.push(self.interior_residual(stiffness, &fields, &on_boundary)?);
        findings.push(self.solve_from_boundary_values(stiffness, &fields, &on_boundary)?);
        findings.push(self.solve_from_tractions(stiffness, fields)?);
        Ok(())
    }

    /// Test A. The internal modes have no value to prescribe, so they are solved for.
    fn interior_residual(
        &self,
        stiffness: &Sparse,
        fields: &[PolynomialField],
        on_boundary: &[bool],
    ) -> Result<TestFinding> {
        let is_fixed = all_but_the_modes(&self.patch.dof_handler, self.equation.components());
        let all_are_on_the_boundary = is_fixed == on_boundary;
        if all_are_on_the_boundary {
            refuse!("the patch has no interior unknown, so tests A and B would test nothing");
        }
        let residual = |(field, solution): (&PolynomialField, &Field)| {
            relative_residual(stiffness, &self.units, &solution.values, &field.case, &is_fixed, on_boundary)
        };
        let residuals = |solutions: &[Field]| Ok(fields.iter().zip(solutions).map(residual).collect());
        self.solve_and_judge(PatchTest::A, stiffness, &is_fixed, fields, residuals)
    }

    /// Test B.
    fn solve_from_boundary_values(
        &self,
        stiffness: &Sparse,
        fields: &[PolynomialField],
        on_boundary: &[bool],
    ) -> Result<TestFinding> {
        self.solve_and_judge(PatchTest::B, stiffness, on_boundary, fields, |solutions| self.errors(fields, solutions))
    }

    /// Test C.
    fn solve_from_tractions(&self, stiffness: &Sparse, mut fields: Vec<PolynomialField>) -> Result<TestFinding> {
        if self.equation.order() == 2 {
            return self.solve_from_moments(stiffness, &fields);
        }
        for field in &mut fields {
            field.add_traction(self.patch, &self.loader, self.equation)?;
        }
        self.solve_on_the_fewest_supports(stiffness, &fields)
    }

    /// Test C of a plate. It fails only if it does with every way to load an edge.
    fn solve_from_moments(&self, stiffness: &Sparse, fields: &[PolynomialField]) -> Result<TestFinding> {
        let edge_loads = EdgeLoads { patch: self.patch, loader: &self.loader, equation: self.equation };
        let solve_with = |slope: EdgeSlope, fields: &[PolynomialField]| -> Result<TestFinding> {
            let mut loaded = fields.to_vec();
            loaded.iter_mut().try_for_each(|field| edge_loads.add_to(field, slope))?;
            let mut finding = self.solve_on_the_fewest_supports(stiffness, &loaded)?;
            if let PatchWitness::Exact { edge_slope, .. } = &mut finding.witness {
                *edge_slope = Some(slope);
            }
            Ok(finding)
        };
        let of_constant_curvature = &fields[..fields.partition_point(|field| field.name.monomial.degree() <= 2)];
        let mut failures = Vec::new();
        for slope in edge_loads.slopes_to_try() {
            let finding = solve_with(slope, fields)?;
            if finding.witness.standing() == Standing::Pass {
                return Ok(finding);
            }
            // A witness of higher degree is to come from a load that is right for constant curvature.
            let fails_below = solve_with(slope, of_constant_curvature)?.witness.standing() != Standing::Pass;
            failures.push((fails_below, finding));
        }
        let least_bad =
            failures.into_iter().min_by_key(|(fails_below, finding)| (finding.witness.standing(), *fails_below));
        Ok(least_bad.expect("the slope of the functions is always tried").1)
    }

    fn solve_on_the_fewest_supports(&self, stiffness: &Sparse, fields: &[PolynomialField]) -> Result<TestFinding> {
        let supports = fewest_supports(&self.loader, self.equation, &self.units)?;
        self.solve_and_judge(PatchTest::C, stiffness, &supports, fields, |solutions| self.errors(fields, solutions))
    }

    fn errors(&self, fields: &[PolynomialField], solutions: &[Field]) -> Result<Vec<f64>> {
        let pairs: Vec<_> = solutions.iter().zip(fields.iter().map(|field| &field.exact)).collect();
        self.patch.relative_errors(&pairs, self.equation)
    }

    /// Solves for all the fields with one factorisation. `errors_of` measures their solutions.
    fn solve_and_judge(
        &self,
        test: PatchTest,
        stiffness: &Sparse,
        is_fixed: &[bool],
        fields: &[PolynomialField],
        errors_of: impl Fn(&[Field]) -> Result<Vec<f64>>,
    ) -> Result<TestFinding> {
        let cases: Vec<&LoadCase> = fields.iter().map(|field| &field.case).collect();
        match solve(&self.patch.dof_handler, stiffness.clone(), is_fixed, &cases) {
            Ok(Outcome::Solved { solutions, least_eigenvalue }) => {
                let solutions: Vec<Field> = solutions.into_iter().map(|values| self.patch.field(values)).collect();
                let errors = errors_of(&solutions)?;
                let mut solved = Vec::new();
                for ((field, solution), error) in fields.iter().zip(solutions).zip(errors) {
                    solved.push(SolvedField { field, solution, error });
                }
                let imbalance = || {
                    largest_magnitude(
                        fields.iter().map(|field| imbalance(stiffness, &self.units, &field.case, is_fixed)),
                    )
                };
                Ok(self.judge(test, &solved, least_eigenvalue, imbalance))
            }
            // With such a basis neither a singular matrix nor an error shows a fault of the element.
            _ if self.patch.tolerance.round_off_can_stop_the_solver() => {
                Ok(self.unsolved(test, Undecided::IllConditioned { test }))
            }
            Ok(Outcome::Singular(null_vector)) => self.singular(test, self.patch.field(null_vector), is_fixed),
            Err(error) => Err(error),
        }
    }

    fn judge(
        &self,
        test: PatchTest,
        solved: &[SolvedField<'_>],
        least_eigenvalue: f64,
        imbalance: impl FnOnce() -> f64,
    ) -> TestFinding {
        let error = largest_magnitude(solved.iter().map(|one| one.error));
        // Of fields that tie the first is taken, so that round-off does not choose the witness.
        let worst = solved.iter().find(|one| one.error >= PATCH_TIE * error).unwrap_or(&solved[0]);
        // The error of test A is a residual already.
        let imbalance = || if test == PatchTest::A { error } else { imbalance() };
        let tolerance = &self.patch.tolerance;
        let judgement = tolerance.judge(error, least_eigenvalue);
        let is_negligible = |error: f64| tolerance.judge(error, least_eigenvalue) == Judgement::Negligible;
        let plate = (self.equation.order() == 2 && test != PatchTest::A)
            .then(|| PlateSolutions::new(self.patch, self.equation, solved, is_negligible));
        let witness = match tolerance.allow_for_matrix_noise(judgement, imbalance, least_eigenvalue) {
            Judgement::Negligible => self.witness_of_no_error(test),
            Judgement::Defect if test == PatchTest::A => {
                PatchWitness::Residual { field: worst.field.name, residual: error }
            }
            Judgement::Defect => {
                let field = worst.field.name;
                let unknown = plate.as_ref().and_then(|plate| plate.worst_unknown(field.monomial, is_negligible));
                PatchWitness::WrongSolution { field, error, unknown }
            }
            Judgement::PerhapsRoundOff => PatchWitness::Undecided(Undecided::IllConditioned { test }),
            Judgement::PerhapsRounding => PatchWitness::Undecided(Undecided::TooFewDigits { test, error }),
        };
        // In a pass only round-off says which field is the worst, so the last is drawn.
        let drawn = if witness.standing() == Standing::Pass { &solved[solved.len() - 1] } else { worst };
        let picture = self.patch.picture(drawn.solution.clone(), Some(drawn.field.exact.clone()));
        TestFinding { test, error: Some(error), witness, picture, plate }
    }

    /// A solution cannot be a field that the element does not hold, however close it comes. A residual can vanish.
    fn witness_of_no_error(&self, test: PatchTest) -> PatchWitness {
        if test != PatchTest::A
            && let Some(element) = self.patch.element_below_order(self.options.order)
        {
            return PatchWitness::Undecided(Undecided::DegreeBelowOrder { element: element.name().to_owned() });
        }
        PatchWitness::Exact { digits: self.patch.rounded_digits(), edge_slope: None }
    }

    fn singular(&self, test: PatchTest, null_vector: Field, is_fixed: &[bool]) -> Result<TestFinding> {
        // A basis that is built on each cell is dual to its unknowns there, and so independent.
        let may_be_dependent = !self.patch.samples.iter().all(CellValues::is_built_per_cell);
        let zero = if may_be_dependent { zero_function(&null_vector, self.equation, is_fixed)? } else { None };
        let in_units = self.in_units(&null_vector);
        let picture = self.patch.picture(null_vector, None);
        let witness = match zero {
            Some(zero) => PatchWitness::Dependence(zero.as_dependence(&picture.mesh)),
            None => PatchWitness::Mechanism(in_units.as_mechanism(&picture.mesh)),
        };
        Ok(TestFinding::unsolved(test, witness, picture))
    }

    /// With 1 as the largest coefficient. A derivative is not then the largest merely because its cell is small.
    fn in_units(&self, motion: &Field) -> Field {
        let values: Vec<f64> = motion.values.iter().zip(&self.units).map(|(value, unit)| value / unit).collect();
        let largest = largest_magnitude(values.iter().copied());
        self.patch.field(values.iter().map(|value| value / largest).collect())
    }

    pub fn unsolved(&self, test: PatchTest, reason: Undecided) -> TestFinding {
        let at_rest = self.patch.picture(self.patch.field(self.loader.zeros()), None);
        TestFinding::unsolved(test, PatchWitness::Undecided(reason), at_rest)
    }
}

/// The relative residual that the field itself leaves in all the equations that are solved.
fn imbalance(stiffness: &Sparse, units: &[f64], case: &LoadCase, is_fixed: &[bool]) -> f64 {
    let every_row = vec![true; is_fixed.len()];
    relative_residual(stiffness, units, &case.prescribed, case, &every_row, is_fixed)
}

/// The largest of `|K u - f|` at the interior unknowns, over the field's size times the largest diagonal stiffness.
///
/// Test A fixes every unknown. The other rows are those of modes, whose scale is arbitrary, and they are left out.
///
/// With the units `S`, the system is taken as `(S K S) (u / S) = S f`, in which forces and moments weigh alike.
fn relative_residual(
    stiffness: &Sparse,
    units: &[f64],
    u: &[f64],
    case: &LoadCase,
    is_fixed: &[bool],
    on_boundary: &[bool],
) -> f64 {
    let forces = stiffness.times(u);
    let interior = (0..u.len()).filter(|&row| is_fixed[row] && !on_boundary[row]);
    let residual = largest_magnitude(interior.map(|row| units[row] * (forces[row] - case.loads[row])));

    let diagonal = stiffness.diagonal().zip(units).map(|(entry, unit)| entry * unit * unit);
    let diagonal_of_unknowns = diagonal.zip(is_fixed).filter_map(|(entry, &fixed)| fixed.then_some(entry));
    let stiffest = diagonal_of_unknowns.map(f64::abs).fold(0.0, f64::max);
    let size =
        case.prescribed.iter().zip(units).map(|(value, unit)| value.abs() / unit).fold(f64::MIN_POSITIVE, f64::max);
    (residual / (stiffest * size).max(f64::MIN_POSITIVE)).min(f64::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// At the middle node of two springs of stiffness 1, where the field's size is 2 and the diagonal entry is 2.
    fn residual(u: [f64; 3]) -> f64 {
        let stiffness =
            Sparse { starts: vec![0, 2, 4, 5], rows: vec![0, 1, 1, 2, 2], values: vec![1.0, -1.0, 2.0, -1.0, 1.0] };
        let case = LoadCase { loads: vec![0.0; 3], prescribed: vec![0.0, 1.0, 2.0] };
        relative_residual(&stiffness, &[1.0; 3], &u, &case, &[true; 3], &[true, false, true])
    }

    #[test]
    fn only_the_interior_must_be_in_equilibrium() {
        assert_eq!(residual([0.0, 1.0, 2.0]), 0.0);
        assert_eq!(residual([0.0, 1.5, 2.0]), 0.25);
    }

    #[test]
    fn a_residual_that_is_no_number_is_not_zero() {
        assert!(residual([0.0, f64::NAN, 2.0]) > 1.0);
    }
}
