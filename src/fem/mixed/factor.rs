//! The factorisation `F = L D L^T` of a symmetric matrix that need not be definite, by `faer`.
//!
//! It does not pivot, so it is never trusted for having gone through. A step of refinement for `K x = b` multiplies the
//! error by `E = I - F^-1 K`. If that shrinks every error, no matrix between `F` and `K` is singular. Then refinement
//! solves the system, and by Sylvester's law `K` has as many negative eigenvalues as `D` has negative entries.

use super::matrix::{SparseMatrix, dot};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::pseudo_random::signed_fraction;
use crate::base::thresholds::{REFINED_CORRECTION_SHARE, STEPS_TO_EARN_TRUST, TRUSTED_ERROR_SHARE};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::supernodal::SupernodalLdltRef;
use faer::sparse::linalg::cholesky::{
    LdltRef, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::{Conj, MatMut, Par, Side};

/// Each step gains a digit, so these reach the machine's precision.
const MOST_REFINEMENTS: usize = 2 * STEPS_TO_EARN_TRUST;

/// The order of elimination, and where the factor has entries. It serves every matrix of the same structure.
pub(super) struct Pattern(SymbolicCholesky<u32>);

impl Pattern {
    pub fn of(matrix: &SparseMatrix) -> Result<Self> {
        let structure = matrix.as_faer().symbolic();
        let symbolic = factorize_symbolic_cholesky(structure, Side::Lower, SymmetricOrdering::Amd, Default::default());
        symbolic.map(Self).map_err(|_| too_large())
    }
}

pub(super) struct Factor<'a> {
    pattern: &'a SymbolicCholesky<u32>,
    /// `K`
    matrix: SparseMatrix,
    entries: Vec<f64>,
    /// The root of each diagonal entry. With these weights, a norm does not depend on the unknowns' units.
    weights: Vec<f64>,
}

impl<'a> Factor<'a> {
    /// Factorises the matrix, or a regularised one that is near it. `None` if the result cannot be trusted.
    pub fn new(pattern: &'a Pattern, matrix: SparseMatrix, regularised: Option<&SparseMatrix>) -> Result<Option<Self>> {
        let Pattern(pattern) = pattern;
        let factorised = regularised.unwrap_or(&matrix);
        let scratch_needed = pattern.factorize_numeric_ldlt_scratch::<f64>(Par::Seq, Default::default());
        let bytes = size_of::<f64>() * pattern.len_val() + scratch_needed.size_bytes();
        memory::admit(bytes as u64, "the factorisation")?;
        let mut scratch = MemBuffer::try_new(scratch_needed).map_err(|_| too_large())?;
        let mut entries = memory::zeros(pattern.len_val());
        let outcome = pattern.factorize_numeric_ldlt(
            &mut entries,
            factorised.as_faer(),
            Side::Lower,
            Default::default(),
            Par::Seq,
            MemStack::new(&mut scratch),
            Default::default(),
        );
        if outcome.is_err() {
            return Ok(None);
        }
        let weights = factorised.diagonal().iter().map(|entry| entry.abs().sqrt()).collect();
        Ok(Some(Self { pattern, matrix, entries, weights }).filter(Self::shrinks_an_irregular_error))
    }

    /// The number of negative eigenvalues of the matrix.
    pub fn negative_count(&self) -> usize {
        let pivots: Vec<f64> = match self.pattern.raw() {
            SymbolicCholeskyRaw::Simplicial(columns) => {
                columns.col_ptr()[..columns.ncols()].iter().map(|&start| self.entries[start as usize]).collect()
            }
            SymbolicCholeskyRaw::Supernodal(blocks) => {
                let factor = SupernodalLdltRef::new(blocks, &self.entries);
                let blocks = (0..blocks.n_supernodes()).map(|block| factor.supernode(block).val());
                blocks.flat_map(|block| (0..block.ncols()).map(move |column| block[(column, column)])).collect()
            }
        };
        pivots.into_iter().filter(|&pivot| pivot < 0.0).count()
    }

    /// An estimate from above for a definite matrix, scaled to a unit diagonal: the Rayleigh quotient of its response to
    /// an irregular load, in which the least eigenvector outweighs the others.
    pub fn least_eigenvalue(&self) -> f64 {
        let load: Vec<f64> =
            self.weights.iter().enumerate().map(|(row, weight)| weight * signed_fraction(row)).collect();
        let response = self.solve_roughly(load.clone());
        dot(&response, &load) / self.norm(&response).powi(2)
    }

    /// `K^-1 b`
    pub fn solve(&self, load: &[f64]) -> Vec<f64> {
        let mut solution = self.solve_roughly(load.to_vec());
        let mut last_size = f64::INFINITY;
        for _ in 0..MOST_REFINEMENTS {
            let size = self.refine(&mut solution, load);
            if size <= REFINED_CORRECTION_SHARE * self.norm(&solution) || size > last_size / 2.0 {
                break;
            }
            last_size = size;
        }
        solution
    }

    /// `x <- x + F^-1 (b - K x)`. It returns the size of the correction.
    fn refine(&self, solution: &mut [f64], load: &[f64]) -> f64 {
        let residual = load.iter().zip(self.matrix.times(solution)).map(|(load, force)| load - force).collect();
        let correction = self.solve_roughly(residual);
        for (entry, change) in solution.iter_mut().zip(&correction) {
            *entry += change;
        }
        self.norm(&correction)
    }

    /// Without a load the solution is zero, so a guess is its own error.
    fn shrinks_an_irregular_error(&self) -> bool {
        let no_load = vec![0.0; self.weights.len()];
        let irregular = |(row, &weight): (usize, &f64)| if weight > 0.0 { signed_fraction(row) / weight } else { 0.0 };
        let mut error: Vec<f64> = self.weights.iter().enumerate().map(irregular).collect();
        let goal = TRUSTED_ERROR_SHARE * self.norm(&error);
        for _ in 0..STEPS_TO_EARN_TRUST {
            self.refine(&mut error, &no_load);
            if self.norm(&error) <= goal {
                return true;
            }
        }
        false
    }

    /// `F^-1 b`
    fn solve_roughly(&self, mut load: Vec<f64>) -> Vec<f64> {
        let mut scratch = MemBuffer::new(self.pattern.solve_in_place_scratch::<f64>(1, Par::Seq));
        let column = MatMut::from_column_major_slice_mut(&mut load, self.weights.len(), 1);
        let factor = LdltRef::new(self.pattern, &self.entries);
        factor.solve_in_place_with_conj(Conj::No, column, Par::Seq, MemStack::new(&mut scratch));
        load
    }

    fn norm(&self, vector: &[f64]) -> f64 {
        vector.iter().zip(&self.weights).map(|(entry, weight)| (entry * weight).powi(2)).sum::<f64>().sqrt()
    }
}

fn too_large() -> Error {
    Error::new("the factorisation is too large for this machine").hint("use a coarser mesh")
}
