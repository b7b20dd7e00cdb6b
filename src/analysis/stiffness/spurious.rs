//! The motions that take no energy and are not rigid.
//!
//! Let the columns of `Z` be an orthonormal basis of the null space, and those of `Q` one of the rigid motions. The
//! squared distance of the motion `Z c` from the rigid ones is `c^T (I - Z^T Q Q^T Z) c`. So the eigenvectors of that
//! matrix part the null space: those with the eigenvalue 0 are rigid, and the others are spurious. This also holds for
//! a faulty element, in which some rigid motion takes energy.

use super::eigenpairs::Eigenpairs;
use crate::base::error::Result;
use crate::base::thresholds::{DEPENDENT_RIGID_MOTION_SHARE, RIGID_MODE_ROUNDING_MARGIN, RIGID_MODE_SQUARED_DISTANCE};
use nalgebra::{DMatrix, DVector};

/// An entry below this share of its mode's largest is no pivot. That affects how the modes read, and not their span.
const SMALLEST_PIVOT: f64 = 1e-4;

/// What is left of a null space without the rigid motions that lie in it. `rounding` is the error of the functions.
///
/// The modes are in echelon form, so that they read well and do not depend on the eigensolver's choice of vectors.
pub(in crate::analysis) fn spurious_modes(
    null_space: &DMatrix<f64>,
    rigid_motions: &[DVector<f64>],
    rounding: f64,
) -> Result<Vec<DVector<f64>>> {
    let nullity = null_space.ncols();
    let overlap = null_space.transpose() * orthonormal_basis(rigid_motions);
    let squared_distance = DMatrix::identity(nullity, nullity) - &overlap * overlap.transpose();
    let noise = RIGID_MODE_SQUARED_DISTANCE + RIGID_MODE_ROUNDING_MARGIN * rounding.powi(2);
    let eigenpairs = Eigenpairs::new(&squared_distance, noise)?;

    let mut modes = Vec::new();
    for (combination, &eigenvalue) in eigenpairs.vectors.column_iter().zip(&eigenpairs.values) {
        if eigenvalue > 0.0 {
            modes.push(null_space * combination);
        }
    }
    reduce_to_echelon_form(&mut modes);
    Ok(modes.iter().map(|mode| mode / mode.amax()).collect())
}

/// By the modified Gram-Schmidt process. A motion that depends on earlier ones gets no column.
pub(in crate::analysis) fn orthonormal_basis(motions: &[DVector<f64>]) -> DMatrix<f64> {
    let mut columns: Vec<DVector<f64>> = Vec::new();
    for motion in motions {
        let mut remainder = motion.clone();
        for earlier in &columns {
            remainder -= earlier * earlier.dot(&remainder);
        }
        if let Some(unit) = remainder.try_normalize(DEPENDENT_RIGID_MOTION_SHARE * motion.norm()) {
            columns.push(unit);
        }
    }
    DMatrix::from_columns(&columns)
}

/// Gauss-Jordan elimination among the modes: each gets an entry of 1, as early as it can, where the others have 0.
fn reduce_to_echelon_form(modes: &mut [DVector<f64>]) {
    let entry_count = modes.first().map_or(0, DVector::len);
    let mut done = 0;
    for entry in 0..entry_count {
        let size = |mode: usize| modes[mode][entry].abs();
        let Some(pivot) = (done..modes.len()).max_by(|&a, &b| size(a).total_cmp(&size(b))) else { return };
        let is_large_enough = size(pivot) > SMALLEST_PIVOT * modes[pivot].amax();
        if !is_large_enough {
            continue;
        }
        modes.swap(done, pivot);
        let leading = &modes[done] / modes[done][entry];
        for mode in modes.iter_mut() {
            *mode -= &leading * mode[entry];
        }
        modes[done] = leading;
        done += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    const CONSTANT: [f64; 4] = [0.5, 0.5, 0.5, 0.5];
    const HOURGLASS: [f64; 4] = [0.5, -0.5, 0.5, -0.5];

    /// Of a scalar field on four nodes, whose only rigid motion is the constant.
    fn spurious_among(null_vectors: &[[f64; 4]]) -> Vec<DVector<f64>> {
        let null_space = DMatrix::from_column_slice(4, null_vectors.len(), null_vectors.as_flattened());
        spurious_modes(&null_space, &[DVector::repeat(4, 1.0)], 0.0).unwrap()
    }

    #[test]
    fn the_hourglass_is_parted_from_the_constant_however_they_are_mixed() {
        let half_root = 0.5f64.sqrt();
        let modes = spurious_among(&[[0.0, half_root, 0.0, half_root], [-half_root, 0.0, -half_root, 0.0]]);
        assert_eq!(modes.len(), 1);
        assert_abs_diff_eq!(modes[0].as_slice()[..], [1.0, -1.0, 1.0, -1.0], epsilon = 1e-14);
    }

    #[test]
    fn a_null_space_of_the_right_size_is_not_rigid_for_that() {
        assert_eq!(spurious_among(&[CONSTANT]).len(), 0);
        assert_eq!(spurious_among(&[HOURGLASS]).len(), 1);
    }

    #[test]
    fn several_modes_come_in_echelon_form() {
        let modes = spurious_among(&[HOURGLASS, CONSTANT, [0.5, 0.5, -0.5, -0.5]]);
        assert_abs_diff_eq!(modes[0].as_slice()[..], [1.0, 0.0, 0.0, -1.0], epsilon = 1e-14);
        assert_abs_diff_eq!(modes[1].as_slice()[..], [0.0, 1.0, -1.0, 0.0], epsilon = 1e-14);
    }
}
