//! The eigenvalues of a symmetric matrix, each known to be zero or not.

use crate::base::error::{Error, Result};
use crate::base::thresholds::EIGENVALUE_GAP_ABOVE_NOISE;
use nalgebra::{DMatrix, DVector};

/// `A = V diag(values) V^T`.
pub(in crate::analysis) struct Eigenpairs {
    /// Rising; those within the noise are exactly 0.
    pub values: DVector<f64>,
    /// `V`: an orthonormal column for each value.
    pub vectors: DMatrix<f64>,
}

impl Eigenpairs {
    /// An eigenvalue that is too close to the noise to tell is an error.
    pub fn new(matrix: &DMatrix<f64>, noise: f64) -> Result<Self> {
        let eigenpairs = Self::with_zeros_within(matrix, noise)?;
        let is_too_close_to_tell = |&value: &f64| value != 0.0 && value.abs() < EIGENVALUE_GAP_ABOVE_NOISE * noise;
        if eigenpairs.values.iter().any(is_too_close_to_tell) {
            return Err(undecided_rank());
        }
        Ok(eigenpairs)
    }

    /// For a caller whose `noise` has its margin already.
    pub fn with_zeros_within(matrix: &DMatrix<f64>, noise: f64) -> Result<Self> {
        let size = matrix.nrows();
        let for_faer = faer::MatRef::from_column_major_slice(matrix.as_slice(), size, size);
        let decomposition = for_faer.self_adjoint_eigen(faer::Side::Lower).map_err(|_| undecided_rank())?;
        let values = DVector::from_fn(size, |row, _| without_noise(decomposition.S()[row], noise));
        let vectors = DMatrix::from_fn(size, size, |row, column| decomposition.U()[(row, column)]);
        Ok(Self { values, vectors })
    }

    /// The number of eigenvalues that are 0.
    pub fn nullity(&self) -> usize {
        self.values.iter().filter(|&&value| value == 0.0).count()
    }

    pub fn negative_count(&self) -> usize {
        self.values.iter().filter(|&&value| value < 0.0).count()
    }

    /// The vectors of the eigenvalue 0, which follow those of the negative eigenvalues.
    pub fn null_space(&self) -> DMatrix<f64> {
        self.vectors.columns(self.negative_count(), self.nullity()).into_owned()
    }

    /// `V diag(1 / values) V^T`, with 0 in place of 1/0.
    pub fn pseudo_inverse(&self) -> DMatrix<f64> {
        let reciprocals = self.values.map(|value| if value == 0.0 { 0.0 } else { 1.0 / value });
        &self.vectors * DMatrix::from_diagonal(&reciprocals) * self.vectors.transpose()
    }
}

pub(super) fn without_noise(value: f64, noise: f64) -> f64 {
    if value.abs() <= noise { 0.0 } else { value }
}

fn undecided_rank() -> Error {
    Error::new("the rank cannot be decided: the basis or the cell is too ill-conditioned for floating point")
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn two_springs_in_a_row_have_the_eigenvalues_0_1_and_3() {
        let springs = DMatrix::from_row_slice(3, 3, &[1.0, -1.0, 0.0, -1.0, 2.0, -1.0, 0.0, -1.0, 1.0]);
        let eigenpairs = Eigenpairs::new(&springs, 1e-14).unwrap();
        assert_abs_diff_eq!(eigenpairs.values.as_slice()[..], [0.0, 1.0, 3.0], epsilon = 1e-14);
        assert_eq!(eigenpairs.nullity(), 1);
        assert_abs_diff_eq!(eigenpairs.null_space().sum().abs(), 3f64.sqrt(), epsilon = 1e-14);
    }

    #[test]
    fn an_eigenvalue_just_above_the_noise_leaves_the_rank_undecided() {
        let nullity = |small: f64| {
            let matrix = DMatrix::from_row_slice(2, 2, &[1.0, 0.0, 0.0, small]);
            Eigenpairs::new(&matrix, 1e-12).map(|eigenpairs| eigenpairs.nullity()).ok()
        };
        assert_eq!(nullity(1e-13), Some(1));
        assert_eq!(nullity(1e-11), None);
        assert_eq!(nullity(1e-9), Some(0));
    }
}
