//! Polynomials as sums of orthogonal ones, `p_j = sum over k of C[k][j] P_k`, and that sum in vector instructions.

use crate::algebra::Polynomial;
use crate::cell::orthogonal::OrthogonalBasis;
use pulp::Simd;
use rayon::prelude::*;

/// Points that are worked on together. Their sums stay in the processor's registers.
pub(super) const BLOCK: usize = 8;

/// The most numbers that one vector of any processor holds.
const WIDEST_VECTOR: usize = 8;

/// One thread expands this many polynomials at a time, which share the expansions of their powers.
const POLYNOMIALS_PER_TASK: usize = 64;

/// The matrix `C`, with a row for each orthogonal polynomial and a column for each polynomial that is expanded.
#[derive(Clone)]
pub(super) struct Expansion {
    pub polynomial_count: usize,
    /// The length of a row, which is padded with zeros to whole vectors.
    row_length: usize,
    /// Row by row. Rows of zeros at the end are left out; derivatives have many, for their degree is lower.
    coefficients: Vec<f64>,
}

impl Expansion {
    pub fn new(basis: &OrthogonalBasis, polynomials: &[Polynomial]) -> Self {
        let tasks = polynomials.par_chunks(POLYNOMIALS_PER_TASK);
        let columns: Vec<Vec<f64>> = tasks.flat_map_iter(|task| basis.coefficients(task)).collect();
        let last_nonzero_row = |column: &Vec<f64>| column.iter().rposition(|&entry| entry != 0.0);
        let row_count = columns.iter().filter_map(last_nonzero_row).max().unwrap_or(0) + 1;
        let row_length = columns.len().next_multiple_of(WIDEST_VECTOR);

        let mut coefficients = Vec::with_capacity(row_count * row_length);
        for row in 0..row_count {
            coefficients.extend(columns.iter().map(|column| column[row]));
            coefficients.resize((row + 1) * row_length, 0.0);
        }
        Self { polynomial_count: columns.len(), row_length, coefficients }
    }

    /// Room for the sums of one block: a padded row for each point. It also serves an expansion of fewer polynomials.
    pub fn scratch(&self) -> Vec<f64> {
        vec![0.0; BLOCK * self.row_length]
    }

    /// Appends the value of each polynomial at each of the first `point_count` points of a block.
    /// `orthogonal_values[k][point]` is `P_k` at that point.
    ///
    /// It must be inlined to be compiled for the vector instructions that its caller has picked.
    #[inline(always)]
    pub fn evaluate<S: Simd>(
        &self,
        simd: S,
        orthogonal_values: &[[f64; BLOCK]],
        point_count: usize,
        scratch: &mut [f64],
        output: &mut Vec<f64>,
    ) {
        let lanes = size_of::<S::f64s>() / size_of::<f64>();
        let vectors_per_row = self.row_length / lanes;
        let (coefficients, _) = S::as_simd_f64s(&self.coefficients);
        let (results, _) = S::as_mut_simd_f64s(scratch);

        // One vector holds neighbouring columns of `C`, so each pass sums that many polynomials at all points.
        for vector in 0..self.polynomial_count.div_ceil(lanes) {
            let mut sums = [simd.splat_f64s(0.0); BLOCK];
            for (row, at_points) in coefficients.chunks_exact(vectors_per_row).zip(orthogonal_values) {
                for (sum, &value) in sums.iter_mut().zip(at_points) {
                    // sum += C[k][j] * P_k(point)
                    *sum = simd.mul_add_e_f64s(row[vector], simd.splat_f64s(value), *sum);
                }
            }
            for (point, sum) in sums.into_iter().enumerate() {
                results[point * vectors_per_row + vector] = sum;
            }
        }

        for padded_row in scratch.chunks_exact(self.row_length).take(point_count) {
            output.extend_from_slice(&padded_row[..self.polynomial_count]);
        }
    }
}
