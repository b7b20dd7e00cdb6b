//! What a plate's unknowns become when its cell is turned by `R`, and the deflection with it.
//!
//! ```text
//! w' = w,    w'_n = w_n,    w'_a = R_ap w_p,    w'_ab = R_ap R_bq w_pq
//! ```

use crate::element::{Element, Operator, Unknown};
use nalgebra::{DMatrix, Matrix3};

/// `T` in `u' = T u`. `None` if that needs a derivative which is no unknown, as `dxy` alone does but for quarter turns.
pub(super) fn turning(element: &Element, rotation: &Matrix3<f64>) -> Option<DMatrix<f64>> {
    let unknowns = element.unknowns();
    let mut matrix = DMatrix::zeros(unknowns.len(), unknowns.len());
    for (row, unknown) in unknowns.iter().enumerate() {
        for (operator, factor) in terms(unknown.operator, rotation) {
            if factor != 0.0 {
                let column =
                    unknowns.iter().position(|other| other.operator == operator && share_a_support(unknown, other))?;
                matrix[(row, column)] += factor;
            }
        }
    }
    Some(matrix)
}

fn terms(operator: Operator, r: &Matrix3<f64>) -> Vec<(Operator, f64)> {
    match *operator.axes() {
        [] => vec![(operator, 1.0)],
        [a] => vec![(Operator::Dx, r[(a, 0)]), (Operator::Dy, r[(a, 1)])],
        [a, b, ..] => vec![
            (Operator::Dxx, r[(a, 0)] * r[(b, 0)]),
            (Operator::Dxy, r[(a, 0)] * r[(b, 1)] + r[(a, 1)] * r[(b, 0)]),
            (Operator::Dyy, r[(a, 1)] * r[(b, 1)]),
        ],
    }
}

pub(super) fn share_a_support(first: &Unknown, second: &Unknown) -> bool {
    first.entity == second.entity
        && first.anchor() == second.anchor()
        && first.moment_degree() == second.moment_degree()
}
