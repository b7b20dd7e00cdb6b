//! Tests A and B on one numbered patch, which lies in the unit box.

use super::fields::PatchField;
use super::verdict::Measurement;
use crate::analysis::mixed::maxwell::{Maxwell, sample_of};
use crate::analysis::mixed::poisson::{MixedPoisson, flux_of};
use crate::base::error::Result;
use crate::base::pseudo_random::signed_fraction;
use crate::base::thresholds::{
    FIELD_PATCH_CONDITION_MARGIN, PATCH_ASSEMBLY_ROUND_OFF, PATCH_POSSIBLE_ROUNDING_GAIN, PATCH_ROUND_OFF,
};
use crate::cell::Point;
use crate::element::Element;
use crate::fem::equation::FormulaField;
use crate::fem::mixed::{FieldOperator, FieldSpace, Integrator, SparseMatrix, solve_definite};
use crate::fem::vector::{Sample, VectorSpace};

pub(super) struct Experiment<'a> {
    space: &'a VectorSpace,
    fields: Vec<(PatchField, FormulaField)>,
    order: u32,
    /// The highest degree of a field in the reference coordinates.
    degree: u32,
    /// It turns a norm in L2 into a root mean square.
    root_of_the_measure: f64,
}

impl<'a> Experiment<'a> {
    pub fn new(space: &'a VectorSpace, fields: &[PatchField], order: u32) -> Result<Self> {
        let fields = fields.iter().map(|&field| Ok((field, field.formulas()?))).collect::<Result<_>>()?;
        let degree = order * space.map().exact_basis().highest_degree();
        Ok(Self { space, fields, order, degree, root_of_the_measure: space.mesh().measure()?.sqrt() })
    }

    /// Tests A and B, of mixed Poisson with this scalar or else of Maxwell.
    pub fn run(&self, pair: Option<&Element>) -> Result<[Measurement; 2]> {
        let (noise, solved) = match pair {
            Some(scalar) => self.solve_mixed_poisson(scalar)?,
            None => self.solve_maxwell()?,
        };
        let held = match self.space.cell_that_cannot_turn()? {
            Some(cell) => Measurement::CannotTurn(self.space.mesh().label(cell)),
            None => Measurement::Errors { errors: self.interpolate()?, noise },
        };
        Ok([held, solved])
    }

    /// The distance of each vector field from its interpolant.
    fn interpolate(&self) -> Result<Vec<(PatchField, f64)>> {
        let dimension = self.space.components();
        let has_a_vector = |field: PatchField| match field {
            PatchField::Potential(power) => power.degree() > 0,
            PatchField::Field(..) => true,
            PatchField::Magnetisation(..) => false,
        };
        let fields: Vec<_> = self.fields.iter().filter(|(field, _)| has_a_vector(*field)).collect();
        let sample = |(field, u): &(PatchField, FormulaField), x: Point| -> Result<Sample> {
            if matches!(field, PatchField::Potential(_)) {
                flux_of(u, x, dimension)
            } else {
                sample_of(u, x, dimension)
            }
        };
        let interpolants =
            self.space.interpolate(|x| fields.iter().map(|one| sample(one, x)).collect(), self.degree)?;

        let integrator = Integrator::of_degree(&[self.space], 2 * self.space.degree().max(self.degree))?;
        let mut errors = Vec::new();
        for (one, interpolant) in fields.iter().zip(&interpolants) {
            let exact = |x: Point| Ok(sample(one, x)?.value.as_slice().to_vec());
            let distance = integrator.distance(self.space, interpolant, FieldOperator::Value, &exact)?;
            errors.push((one.0, distance / self.root_of_the_measure));
        }
        Ok(errors)
    }

    /// The flux must be exact. So must a constant `u`; of any other, the scalar is only a projection.
    /// The number is the error that round-off in the flux's basis could explain.
    fn solve_mixed_poisson(&self, scalar: &Element) -> Result<(f64, Measurement)> {
        let problem = MixedPoisson::new(self.space, scalar, self.degree_above_the_products())?;
        let noise = round_off_of(&problem.mass)?;
        let potentials: Vec<&FormulaField> = self.fields.iter().map(|(_, u)| u).collect();
        let Some(solutions) = problem.solve(&potentials)? else {
            return Ok((noise, Measurement::Unsolved { scalar_modes: problem.scalar_mode_count()?.unwrap_or(0) }));
        };
        let mut errors = Vec::new();
        for ((field, u), unknowns) in self.fields.iter().zip(&solutions) {
            let mut error = problem.error_in_the_flux(unknowns, u)?;
            if field.power().degree() == 0 {
                error = error.hypot(problem.error_in_the_scalar(unknowns, u)?);
            }
            errors.push((*field, error / self.root_of_the_measure));
        }
        let of_rounded_digits = |digits: u8| PATCH_POSSIBLE_ROUNDING_GAIN * 0.1f64.powi(digits.into());
        Ok((
            noise,
            Measurement::Errors { errors, noise: noise + scalar.precision().digits.map_or(0.0, of_rounded_digits) },
        ))
    }

    /// As cells shrink, the curl term holds down every field that has a curl. So of the answer to a magnetisation of the
    /// highest degree, only the part without one spoils the order.
    fn solve_maxwell(&self) -> Result<(f64, Measurement)> {
        let problem = Maxwell::new(self.space, self.degree_above_the_products())?;
        let noise = round_off_of(&problem.matrix)?;
        let unsolved = Ok((noise, Measurement::Unsolved { scalar_modes: 0 }));
        let case = |(field, data): &(PatchField, FormulaField)| match field {
            PatchField::Magnetisation(..) => problem.magnetised(data),
            _ => problem.case_of(data),
        };
        let cases = self.fields.iter().map(case).collect::<Result<Vec<_>>>()?;
        let Some(solutions) = problem.solve(&cases)? else { return unsolved };

        let zero = FormulaField::default();
        let mut errors = Vec::new();
        for ((field, data), unknowns) in self.fields.iter().zip(solutions) {
            let u = if matches!(field, PatchField::Magnetisation(..)) { &zero } else { data };
            let mut error = problem.error(&unknowns, u)? / self.root_of_the_measure;
            if error > PATCH_ROUND_OFF && field.power().degree() == self.order {
                let Some(part) = problem.part_without_a_curl(unknowns)? else { return unsolved };
                error = problem.error(&part, u)? / self.root_of_the_measure;
            }
            errors.push((*field, error));
        }
        Ok((noise, Measurement::Errors { errors, noise }))
    }

    /// What a rule needs for the product of a field with a function, beyond that of two functions.
    fn degree_above_the_products(&self) -> u32 {
        self.degree.saturating_sub(self.space.degree())
    }
}

/// The error that round-off could cause in solving with a definite matrix. With its diagonal scaled to 1, the size of
/// the answer to an irregular load estimates its condition.
fn round_off_of(matrix: &SparseMatrix) -> Result<f64> {
    let scales: Vec<f64> = matrix.diagonal().into_iter().map(f64::sqrt).collect();
    let load: Vec<f64> = scales.iter().enumerate().map(|(row, scale)| scale * signed_fraction(row)).collect();
    let Some(answers) = solve_definite(matrix, &[&load])? else { return Ok(f64::INFINITY) };
    let condition = answers[0].iter().zip(&scales).map(|(entry, scale)| (entry * scale).abs()).fold(1.0, f64::max);
    Ok(FIELD_PATCH_CONDITION_MARGIN * PATCH_ASSEMBLY_ROUND_OFF * condition)
}
