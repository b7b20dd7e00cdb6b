//! Linear systems: definite ones, and saddle points.

use super::factor::{Factor, Pattern};
use super::matrix::SparseMatrix;
use crate::base::error::Result;
use crate::base::thresholds::{MECHANISM_EIGENVALUE, SADDLE_POINT_REGULARISATION};

/// Solves `K u = f` for each load. `None` unless `K` is positive definite, beyond round-off.
pub(crate) fn solve_definite(matrix: &SparseMatrix, loads: &[&[f64]]) -> Result<Option<Vec<Vec<f64>>>> {
    if matrix.row_count() == 0 {
        return Ok(Some(vec![Vec::new(); loads.len()]));
    }
    if !matrix.diagonal().iter().all(|&entry| entry > 0.0) {
        return Ok(None);
    }
    let pattern = Pattern::of(matrix)?;
    // Round-off can make a singular matrix definite, and its factor true to it.
    let is_definite =
        |factor: &Factor<'_>| factor.negative_count() == 0 && factor.least_eigenvalue() > MECHANISM_EIGENVALUE;
    let factor = Factor::new(&pattern, matrix.clone(), None)?.filter(is_definite);
    Ok(factor.map(|factor| loads.iter().map(|load| factor.solve(load)).collect()))
}

/// Solves `[A B^T; B 0] [u; p] = [f; g]` for a positive definite `A`. A load holds `f` and then `g`, and its solution
/// `u` and then `p`. `None` if the system is singular, or too nearly so to tell.
///
/// A small negative diagonal in the empty block lets the unknowns be eliminated in any order (Vanderbei's
/// quasi-definite matrices), and refinement takes it out again.
pub(crate) fn solve_saddle_point(
    a: &SparseMatrix,
    b: &SparseMatrix,
    loads: &[&[f64]],
) -> Result<Option<Vec<Vec<f64>>>> {
    let diagonal = a.diagonal();
    let mut schur_diagonal = vec![0.0; b.row_count()];
    for (row, column, value) in b.entries() {
        schur_diagonal[row] += value * value / diagonal[column];
    }
    if !diagonal.iter().chain(&schur_diagonal).all(|&entry| entry > 0.0) {
        return Ok(None);
    }
    let matrix = SparseMatrix::saddle_point(a, b);
    let size = matrix.row_count();
    let shifts =
        (a.row_count()..).zip(schur_diagonal).map(|(row, entry)| (row, row, -SADDLE_POINT_REGULARISATION * entry));
    let regularised = SparseMatrix::new(size, size, matrix.entries().chain(shifts));

    let pattern = Pattern::of(&regularised)?;
    let factor = Factor::new(&pattern, matrix, Some(&regularised))?;
    Ok(factor.map(|factor| loads.iter().map(|load| factor.solve(load)).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    fn matrix<const N: usize>(rows: &[[f64; N]]) -> SparseMatrix {
        let entries = (0..rows.len() * N).map(|k| (k / N, k % N, rows[k / N][k % N]));
        SparseMatrix::new(rows.len(), N, entries)
    }

    #[test]
    fn only_a_definite_matrix_is_solved_as_one() {
        let solutions = solve_definite(&matrix(&[[2.0, -1.0], [-1.0, 2.0]]), &[&[0.0, 3.0]]).unwrap().unwrap();
        assert_abs_diff_eq!(solutions[0][..], [1.0, 2.0], epsilon = 1e-14);
        assert!(solve_definite(&matrix(&[[1.0, 2.0], [2.0, 1.0]]), &[]).unwrap().is_none());
        let within_round_off = matrix(&[[1.0, 1.0], [1.0, 1.0 + 4.0 * f64::EPSILON]]);
        assert!(solve_definite(&within_round_off, &[]).unwrap().is_none());
        let loose_chain = matrix(&[[0.1, -0.1, 0.0], [-0.1, 0.1 + 0.2, -0.2], [0.0, -0.2, 0.2]]);
        assert!(solve_definite(&loose_chain, &[]).unwrap().is_none());
    }

    #[test]
    fn a_saddle_point_is_solved_unless_a_constraint_is_repeated() {
        let a = matrix(&[[2.0, 0.0], [0.0, 4.0]]);
        let solutions = solve_saddle_point(&a, &matrix(&[[1.0, 1.0]]), &[&[5.0, 11.0, 3.0]]).unwrap().unwrap();
        assert_abs_diff_eq!(solutions[0][..], [1.0, 2.0, 3.0], epsilon = 1e-13);
        assert!(solve_saddle_point(&a, &matrix(&[[1.0, 1.0], [0.3, 0.3]]), &[]).unwrap().is_none());
    }
}
