//! The greatest eigenvalue of an operator `T` that is symmetric in the product `x.My`, by Lanczos's method.
//!
//! The vectors `q, T q, T^2 q, ...` are made orthonormal, and in them `T` is a tridiagonal matrix. Its greatest
//! eigenvalue rises to that of `T`. See Parlett, The Symmetric Eigenvalue Problem, chapter 13.

use super::matrix::{SparseMatrix, dot};
use crate::fem::member_table::add_multiple;
use nalgebra::DMatrix;

/// Past this, a better shift gains more than further steps do.
const MOST_STEPS: usize = 30;

/// Vectors that are orthonormal in `x.My`.
#[derive(Clone)]
pub(super) struct Orthonormal<'a> {
    mass: &'a SparseMatrix,
    pub vectors: Vec<Vec<f64>>,
}

impl<'a> Orthonormal<'a> {
    pub fn new(mass: &'a SparseMatrix) -> Self {
        Self { mass, vectors: Vec::new() }
    }

    /// Takes out of a vector its parts along these, and returns the norm of the rest. Twice is enough, by Kahan's rule.
    pub fn remove_from(&self, vector: &mut [f64]) -> f64 {
        for _ in 0..2 {
            let weighted = self.mass.times(vector);
            for unit in &self.vectors {
                add_multiple(vector, -dot(unit, &weighted), unit);
            }
        }
        dot(vector, &self.mass.times(vector)).sqrt()
    }

    /// Adds what is new in a vector.
    pub fn extend_by(&mut self, mut vector: Vec<f64>) {
        let norm = self.remove_from(&mut vector);
        self.vectors.push(vector.iter().map(|entry| entry / norm).collect());
    }
}

/// An approximate eigenpair. Some eigenvalue lies within `residual` of `value`.
pub(super) struct RitzPair {
    pub value: f64,
    pub vector: Vec<f64>,
    pub residual: f64,
}

/// The greatest eigenvalue outside the span of `locked`, as far as it is found. It stops early once `suffices` accepts
/// a value with its residual.
pub(super) fn greatest_eigenpair(
    operator: impl Fn(&[f64]) -> Vec<f64>,
    locked: &Orthonormal<'_>,
    start: Vec<f64>,
    suffices: impl Fn(f64, f64) -> bool,
) -> RitzPair {
    let first = locked.vectors.len();
    let most_steps = MOST_STEPS.min(start.len() - first);
    let mut tridiagonal = DMatrix::zeros(most_steps, most_steps);
    let mut basis = locked.clone();
    basis.extend_by(start);
    let mut step = 0;
    loop {
        let newest = &basis.vectors[first + step];
        let mut next = operator(newest);
        tridiagonal[(step, step)] = dot(&next, &basis.mass.times(newest));
        let norm = basis.remove_from(&mut next);

        let eigen = tridiagonal.view((0, 0), (step + 1, step + 1)).into_owned().symmetric_eigen();
        let greatest = eigen.eigenvalues.imax();
        let value: f64 = eigen.eigenvalues[greatest];
        let residual = (norm * eigen.eigenvectors[(step, greatest)]).abs();
        if suffices(value, residual) || step + 1 == most_steps || !norm.is_normal() {
            let mut vector = vec![0.0; next.len()];
            for (&share, unit) in eigen.eigenvectors.column(greatest).iter().zip(&basis.vectors[first..]) {
                add_multiple(&mut vector, share, unit);
            }
            return RitzPair { value, vector, residual };
        }
        tridiagonal[(step + 1, step)] = norm;
        tridiagonal[(step, step + 1)] = norm;
        basis.vectors.push(next.iter().map(|entry| entry / norm).collect());
        step += 1;
    }
}
