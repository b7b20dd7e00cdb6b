//! The inverse of a small matrix that has many zeros, as that of a cell's unknowns has.

use super::member_table::add_multiple;

/// Inverts a square matrix that is stored by rows. It says whether there was a pivot for every column.
pub(super) fn invert(entries: &mut [f64], size: usize) -> bool {
    // The widest vector instructions are picked at run time. They round as the plain ones do.
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || eliminate(entries, size),
    )
}

/// Gauss-Jordan elimination of `[A | I]` with partial pivoting, in the room of `A` alone: step k clears column k
/// of `A` and first touches column k of `I`, so the one takes the place of the other. A row that has a zero there is
/// passed over.
#[inline(always)]
fn eliminate(entries: &mut [f64], size: usize) -> bool {
    let mut swaps = Vec::new();
    let mut pivot_row = vec![0.0; size];
    for k in 0..size {
        let mut best = k;
        for row in k + 1..size {
            if entries[row * size + k].abs() > entries[best * size + k].abs() {
                best = row;
            }
        }
        if !entries[best * size + k].is_normal() {
            return false;
        }
        if best != k {
            let (above, from_best) = entries.split_at_mut(best * size);
            above[k * size..][..size].swap_with_slice(&mut from_best[..size]);
            swaps.push((k, best));
        }

        let own = &mut entries[k * size..][..size];
        let reciprocal = 1.0 / std::mem::replace(&mut own[k], 1.0);
        for (scaled, entry) in pivot_row.iter_mut().zip(own.iter()) {
            *scaled = entry * reciprocal;
        }
        for (index, row) in entries.chunks_exact_mut(size).enumerate() {
            if index == k {
                row.copy_from_slice(&pivot_row);
            } else if row[k] != 0.0 {
                let factor = std::mem::take(&mut row[k]);
                add_multiple(row, -factor, &pivot_row);
            }
        }
    }
    // Swaps of rows of `A` are swaps of columns of its inverse.
    for &(first, second) in swaps.iter().rev() {
        entries.chunks_exact_mut(size).for_each(|row| row.swap(first, second));
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::pseudo_random::signed_fraction;
    use approx::assert_abs_diff_eq;
    use nalgebra::DMatrix;

    #[test]
    fn a_matrix_with_zeros_on_its_diagonal_is_inverted() {
        let entry = |row: usize, column: usize| if row == column { 0.0 } else { signed_fraction(7 * row + column) };
        let matrix = DMatrix::from_fn(7, 7, entry);
        let mut entries = matrix.transpose().as_slice().to_vec();
        assert!(invert(&mut entries, 7));
        assert_abs_diff_eq!(
            (DMatrix::from_row_slice(7, 7, &entries) * matrix - DMatrix::identity(7, 7)).amax(),
            0.0,
            epsilon = 1e-12
        );
    }

    #[test]
    fn a_singular_one_is_not() {
        assert!(!invert(&mut [1.0, 2.0, 2.0, 4.0], 2));
    }
}
