//! Elimination in a matrix of polynomials, which is valid for every value of their variable.
//!
//! Gauss would divide by a pivot, and be wrong where that vanishes. Euclid's algorithm only subtracts a polynomial multiple
//! of one row from another, which can be undone at any value. It goes on until one entry of a column is left, the
//! greatest common divisor of them all. That is the column's pivot.

use crate::algebra::univariate::Univariate;

type Row = Vec<Univariate>;

pub(super) struct Elimination {
    /// One for each eliminated column that does not depend on the earlier ones.
    pub pivots: Vec<Univariate>,
    /// All entries of the rows that are left without a pivot. Only those past the eliminated columns can be non-zero.
    pub remainders: Vec<Univariate>,
}

impl Elimination {
    /// Eliminates the first `column_count` columns.
    pub fn of(mut rows: Vec<Row>, column_count: usize) -> Self {
        let mut pivots = Vec::new();
        for column in 0..column_count {
            pivots.extend(clear_column(&mut rows, column));
        }
        Self { pivots, remainders: rows.concat() }
    }
}

/// Takes the pivot's row out, and leaves zeros in the column. `None` if it had only zeros.
fn clear_column(rows: &mut Vec<Row>, column: usize) -> Option<Univariate> {
    loop {
        let lowest = row_of_lowest_degree(rows, column)?;
        let mut divisor_row = rows.swap_remove(lowest);
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            reduce(row, &divisor_row, column);
        }
        if rows.iter().all(|row| row[column].is_zero()) {
            return Some(divisor_row.swap_remove(column));
        }
        rows.push(divisor_row);
    }
}

/// Among those whose entry in the column is not zero.
fn row_of_lowest_degree(rows: &[Row], column: usize) -> Option<usize> {
    let candidates = (0..rows.len()).filter(|&row| !rows[row][column].is_zero());
    candidates.min_by_key(|&row| rows[row][column].0.len())
}

/// `row -= quotient * divisor_row`, which leaves in the column the remainder of the division.
fn reduce(row: &mut [Univariate], divisor_row: &[Univariate], column: usize) {
    let (quotient, _remainder) = row[column].divide(&divisor_row[column]);
    for (entry, divisor_entry) in row.iter_mut().zip(divisor_row) {
        *entry = entry.less_product(&quotient, divisor_entry);
    }
}

/// The greatest common divisor, whose roots are those that all of them share. It is zero if they all are.
pub(super) fn common_divisor(polynomials: &[Univariate]) -> Univariate {
    polynomials.iter().fold(Univariate::default(), |common, polynomial| common.gcd(polynomial))
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::algebra::Number;

    /// By rising power.
    pub fn polynomial(coefficients: &[i64]) -> Univariate {
        Univariate::new(coefficients.iter().map(|&coefficient| Number::int(coefficient)).collect())
    }

    pub fn roots(polynomials: &[Univariate]) -> Vec<String> {
        let mut roots: Vec<_> = polynomials.iter().flat_map(Univariate::real_roots).collect();
        roots.sort_by(|a, b| a.near.cmp(&b.near));
        roots.dedup_by(|a, b| a.near == b.near);
        roots.iter().map(ToString::to_string).collect()
    }

    #[test]
    fn the_pivots_vanish_where_the_determinant_does() {
        // [g 1; 4 g] has the determinant g^2 - 4. Gauss would also stumble at g = 0.
        let g = polynomial(&[0, 1]);
        let rows = vec![vec![g.clone(), polynomial(&[1])], vec![polynomial(&[4]), g]];
        assert_eq!(roots(&Elimination::of(rows, 2).pivots), ["-2", "2"]);
    }

    #[test]
    fn a_remainder_vanishes_where_its_column_is_in_the_span() {
        // (1, 3) is a multiple of (1, g) only for g = 3.
        let rows = vec![vec![polynomial(&[1]), polynomial(&[1])], vec![polynomial(&[0, 1]), polynomial(&[3])]];
        assert_eq!(roots(&Elimination::of(rows, 1).remainders), ["3"]);
    }

    #[test]
    fn a_dependent_column_has_no_pivot() {
        // The second column is g times the first.
        let rows = vec![vec![polynomial(&[1]), polynomial(&[0, 1])], vec![polynomial(&[0, 1]), polynomial(&[0, 0, 1])]];
        assert_eq!(Elimination::of(rows, 2).pivots.len(), 1);
    }
}
