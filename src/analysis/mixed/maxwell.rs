//! The definite Maxwell problem on one mesh, with the tangential part given on the boundary:
//!
//! ```text
//! (curl u, curl v) + (u, v) = (f, v) - (m, curl v)
//! ```
//!
//! The magnetisation `m` is zero but in the patch test.

use crate::base::error::Result;
use crate::base::thresholds::{CURL_PENALTY, CURL_PENALTY_STEPS};
use crate::cell::Point;
use crate::fem::equation::FormulaField;
use crate::fem::mixed::FieldOperator::{Curl, Value};
use crate::fem::mixed::{FieldSpace, Integrator, SparseMatrix, Term, solve_definite};
use crate::fem::vector::{Sample, VectorSpace};
use nalgebra::Vector3;

pub(super) const CURL_CURL: Term = Term::new(Curl, 1.0, Curl);
pub(super) const MASS: Term = Term::new(Value, 1.0, Value);

pub(super) struct Maxwell<'a> {
    space: &'a VectorSpace,
    /// The numbers of the unknowns that the boundary leaves free.
    pub free: Vec<usize>,
    /// Among all unknowns.
    pub matrix: SparseMatrix,
    /// Of the rule for loads and errors.
    degree: u32,
}

pub(super) struct LoadCase {
    load: Vec<f64>,
    /// The unknowns on the boundary, with zeros for the free ones.
    prescribed: Vec<f64>,
}

pub(super) fn numbers_not_in(is_fixed: &[bool]) -> Vec<usize> {
    (0..is_fixed.len()).filter(|&number| !is_fixed[number]).collect()
}

pub(super) fn sample_of(u: &FormulaField, point: Point, dimension: usize) -> Result<Sample> {
    let (value, gradient) = u.value_and_gradient(point, dimension)?;
    Ok(Sample { value, divergence: gradient.trace() })
}

fn curl_of(u: &FormulaField, point: Point, dimension: usize) -> Result<Vector3<f64>> {
    let (_, gradient) = u.value_and_gradient(point, dimension)?;
    let spin = gradient - gradient.transpose();
    Ok(Vector3::new(spin[(2, 1)], spin[(0, 2)], spin[(1, 0)]))
}

/// `f = curl curl u + u`, where `curl curl u = grad div u - laplace u`.
fn source_of(u: &FormulaField, point: Point, dimension: usize) -> Result<Vec<f64>> {
    let curvatures = u.curvatures(point, dimension)?;
    let value = u.at(point)?;
    let slope_of_the_divergence = |a: usize| (0..dimension).map(|b| curvatures[b][(a, b)]).sum::<f64>();
    Ok((0..dimension).map(|a| slope_of_the_divergence(a) - curvatures[a].trace() + value[a]).collect())
}

/// In the plane, a curl is along z, and that is its one entry.
fn entries_of_a_curl(curl: Vector3<f64>, dimension: usize) -> Vec<f64> {
    if dimension == 2 { vec![curl.z] } else { curl.as_slice().to_vec() }
}

impl<'a> Maxwell<'a> {
    /// Loads and errors take a rule that is `extra_degree` above the products of the functions.
    pub fn new(space: &'a VectorSpace, extra_degree: u32) -> Result<Self> {
        let free = numbers_not_in(&space.on_the_tangential_part()?);
        let degree = space.degree_of_products();
        let matrix = Integrator::of_degree(&[space], degree)?.matrix(space, &[CURL_CURL, MASS], space)?;
        Ok(Self { space, free, matrix, degree: degree + extra_degree })
    }

    /// The source and the boundary data whose solution is `u`.
    pub fn case_of(&self, u: &FormulaField) -> Result<LoadCase> {
        let dimension = self.space.components();
        let mut prescribed = self.space.interpolate(|x| Ok(vec![sample_of(u, x, dimension)?]), self.degree)?.remove(0);
        for &number in &self.free {
            prescribed[number] = 0.0;
        }
        let load = self.integrator()?.load(self.space, Value, &|x| source_of(u, x, dimension))?;
        Ok(LoadCase { load, prescribed })
    }

    /// A magnetisation, with three components, and the source `f = curl m` that balances it. The solution is zero.
    pub fn magnetised(&self, m: &FormulaField) -> Result<LoadCase> {
        let dimension = self.space.components();
        let integrator = self.integrator()?;
        let of_the_source =
            integrator.load(self.space, Value, &|x| Ok(curl_of(m, x, dimension)?.as_slice().to_vec()))?;
        let of_the_magnet = integrator.load(self.space, Curl, &|x| Ok(entries_of_a_curl(m.at(x)?, dimension)))?;
        let load = of_the_source.iter().zip(of_the_magnet).map(|(source, magnet)| source - magnet).collect();
        Ok(LoadCase { load, prescribed: vec![0.0; self.space.size()] })
    }

    /// All unknowns, for each case. `None` if the system cannot be solved.
    pub fn solve(&self, cases: &[LoadCase]) -> Result<Option<Vec<Vec<f64>>>> {
        self.solve_with(&self.matrix, cases)
    }

    fn solve_with(&self, matrix: &SparseMatrix, cases: &[LoadCase]) -> Result<Option<Vec<Vec<f64>>>> {
        let on_the_free = |case: &LoadCase| -> Vec<f64> {
            let reactions = matrix.times(&case.prescribed);
            self.free.iter().map(|&number| case.load[number] - reactions[number]).collect()
        };
        let loads: Vec<Vec<f64>> = cases.iter().map(on_the_free).collect();
        let among_the_free = matrix.restricted(Some(&self.free), Some(&self.free));
        let solutions = solve_definite(&among_the_free, &loads.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
        let whole = |(case, solution): (&LoadCase, Vec<f64>)| {
            let mut unknowns = case.prescribed.clone();
            self.free.iter().zip(solution).for_each(|(&number, value)| unknowns[number] = value);
            unknowns
        };
        Ok(solutions.map(|solutions| cases.iter().zip(solutions).map(whole).collect()))
    }

    /// The projection of a field onto those without a curl, by repeating `w <- (M + penalty K)^-1 M w`.
    pub fn part_without_a_curl(&self, mut field: Vec<f64>) -> Result<Option<Vec<f64>>> {
        let space = self.space;
        let integrator = self.integrator()?;
        let mass = integrator.matrix(space, &[MASS], space)?;
        let penalised = integrator.matrix(space, &[Term::new(Curl, CURL_PENALTY, Curl), MASS], space)?;
        for _ in 0..CURL_PENALTY_STEPS {
            let case = LoadCase { load: mass.times(&field), prescribed: vec![0.0; space.size()] };
            let Some(mut solutions) = self.solve_with(&penalised, &[case])? else { return Ok(None) };
            field = solutions.remove(0);
        }
        Ok(Some(field))
    }

    /// The norm of `u_h - u` in L2.
    pub fn error(&self, unknowns: &[f64], u: &FormulaField) -> Result<f64> {
        self.integrator()?.distance(self.space, unknowns, Value, &|x| Ok(u.at(x)?.as_slice().to_vec()))
    }

    pub fn error_in_the_curl(&self, unknowns: &[f64], u: &FormulaField) -> Result<f64> {
        let dimension = self.space.components();
        let curl = |x: Point| Ok(entries_of_a_curl(curl_of(u, x, dimension)?, dimension));
        self.integrator()?.distance(self.space, unknowns, Curl, &curl)
    }

    fn integrator(&self) -> Result<Integrator<'_>> {
        Integrator::of_degree(&[self.space], self.degree)
    }
}
