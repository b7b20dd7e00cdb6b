//! The test on one mesh, after Chapelle and Bathe, The inf-sup test, Computers & Structures 47 (1993).
//!
//! ```text
//! A = (grad u, grad v),  B = (div u, q),  M = (p, q),      B A^-1 B^T q = lambda M q
//! ```
//!
//! The velocity is zero on the boundary, and derivatives are taken cell by cell. `beta` is the root of the least
//! `lambda` above zero. A pressure with `lambda = 0` acts on no velocity: it is a constant, or a spurious mode.

use super::meshes::InfSupMesh;
use super::pair::Pair;
use crate::base::error::{Result, refuse};
use crate::base::thresholds::{CLEAR_PRESSURE_EIGENVALUE, DISTANCE_OF_A_CONSTANT_PRESSURE, ZERO_PRESSURE_EIGENVALUE};
use crate::element::Geometry;
use crate::fem::field::Field;
use crate::fem::mixed::FieldOperator::{Divergence, Gradient, Value};
use crate::fem::mixed::{FieldSpace, Integrator, Pencil, ScalarSpace, Term, dot, solve_definite};
use serde::Serialize;
use std::sync::Arc;

const VISCOSITY: [Term; 1] = [Term::new(Gradient, 1.0, Gradient)];
const CONSTRAINT: [Term; 1] = [Term::new(Value, 1.0, Divergence)];
const MASS: [Term; 1] = [Term::new(Value, 1.0, Value)];

/// There `A` has a rational integrand. Two more points along each axis give `beta` some five digits, instead of two.
const EXTRA_DEGREE_ON_DISTORTED_BOXES: u32 = 4;
/// About `beta^2` for a stable pair on a square.
pub(super) const TYPICAL_EIGENVALUE: f64 = 0.1;
/// With the plot of `beta`, these fill three rows of three.
const MOST_MODES_KEPT: usize = 8;

/// The test on one mesh.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InfSupLevel {
    /// The cells to a side, before any is cut.
    pub n: usize,
    /// The root of the least eigenvalue above zero. `None` if all are zero, as they may be on one cell.
    pub beta: Option<f64>,
    /// The number of independent pressures, besides the constant, that act on no velocity. `None` if no clear gap sets
    /// their eigenvalues apart from the others.
    pub spurious: Option<usize>,
    /// Those that are not on the boundary, in all components.
    pub velocity_unknowns: usize,
    /// All of them, since the pressure is free.
    pub pressure_unknowns: usize,
    /// The first few, if they were asked for.
    #[serde(skip)]
    pub(crate) spurious_modes: Vec<Field>,
    /// The pressure of `beta`.
    #[serde(skip)]
    pub(crate) weakest_mode: Option<Field>,
}

/// Why a mesh has no level.
#[derive(Clone, Copy, Debug)]
pub(super) enum Obstacle {
    /// `A` is singular, so the velocity has no norm.
    VelocityWithoutEnergy,
    /// Each cell has the constants, but they do not join.
    NoConstantPressure,
}

pub(super) enum Outcome<T> {
    Done(T),
    Stopped(Obstacle),
}

/// The eigenvalue problem of one mesh.
pub(super) struct Problem {
    pub pencil: Pencil,
    pressure: ScalarSpace,
    /// The pressure 1, if it acts on no velocity.
    idle_constant: Option<Vec<f64>>,
    velocity_unknowns: usize,
    pressure_unknowns: usize,
}

impl Problem {
    pub fn new(pair: &Pair, family: InfSupMesh, n: usize) -> Result<Outcome<Self>> {
        let mesh = Arc::new(family.build(pair.cell(), n)?);
        let velocity = pair.velocity_space_on(mesh.clone())?;
        let velocity = velocity.as_ref();
        // The pressure follows the velocity's map, and needs none of its own.
        let pressure = ScalarSpace::new(mesh, &pair.pressure, 1, Some(Geometry::Vertices))?;
        let extra_degree = if family.is_affine_for(pair.cell()) { 0 } else { EXTRA_DEGREE_ON_DISTORTED_BOXES };
        let degree = 2 * velocity.degree().max(pressure.degree()) + extra_degree;
        let integrator = Integrator::of_degree(&[velocity, &pressure], degree)?;

        let free = velocity.free_numbers()?;
        let a = integrator.matrix(velocity, &VISCOSITY, velocity)?.restricted(Some(&free), Some(&free));
        let b = integrator.matrix(&pressure, &CONSTRAINT, velocity)?.restricted(None, Some(&free));
        let m = integrator.matrix(&pressure, &MASS, &pressure)?;
        let pressure_unknowns = m.row_count();

        let one = |_| Ok(vec![1.0]);
        let Some(projections) = solve_definite(&m, &[&integrator.load(&pressure, Value, &one)?])? else {
            refuse!("{} cannot be a pressure: its functions are not independent", pair.pressure.label());
        };
        let constant = &projections[0];
        let tolerance = DISTANCE_OF_A_CONSTANT_PRESSURE.max(pair.pressure.precision().tolerance);
        if integrator.distance(&pressure, constant, Value, &one)? > tolerance {
            return Ok(Outcome::Stopped(Obstacle::NoConstantPressure));
        }

        // A velocity whose flux jumps from cell to cell feels even a constant pressure.
        let force = b.transpose_times(constant);
        let Some(responses) = solve_definite(&a, &[&force])? else {
            return Ok(Outcome::Stopped(Obstacle::VelocityWithoutEnergy));
        };
        let idle_constant = (dot(&force, &responses[0]) < ZERO_PRESSURE_EIGENVALUE).then(|| constant.clone());

        let pencil = Pencil::of_schur_complement(a, &b, m)?;
        Ok(Outcome::Done(Self { pencil, pressure, idle_constant, velocity_unknowns: free.len(), pressure_unknowns }))
    }
}

pub(super) fn measure(pair: &Pair, family: InfSupMesh, n: usize, wants_modes: bool) -> Result<Outcome<InfSupLevel>> {
    let Problem { pencil, pressure, idle_constant, velocity_unknowns, pressure_unknowns } =
        match Problem::new(pair, family, n)? {
            Outcome::Done(problem) => problem,
            Outcome::Stopped(obstacle) => return Ok(Outcome::Stopped(obstacle)),
        };
    let mut spectrum = pencil.low_spectrum(ZERO_PRESSURE_EIGENVALUE, TYPICAL_EIGENVALUE, 1)?;
    let weakest = spectrum.eigenpairs.pop();
    let has_a_clear_gap = weakest.as_ref().is_none_or(|pair| pair.value > CLEAR_PRESSURE_EIGENVALUE);
    let spurious = spectrum.kernel.checked_sub(usize::from(idle_constant.is_some())).filter(|_| has_a_clear_gap);
    let modes = match spurious {
        Some(count @ 1..) if wants_modes => {
            pencil.kernel_vectors(ZERO_PRESSURE_EIGENVALUE, idle_constant.as_deref(), count.min(MOST_MODES_KEPT))?
        }
        _ => Vec::new(),
    };

    let dof_handler = Arc::new(pressure.dof_handler);
    let as_a_field = |values: Vec<f64>| Field { dof_handler: dof_handler.clone(), values };
    Ok(Outcome::Done(InfSupLevel {
        n,
        beta: weakest.as_ref().map(|pair| pair.value.sqrt()),
        spurious,
        velocity_unknowns,
        pressure_unknowns,
        spurious_modes: modes.into_iter().map(as_a_field).collect(),
        weakest_mode: weakest.map(|pair| as_a_field(pair.vector)),
    }))
}

impl InfSupLevel {
    pub(crate) fn has_spurious_modes(&self) -> bool {
        self.spurious.is_some_and(|count| count > 0)
    }
}
