//! Static condensation of the internal modes.
//!
//! No outside force acts on the amplitudes `a` of the modes, so they follow from the unknowns `u`:
//!
//! ```text
//! | K_uu  K_ua | | u |   | f |
//! | K_au  K_aa | | a | = | 0 |     a = R u,  R = -K_aa^-1 K_au,     (K_uu + K_ua R) u = f
//! ```
//!
//! Under too low a rule `K_aa` is singular. Its pseudo-inverse then leaves the modes without energy at rest.

use super::eigenpairs::Eigenpairs;
use crate::base::error::Result;
use nalgebra::{DMatrix, DVector};

pub(super) struct CondensedStiffness {
    /// `K_uu + K_ua R`.
    pub matrix: DMatrix<f64>,
    /// Those of `K_aa`.
    pub internal: Eigenpairs,
    /// `R`.
    response: DMatrix<f64>,
}

impl CondensedStiffness {
    /// Keeps the first `kept` rows and columns.
    pub fn new(whole: &DMatrix<f64>, kept: usize, noise: f64) -> Result<Self> {
        let k_uu = whole.view_range(..kept, ..kept);
        let k_ua = whole.view_range(..kept, kept..);
        let k_au = whole.view_range(kept.., ..kept);
        let k_aa = whole.view_range(kept.., kept..);

        let internal = Eigenpairs::new(&k_aa.into_owned(), noise)?;
        let response = -(internal.pseudo_inverse() * k_au);
        let matrix = k_uu + k_ua * &response;
        Ok(Self { matrix, internal, response })
    }

    /// `u`, followed by `a = R u`.
    pub fn with_internal_response(&self, unknowns: &DVector<f64>) -> Vec<f64> {
        let amplitudes = &self.response * unknowns;
        [unknowns.as_slice(), amplitudes.as_slice()].concat()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    /// Springs of stiffness 3 and 6 in a row act as one of 2. The last row is of a mode that takes no energy.
    #[test]
    fn springs_in_a_row_condense_to_one_even_beside_a_mechanism() {
        let rows = [[3.0, 0.0, -3.0, 0.0], [0.0, 6.0, -6.0, 0.0], [-3.0, -6.0, 9.0, 0.0], [0.0; 4]];
        let condensed = CondensedStiffness::new(&DMatrix::from_row_slice(4, 4, rows.as_flattened()), 2, 1e-14).unwrap();
        assert_abs_diff_eq!(condensed.matrix.as_slice()[..], [2.0, -2.0, -2.0, 2.0], epsilon = 1e-14);
        assert_eq!(condensed.internal.nullity(), 1);

        let stretched = condensed.with_internal_response(&DVector::from_vec(vec![0.0, 3.0]));
        assert_abs_diff_eq!(stretched[..], [0.0, 3.0, 2.0, 0.0], epsilon = 1e-14);
    }
}
