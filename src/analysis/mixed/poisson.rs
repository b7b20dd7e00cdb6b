//! Mixed Poisson on one mesh, for a chosen solution `u`, whose values on the boundary are natural data:
//!
//! ```text
//! (sigma, tau) - (u, div tau) = -<u, tau . n>        -(div sigma, v) = -(f, v)
//! ```

use crate::base::error::Result;
use crate::base::thresholds::ZERO_OF_A_SCALAR_MODE;
use crate::cell::Point;
use crate::element::{Element, Geometry};
use crate::fem::equation::FormulaField;
use crate::fem::mixed::FieldOperator::{Divergence, Value};
use crate::fem::mixed::{FieldSpace, Integrator, Pencil, ScalarSpace, SparseMatrix, Term, solve_saddle_point};
use crate::fem::vector::{Sample, VectorSpace};

pub(super) struct MixedPoisson<'a> {
    flux: &'a VectorSpace,
    scalar: ScalarSpace,
    /// `(sigma, tau)`
    pub mass: SparseMatrix,
    /// `-(div sigma, v)`
    coupling: SparseMatrix,
    /// Of the rule for loads and errors.
    degree: u32,
}

/// `sigma = -grad u`, with its divergence `f`.
pub(super) fn flux_of(u: &FormulaField, point: Point, dimension: usize) -> Result<Sample> {
    let [curvature, ..] = u.curvatures(point, dimension)?;
    let (_, gradient) = u.value_and_gradient(point, dimension)?;
    Ok(Sample { value: -gradient.row(0).transpose(), divergence: -curvature.trace() })
}

impl<'a> MixedPoisson<'a> {
    /// Loads and errors take a rule that is `extra_degree` above the products of the functions.
    pub fn new(flux: &'a VectorSpace, scalar: &Element, extra_degree: u32) -> Result<Self> {
        let scalar = ScalarSpace::new(flux.shared_mesh(), scalar, 1, Some(Geometry::Vertices))?;
        let degree = flux.degree_of_products().max(2 * scalar.degree());
        let integrator = Integrator::of_degree(&[flux, &scalar], degree)?;
        let mass = integrator.matrix(flux, &[Term::new(Value, 1.0, Value)], flux)?;
        let coupling = integrator.matrix(&scalar, &[Term::new(Value, -1.0, Divergence)], flux)?;
        Ok(Self { flux, scalar, mass, coupling, degree: degree + extra_degree })
    }

    pub fn size(&self) -> usize {
        self.flux.size() + self.scalar.size()
    }

    /// For each `u`, the unknowns of the flux and then those of the scalar. `None` if the system cannot be solved.
    pub fn solve(&self, solutions: &[&FormulaField]) -> Result<Option<Vec<Vec<f64>>>> {
        let loads = solutions.iter().map(|u| self.load(u)).collect::<Result<Vec<_>>>()?;
        solve_saddle_point(&self.mass, &self.coupling, &loads.iter().map(Vec::as_slice).collect::<Vec<_>>())
    }

    fn load(&self, u: &FormulaField) -> Result<Vec<f64>> {
        let on_the_boundary = self.flux.load_on_the_normal_part(|x| Ok(-u.at(x)?.x), self.degree)?;
        let dimension = self.flux.components();
        let source = |x: Point| Ok(vec![-flux_of(u, x, dimension)?.divergence]);
        Ok([on_the_boundary, self.integrator()?.load(&self.scalar, Value, &source)?].concat())
    }

    /// The norm of `u_h - u` in L2.
    pub fn error_in_the_scalar(&self, unknowns: &[f64], u: &FormulaField) -> Result<f64> {
        let of_the_scalar = &unknowns[self.flux.size()..];
        self.integrator()?.distance(&self.scalar, of_the_scalar, Value, &|x| Ok(vec![u.at(x)?.x]))
    }

    pub fn error_in_the_flux(&self, unknowns: &[f64], u: &FormulaField) -> Result<f64> {
        let sigma = |x: Point| Ok(flux_of(u, x, self.flux.components())?.value.as_slice().to_vec());
        self.integrator()?.distance(self.flux, unknowns, Value, &sigma)
    }

    pub fn error_in_the_divergence(&self, unknowns: &[f64], u: &FormulaField) -> Result<f64> {
        let f = |x: Point| Ok(vec![flux_of(u, x, self.flux.components())?.divergence]);
        self.integrator()?.distance(self.flux, unknowns, Divergence, &f)
    }

    /// The number of independent scalars on which no flux acts, for a mesh within the unit box.
    /// `None` if round-off hides it.
    pub fn scalar_mode_count(&self) -> Result<Option<usize>> {
        let scalar_mass = self.integrator()?.matrix(&self.scalar, &[Term::new(Value, 1.0, Value)], &self.scalar)?;
        let pencil = Pencil::of_schur_complement(self.mass.clone(), &self.coupling, scalar_mass)?;
        Ok(pencil.low_spectrum(ZERO_OF_A_SCALAR_MODE, 1.0, 0).ok().map(|spectrum| spectrum.kernel))
    }

    fn integrator(&self) -> Result<Integrator<'_>> {
        Integrator::of_degree(&[self.flux, &self.scalar], self.degree)
    }
}
