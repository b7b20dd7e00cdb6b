//! The members of a space at some points, with their first and second derivatives in the frame.

use super::stencil::Derivative;
use crate::base::thresholds::ROUND_OFF_OF_A_MEMBER;
use crate::cell::Point;
use crate::element::per_cell::Space;

#[derive(Clone)]
pub(super) struct MemberTable {
    pub dimension: usize,
    pub member_count: usize,
    /// At each point a row of values, one for each slope, and one for each pair of axes. A row runs over the members.
    rows: Vec<f64>,
}

impl MemberTable {
    pub fn new(space: &Space, points: &[Point], dimension: usize) -> Self {
        let values = space.tabulator().at(points);
        let slopes = space.tabulator_of_slopes().at(points);
        let mut rows = Vec::new();
        for point in 0..points.len() {
            rows.extend(values.values_at(point));
            for axis in 0..dimension {
                rows.extend(slopes.values_at(point).iter().skip(axis).step_by(dimension));
            }
            for pair in 0..dimension * dimension {
                rows.extend(slopes.all_gradients_at(point).iter().skip(pair).step_by(dimension * dimension));
            }
        }
        Self { dimension, member_count: space.members.len(), rows }
    }

    /// At a node most members vanish, with their derivatives. As exact zeros they spare most of an elimination.
    pub fn without_round_off(mut self) -> Self {
        for entry in self.rows.iter_mut().filter(|entry| entry.abs() < ROUND_OFF_OF_A_MEMBER) {
            *entry = 0.0;
        }
        self
    }

    /// `sums[k] += weight * D p_k` at one point, for a derivative with its directions in the frame.
    pub fn add_derivatives(&self, point: usize, derivative: Derivative, weight: f64, sums: &mut [f64]) {
        let axes = 0..self.dimension;
        match derivative {
            Derivative::None => add_multiple(sums, weight, self.row(point, 0)),
            Derivative::First(direction) => {
                for axis in axes {
                    add_multiple(sums, weight * direction[axis], self.row(point, 1 + axis));
                }
            }
            Derivative::Second(first, second) => {
                for a in axes.clone() {
                    for b in axes.clone() {
                        add_multiple(sums, weight * first[a] * second[b], self.curvatures(point, a, b));
                    }
                }
            }
        }
    }

    /// The second derivative of each member along two axes of the frame.
    pub fn curvatures(&self, point: usize, a: usize, b: usize) -> &[f64] {
        self.row(point, 1 + self.dimension + a * self.dimension + b)
    }

    fn row(&self, point: usize, index: usize) -> &[f64] {
        let rows_at_a_point = 1 + self.dimension + self.dimension * self.dimension;
        &self.rows[(point * rows_at_a_point + index) * self.member_count..][..self.member_count]
    }
}

/// `sums += factor * row`
#[inline(always)]
pub(super) fn add_multiple(sums: &mut [f64], factor: f64, row: &[f64]) {
    if factor != 0.0 {
        for (sum, entry) in sums.iter_mut().zip(row) {
            *sum += factor * entry;
        }
    }
}
