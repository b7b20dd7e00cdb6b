//! Determinants of small matrices of polynomials, such as Jacobians.

use crate::algebra::Polynomial;

/// By cofactors along the first row, which needs no division.
pub(crate) fn determinant(matrix: &[Vec<Polynomial>]) -> Polynomial {
    let Some(first_row) = matrix.first() else { return Polynomial::one() };
    first_row.iter().enumerate().map(|(column, entry)| entry * &cofactor(matrix, 0, column)).sum()
}

/// The minor without one row and one column, with its sign.
pub(crate) fn cofactor(matrix: &[Vec<Polynomial>], row: usize, column: usize) -> Polynomial {
    let other_rows = matrix[..row].iter().chain(&matrix[row + 1..]);
    let submatrix: Vec<_> = other_rows.map(|entries| [&entries[..column], &entries[column + 1..]].concat()).collect();
    let minor = determinant(&submatrix);
    if (row + column).is_multiple_of(2) { minor } else { -&minor }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;

    #[test]
    fn the_vandermonde_determinant() {
        let rows = [["1", "x", "x^2"], ["1", "y", "y^2"], ["1", "z", "z^2"]];
        let matrix = rows.map(|row| row.map(polynomial).to_vec());
        assert_eq!(determinant(&matrix), polynomial("(y - x) * (z - x) * (z - y)"));
    }
}
