//! The zeros of a jump on the closed edge, as far as its digits go.
//!
//! Rounding can push a zero off the end of the edge, and split or remove a double one. So the zeros are not taken from
//! the polynomial alone. Between its ends and its extremes a jump is monotonic: it has a zero at each of these points where
//! it is only rounding, and one between two of them where it changes sign.

use crate::algebra::Number;
use crate::algebra::univariate::{Root, Univariate};
use crate::element::precision::Precision;

/// On the stretch from `start` to `end`. If the jump is zero all along it, its two ends stand for all its points.
pub(super) fn zeros_between(jump: &Univariate, start: &Number, end: &Number, precision: Precision) -> Vec<Root> {
    if jump.is_zero() {
        return vec![exactly_at(start), exactly_at(end)];
    }
    let crossings = jump.roots_in(start, end);
    if precision.is_exact() {
        return crossings;
    }
    let mut turns = vec![exactly_at(start)];
    turns.extend(jump.derivative().roots_in(start, end));
    turns.push(exactly_at(end));

    let is_zero = |turn: &Root| precision.is_zero(&jump.at(&turn.near));
    let mut zeros = Vec::new();
    for stretch in turns.chunk_by(|a, b| is_zero(a) == is_zero(b)) {
        let first = &stretch[0];
        let last = &stretch[stretch.len() - 1];
        if is_zero(first) {
            zeros.push(if last.near == *end { last } else { first }.clone());
        } else {
            zeros.extend(crossings.iter().filter(|root| first.near < root.near && root.near < last.near).cloned());
        }
    }
    zeros
}

pub(super) fn exactly_at(t: &Number) -> Root {
    Root { value: t.to_f64(), exact: Some(t.clone()), near: t.clone() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn zeros(coefficients: &[&str]) -> Vec<f64> {
        let jump = Univariate::new(coefficients.iter().map(|text| text.parse().unwrap()).collect());
        let found = zeros_between(&jump, &Number::zero(), &Number::one(), Precision::rounded(15, 1e-13));
        found.iter().map(|zero| (zero.value * 1e6).round() / 1e6).collect()
    }

    #[test]
    fn rounding_neither_hides_a_zero_nor_doubles_one() {
        // t(1 - t), lifted off both ends.
        assert_eq!(zeros(&["1e-15", "1", "-1"]), [0.0, 1.0]);
        // (t - 1/2)^2, just above the axis and just below it.
        assert_eq!(zeros(&["1/4 + 1e-15", "-1", "1"]), [0.5]);
        assert_eq!(zeros(&["1/4 - 1e-15", "-1", "1"]), [0.5]);
        // t(1 - t)(1 - 2t), and a parabola that truly misses.
        assert_eq!(zeros(&["-1e-15", "1", "-3", "2"]), [0.0, 0.5, 1.0]);
        assert!(zeros(&["1/4 + 1e-10", "-1", "1"]).is_empty());
    }
}
