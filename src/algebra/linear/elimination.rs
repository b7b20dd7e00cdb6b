//! Gauss-Jordan elimination, and what is read off its result.

use super::matrix::{Matrix, dot};
use crate::algebra::Number;

/// A non-zero vector that the matrix sends to zero, if there is one.
pub(crate) fn null_vector(rows: Matrix, columns: usize) -> Option<Vec<Number>> {
    EchelonForm::of(rows, columns).null_vector()
}

/// A basis of the vectors that the matrix sends to zero.
pub(crate) fn null_space(rows: Matrix, columns: usize) -> Matrix {
    EchelonForm::of(rows, columns).null_vectors().collect()
}

pub(crate) fn rank(rows: Matrix, columns: usize) -> usize {
    EchelonForm::of(rows, columns).pivot_columns.len()
}

/// The inverse of a matrix with no more rows than columns, or else a non-zero vector that it sends to zero.
///
/// The row operations that take `[A | I]` to `[I | B]` multiply by `B`, so that is the inverse.
pub(super) fn inverse_by_elimination(mut rows: Matrix, columns: usize) -> Result<Matrix, Vec<Number>> {
    if rows.len() == columns {
        for (index, row) in rows.iter_mut().enumerate() {
            let row_of_the_identity = (0..columns).map(|column| Number::int((index == column).into()));
            row.extend(row_of_the_identity);
        }
    }
    let echelon = EchelonForm::of(rows, columns);
    match echelon.null_vector() {
        Some(vector) => Err(vector),
        None => Ok(echelon.rows.into_iter().map(|mut row| row.split_off(columns)).collect()),
    }
}

/// The solution of least norm of `rows * x = right`, if there is any. It inherits each symmetry of the system.
///
/// Elimination leaves independent equations `R x = c`. The shortest solution is orthogonal to all that R sends to zero,
/// so it is `x = R^T y`, where `R R^T y = c`.
pub(crate) fn least_norm_solution(rows: &Matrix, right: &[Number]) -> Option<Vec<Number>> {
    let columns = rows.first()?.len();
    let equations = independent_equations(rows, right, columns)?;
    let rank = equations.len();

    let mut gram_system = Matrix::new();
    for equation in &equations {
        let mut row: Vec<Number> = equations.iter().map(|other| dot(&equation[..columns], other)).collect();
        row.push(equation[columns].clone());
        gram_system.push(row);
    }
    let solved = EchelonForm::of(gram_system, rank);

    let mut solution = vec![Number::zero(); columns];
    for (equation, solved_row) in equations.iter().zip(&solved.rows) {
        let multiplier = &solved_row[rank];
        for (component, coefficient) in solution.iter_mut().zip(equation) {
            *component += &(coefficient * multiplier);
        }
    }
    Some(solution)
}

/// The rows of `[R | c]`; `None` if the equations contradict each other.
fn independent_equations(rows: &Matrix, right: &[Number], columns: usize) -> Option<Matrix> {
    let augmented = rows.iter().zip(right).map(|(row, value)| row.iter().chain([value]).cloned().collect());
    let mut echelon = EchelonForm::of(augmented.collect(), columns);
    let rank = echelon.pivot_columns.len();
    let vanished_rows = echelon.rows.split_off(rank);
    let is_consistent = vanished_rows.iter().all(|row| row[columns].is_zero());
    is_consistent.then_some(echelon.rows)
}

/// A matrix in reduced row echelon form: each leading row has a 1 in its pivot column, where all other rows have 0.
struct EchelonForm {
    rows: Matrix,
    /// Pivots are sought in so many columns. Any further ones are right-hand sides.
    columns: usize,
    pivot_columns: Vec<usize>,
}

impl EchelonForm {
    fn of(mut rows: Matrix, columns: usize) -> Self {
        let mut pivot_columns = Vec::new();
        for column in 0..columns {
            let rank = pivot_columns.len();
            let Some(offset) = simplest_pivot(&rows[rank..], column) else { continue };
            rows.swap(rank, rank + offset);
            clear_column(&mut rows, rank, column);
            pivot_columns.push(column);
        }
        Self { rows, columns, pivot_columns }
    }

    fn null_vector(&self) -> Option<Vec<Number>> {
        self.null_vectors().next()
    }

    /// Sets each unknown without a pivot to 1 in turn, and solves for those with pivots.
    fn null_vectors(&self) -> impl Iterator<Item = Vec<Number>> {
        let free_columns = (0..self.columns).filter(|column| !self.pivot_columns.contains(column));
        free_columns.map(|free_column| {
            let mut vector = vec![Number::zero(); self.columns];
            vector[free_column] = Number::one();
            for (row, &pivot_column) in self.rows.iter().zip(&self.pivot_columns) {
                vector[pivot_column] = -&row[free_column];
            }
            vector
        })
    }
}

/// In exact arithmetic any entry but zero will do. That with the fewest roots and digits keeps the numbers short.
fn simplest_pivot(rows: &[Vec<Number>], column: usize) -> Option<usize> {
    let candidates = rows.iter().map(|row| &row[column]).enumerate().filter(|(_, entry)| !entry.is_zero());
    let (row, _) = candidates.min_by_key(|(_, entry)| (entry.terms().count(), entry.bits()))?;
    Some(row)
}

/// Scales the pivot to 1, and subtracts a multiple of its row from each other row.
pub(super) fn clear_column(rows: &mut Matrix, pivot: usize, column: usize) {
    let reciprocal = rows[pivot][column].inverse();
    let pivot_row: Vec<Number> = rows[pivot].iter().map(|entry| entry * &reciprocal).collect();
    for (index, row) in rows.iter_mut().enumerate() {
        if index == pivot || row[column].is_zero() {
            continue;
        }
        let factor = -&row[column];
        for (entry, pivot_entry) in row.iter_mut().zip(&pivot_row) {
            if !pivot_entry.is_zero() {
                *entry += &(&factor * pivot_entry);
            }
        }
    }
    rows[pivot] = pivot_row;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{matrix, numbers};

    #[test]
    fn only_a_singular_matrix_has_a_null_vector() {
        assert_eq!(null_vector(matrix("1, 2, 3; 4, 5, 6; 7, 8, 9"), 3), Some(numbers("1, -2, 1")));
        assert_eq!(null_vector(matrix("1, 2; 3, 4"), 2), None);
    }

    #[test]
    fn the_least_norm_solution_is_the_foot_of_the_perpendicular() {
        let one_plane_twice = matrix("1, 2, 2; 2, 4, 4");
        assert_eq!(least_norm_solution(&one_plane_twice, &numbers("3, 6")), Some(numbers("1/3, 2/3, 2/3")));
        assert_eq!(least_norm_solution(&one_plane_twice, &numbers("3, 7")), None);
    }
}
