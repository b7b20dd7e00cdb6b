//! The eigenvalues of a symmetric tridiagonal matrix, by the QL method with implicit shifts.
//!
//! A step factors `T - shift = Q L` and replaces `T` by `Q^T T Q`, which has the same eigenvalues. With a shift near
//! an eigenvalue, the first entry beside the diagonal soon vanishes, and the first diagonal entry is that eigenvalue.
//! All of them take quadratic time and linear memory.
//!
//! Below, `d` is the diagonal and `e[k]` joins the rows `k` and `k + 1`.

/// An eigenvalue takes two or three.
const MOST_STEPS: usize = 60;
/// An entry beside the diagonal counts as zero below this. The matrices here have a norm of about 1.
const NEGLIGIBLE: f64 = f64::EPSILON / 4.0;

/// In rising order. `off_diagonal` is as long as `diagonal`, and its last entry has no effect.
pub(super) fn eigenvalues(diagonal: &[f64], off_diagonal: &[f64]) -> Vec<f64> {
    let mut d = diagonal.to_vec();
    let mut e = off_diagonal.to_vec();
    let last = d.len() - 1;
    for first in 0..last {
        for _ in 0..MOST_STEPS {
            let block_end = (first..last).find(|&k| e[k].abs() <= NEGLIGIBLE).unwrap_or(last);
            if block_end == first {
                break;
            }
            ql_step(&mut d[first..=block_end], &mut e[first..=block_end]);
        }
    }
    d.sort_by(f64::total_cmp);
    d
}

/// One step on a block that does not fall apart. `Q` is a chain of plane rotations from the last row to the first.
/// The first brings in the shift, and leaves a bulge outside the band; each of the others chases it up a row.
fn ql_step(d: &mut [f64], e: &mut [f64]) {
    let last = d.len() - 1;
    // The entry into which the next rotation turns the bulge.
    let mut pivot = d[last] - d[0] + distance_to_wilkinson_shift(d, e);
    let mut sine = 1.0;
    let mut cosine = 1.0;
    // A rotation keeps the trace: what it adds to one diagonal entry, the one above must still give up.
    let mut owed = 0.0;
    for k in (0..last).rev() {
        let bulge = sine * e[k];
        let coupling = cosine * e[k];

        let radius = (bulge * bulge + pivot * pivot).sqrt().max(f64::MIN_POSITIVE);
        sine = bulge / radius;
        cosine = pivot / radius;
        e[k + 1] = radius;

        let lower_diagonal = d[k + 1] - owed;
        let rotated = (d[k] - lower_diagonal) * sine + 2.0 * cosine * coupling;
        owed = sine * rotated;
        d[k + 1] = lower_diagonal + owed;
        pivot = cosine * rotated - coupling;
    }
    d[0] -= owed;
    e[0] = pivot;
    e[last] = 0.0;
}

/// `d[0] - shift`, where the shift is the eigenvalue of the leading 2 by 2 block that is nearer to `d[0]`.
fn distance_to_wilkinson_shift(d: &[f64], e: &[f64]) -> f64 {
    let ratio = (d[1] - d[0]) / (2.0 * e[0]);
    e[0] / (ratio + ratio.hypot(1.0).copysign(ratio))
}

#[cfg(test)]
mod tests {
    use super::eigenvalues;
    use std::f64::consts::PI;

    #[test]
    fn a_chain_of_equal_springs_has_cosines_for_eigenvalues() {
        let found = eigenvalues(&[0.0; 9], &[0.5; 9]);
        for (k, eigenvalue) in (1..).zip(found) {
            assert!((eigenvalue + (f64::from(k) * PI / 10.0).cos()).abs() < 1e-14);
        }
    }

    #[test]
    fn a_diagonal_matrix_is_only_sorted() {
        assert_eq!(eigenvalues(&[0.5, -1.0, 0.25], &[0.0; 3]), [-1.0, 0.25, 0.5]);
    }
}
