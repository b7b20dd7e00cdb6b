//! Matrices and vectors of exact numbers.

use crate::algebra::Number;

/// A list of rows.
pub(crate) type Matrix = Vec<Vec<Number>>;

pub(crate) fn dot(left: &[Number], right: &[Number]) -> Number {
    left.iter().zip(right).map(|(x, y)| x * y).sum()
}
