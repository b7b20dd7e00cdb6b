//! The exact sign of a determinant.

use crate::algebra::linear::Matrix;
use std::cmp::Ordering;

/// By Gauss's elimination: each negative pivot, and each swap of rows, changes it.
pub(super) fn sign_of_the_determinant(mut rows: Matrix) -> Ordering {
    let mut sign = Ordering::Greater;
    for column in 0..rows.len() {
        let Some(pivot) = (column..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
            return Ordering::Equal;
        };
        rows.swap(column, pivot);
        if (pivot != column) != rows[column][column].sign().is_lt() {
            sign = sign.reverse();
        }
        let pivot_row = rows[column].clone();
        for row in rows[column + 1..].iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = &row[column] / &pivot_row[column];
            for (entry, above) in row.iter_mut().zip(&pivot_row).skip(column) {
                *entry -= &(&factor * above);
            }
        }
    }
    sign
}
