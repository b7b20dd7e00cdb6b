//! The eigenvalues of a matrix whose rows have different units, each to its own relative accuracy.
//!
//! An ordinary solver errs by an epsilon of the largest eigenvalue, and on a small cell that swamps those of the slopes
//! and curvatures. Here the matrix is known without its units, as `U K U = X S X^T`, where `X` has a column for each
//! eigenvalue that is not zero and `S` has their signs. Then
//!
//! ```text
//! X = L Q^T        by Gram-Schmidt on its rows, the largest in K first
//! U^-1 L = P R     with orthonormal columns in P
//! K = P (R Q^T S Q R^T) P^T
//! ```
//!
//! The matrix in brackets is regular, and its entries fall from the top left. Jacobi's rotations keep the small
//! eigenvalues of such a matrix.

use super::eigenpairs::Eigenpairs;
use super::units::Units;
use crate::base::thresholds::DEPENDENT_ROW_SHARE;
use nalgebra::{DMatrix, DVector};

/// Jacobi's method converges quadratically, and takes about ten.
const MOST_SWEEPS: usize = 60;

/// Those of `K`, rising, from the eigenpairs of `U K U`. Both have as many zeros, and as many negative ones.
pub(super) fn eigenvalues_with_units(without_units: &Eigenpairs, units: &Units) -> Vec<f64> {
    let nonzero: Vec<usize> = (0..without_units.values.len()).filter(|&k| without_units.values[k] != 0.0).collect();
    let mut eigenvalues = vec![0.0; without_units.nullity()];
    if nonzero.is_empty() {
        return eigenvalues;
    }
    let values = without_units.values.select_rows(&nonzero);
    let roots = DMatrix::from_diagonal(&values.map(|value| value.abs().sqrt()));
    let signs = DMatrix::from_diagonal(&values.map(f64::signum));
    let factor = without_units.vectors.select_columns(&nonzero) * roots;

    let (lower, orthogonal) = orthogonalise_rows(&factor, units);
    let upper = lower.map_with_location(|row, _, entry| entry / units.0[row]).qr().r();
    let graded = &upper * (orthogonal.transpose() * signs * orthogonal) * upper.transpose();

    eigenvalues.extend(by_jacobi_rotations(graded).iter());
    eigenvalues.sort_by(f64::total_cmp);
    eigenvalues
}

/// `L` and `Q`. A row that depends on earlier ones is left with exact zeros, since its round-off, in its large units,
/// would pass for a row of the small ones.
fn orthogonalise_rows(factor: &DMatrix<f64>, units: &Units) -> (DMatrix<f64>, DMatrix<f64>) {
    let (size, rank) = factor.shape();
    let round_off = DEPENDENT_ROW_SHARE * factor.norm();
    let mut remainders: Vec<DVector<f64>> = factor.row_iter().map(|row| row.transpose()).collect();
    let mut lower = DMatrix::zeros(size, rank);
    let mut orthogonal = DMatrix::zeros(rank, rank);
    for step in 0..rank {
        let size_with_units = |row: usize| remainders[row].norm() / units.0[row];
        let pivot = (0..size).max_by(|&a, &b| size_with_units(a).total_cmp(&size_with_units(b))).unwrap_or(0);
        let direction = remainders[pivot].normalize();
        for (row, remainder) in remainders.iter_mut().enumerate() {
            lower[(row, step)] = remainder.dot(&direction);
            *remainder -= lower[(row, step)] * &direction;
            if remainder.norm() <= round_off {
                remainder.fill(0.0);
            }
        }
        orthogonal.set_column(step, &direction);
    }
    (lower, orthogonal)
}

/// Each rotation clears one entry, until all are negligible beside their own two entries of the diagonal.
fn by_jacobi_rotations(mut matrix: DMatrix<f64>) -> DVector<f64> {
    for _ in 0..MOST_SWEEPS {
        let mut is_diagonal = true;
        for q in 0..matrix.nrows() {
            for p in 0..q {
                let negligible = f64::EPSILON * matrix[(p, p)].abs().sqrt() * matrix[(q, q)].abs().sqrt();
                if matrix[(p, q)].abs() > negligible {
                    rotate_away(&mut matrix, p, q);
                    is_diagonal = false;
                }
            }
        }
        if is_diagonal {
            break;
        }
    }
    matrix.diagonal()
}

/// The tangent `t` of the angle is the smaller root of `t^2 + 2 t theta = 1`, with `theta = (a_qq - a_pp) / (2 a_pq)`.
fn rotate_away(matrix: &mut DMatrix<f64>, p: usize, q: usize) {
    let coupling = matrix[(p, q)];
    let theta = (matrix[(q, q)] - matrix[(p, p)]) / (2.0 * coupling);
    let tangent = theta.signum() / (theta.abs() + theta.hypot(1.0));
    let cosine = 1.0 / tangent.hypot(1.0);
    let sine = tangent * cosine;
    for other in (0..matrix.nrows()).filter(|&other| other != p && other != q) {
        let with_p = cosine * matrix[(other, p)] - sine * matrix[(other, q)];
        let with_q = sine * matrix[(other, p)] + cosine * matrix[(other, q)];
        for (index, entry) in [(p, with_p), (q, with_q)] {
            matrix[(other, index)] = entry;
            matrix[(index, other)] = entry;
        }
    }
    matrix[(p, p)] -= tangent * coupling;
    matrix[(q, q)] += tangent * coupling;
    matrix[(p, q)] = 0.0;
    matrix[(q, p)] = 0.0;
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    /// `[[1, 2e-20], [2e-20, 1e-40]]` has the trace 1 and the determinant -3e-40.
    #[test]
    fn a_tiny_negative_eigenvalue_keeps_its_digits() {
        let without_units = Eigenpairs::new(&DMatrix::from_row_slice(2, 2, &[1.0, 2.0, 2.0, 1.0]), 1e-14).unwrap();
        let eigenvalues = eigenvalues_with_units(&without_units, &Units(DVector::from_vec(vec![1.0, 1e20])));
        assert_relative_eq!(eigenvalues[..], [-3e-40, 1.0], epsilon = 0.0, max_relative = 1e-12);
    }
}
