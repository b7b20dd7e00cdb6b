//! Makes nodes that agree to their digits agree exactly.
//!
//! A node is described by shares that sum to 1: its barycentric coordinates, or on a box (1 - xi)/2 and (1 + xi)/2 for
//! each axis. A symmetry only permutes shares. So once nearly equal shares are equal, and nearly zero ones are zero,
//! every node lies exactly on its edge or face, and exactly opposite its partner in the next cell.

use crate::algebra::Number;
use crate::algebra::univariate::nearby_fraction;
use crate::base::thresholds::NODE_COPIES_MARGIN;
use crate::cell::Cell;

const LARGEST_DENOMINATOR: f64 = 1000.0;

/// The shares of all nodes met so far.
pub(crate) struct Shares {
    known: Vec<(f64, Number)>,
    digits: u8,
    /// Shares that are no farther apart are one.
    pub slack: f64,
}

impl Shares {
    /// For nodes that may be off by `error` in our coordinates.
    pub fn new(digits: u8, error: f64) -> Self {
        Self { known: Vec::new(), digits, slack: NODE_COPIES_MARGIN * error }
    }

    /// Notes a node that must not move.
    pub fn hold(&mut self, cell: Cell, point: &[Number]) {
        for share in shares_of(cell, point).into_iter().flatten() {
            if self.known_near(&share).is_none() {
                self.known.push((share.to_f64(), share));
            }
        }
    }

    /// The node, moved by no more than its rounding.
    pub fn settled_point(&mut self, cell: Cell, point: &[Number]) -> Vec<Number> {
        let mut settled: Vec<Vec<Number>> = shares_of(cell, point).iter().map(|shares| self.settled(shares)).collect();
        if cell.is_unit_simplex() {
            return settled.remove(0).split_off(1);
        }
        settled.iter().map(|shares| &shares[1] - &shares[0]).collect()
    }

    /// Shares that sum to 1 exactly. The largest take what the others leave, since they have the fewest sure places.
    pub fn settled(&mut self, shares: &[Number]) -> Vec<Number> {
        let mut rising: Vec<usize> = (0..shares.len()).collect();
        rising.sort_by_key(|&index| &shares[index]);
        let groups: Vec<&[usize]> = rising.chunk_by(|&a, &b| self.are_near(&shares[a], &shares[b])).collect();

        let mut settled = shares.to_vec();
        let mut remainder = Number::one();
        for (position, group) in groups.iter().enumerate() {
            let is_largest = position + 1 == groups.len();
            let share = match is_largest {
                true => &remainder / &Number::int(group.len() as i64),
                false => self.representative(&shares[group[0]]),
            };
            for &index in *group {
                remainder -= &share;
                settled[index] = share.clone().trusted_to(self.digits);
            }
        }
        settled
    }

    fn representative(&mut self, share: &Number) -> Number {
        if self.are_near(share, &Number::zero()) {
            return Number::zero();
        }
        if let Some(known) = self.known_near(share) {
            return known.clone();
        }
        let share = self.simple_fraction_near(share).unwrap_or_else(|| share.clone());
        self.known.push((share.to_f64(), share.clone()));
        share
    }

    /// Such as 1/3 for 0.333333333333333. With few digits only small denominators count, or any number would be near one.
    fn simple_fraction_near(&self, share: &Number) -> Option<Number> {
        share.trusted_digits()?;
        let last_place = 10f64.powi(-i32::from(self.digits));
        let largest_denominator = last_place.powf(-1.0 / 3.0).min(LARGEST_DENOMINATOR).round() as i64;
        let fraction = nearby_fraction(share.to_f64(), largest_denominator, last_place + f64::EPSILON)?;
        ((share - &fraction).to_f64().abs() <= last_place).then_some(fraction)
    }

    fn known_near(&self, share: &Number) -> Option<&Number> {
        let float = share.to_f64();
        let mut nearby = self.known.iter().filter(|(other, _)| (other - float).abs() <= self.slack + f64::EPSILON);
        nearby.find(|(_, known)| self.are_near(known, share)).map(|(_, known)| known)
    }

    fn are_near(&self, a: &Number, b: &Number) -> bool {
        (a - b).to_f64().abs() <= self.slack
    }
}

/// One set of shares on a simplex, and one for each axis on a box.
fn shares_of(cell: Cell, point: &[Number]) -> Vec<Vec<Number>> {
    if cell.is_unit_simplex() {
        return vec![cell.vertex_weights(point)];
    }
    point.iter().map(|xi| Cell::Interval.vertex_weights(std::slice::from_ref(xi))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn point(texts: &[&str]) -> Vec<Number> {
        texts.iter().map(|text| text.parse::<Number>().unwrap().trusted_to(15)).collect()
    }

    #[test]
    fn mirror_images_and_noise_become_exact() {
        let mut shares = Shares::new(15, 5e-15);
        let left = shares.settled_point(Cell::Quadrilateral, &point(&["-0.6546536707079773", "5.7e-17"]));
        let right = shares.settled_point(Cell::Quadrilateral, &point(&["0.6546536707079772", "0.9999999999999999"]));
        assert_eq!(left, [-&right[0], Number::zero()]);
        assert_eq!(right[1], Number::one());
        let apart = shares.settled_point(Cell::Quadrilateral, &point(&["0.6546536707089772", "0"]));
        assert_ne!(apart[0], right[0]);
    }

    #[test]
    fn equal_barycentric_coordinates_stay_equal() {
        let settled =
            Shares::new(15, 5e-15).settled(&point(&["0.445948490915965", "0.108103018168071", "0.445948490915964"]));
        assert_eq!(settled[0], settled[2]);
        assert!(settled.into_iter().sum::<Number>().is_one());
    }
}
