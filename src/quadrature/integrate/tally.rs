//! The running sum of an integral.
//!
//! It is Neumaier's compensated sum. If `|a| >= |b|`, then `(a - (a + b)) + b` is exactly what rounding took from
//! `a + b`. These losses are summed apart, so the error does not grow with the number of terms.

use crate::base::thresholds::INTEGRAL_ROUND_OFF;
use crate::cell::Point;

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    sum: f64,
    lost: f64,
    /// The integral of the absolute value.
    pub absolute: f64,
    /// An estimate of the absolute error.
    pub error: f64,
    pub hardest: Option<HardestRegion>,
}

/// The region that has the largest error.
#[derive(Clone, Copy)]
pub(super) struct HardestRegion {
    pub error: f64,
    pub centre: Point,
}

impl Tally {
    pub fn value(&self) -> f64 {
        self.sum + self.lost
    }

    /// The error that the rounding of the terms leaves, however good the rule.
    pub fn round_off(&self) -> f64 {
        INTEGRAL_ROUND_OFF * self.absolute
    }

    /// Adds the term of one quadrature point.
    pub fn add_term(&mut self, term: f64) {
        self.add_part(term, term.abs(), 0.0);
    }

    /// Adds the integral over a part of the domain.
    pub fn add_part(&mut self, value: f64, absolute: f64, error: f64) {
        let sum = self.sum + value;
        self.lost += if self.sum.abs() > value.abs() { (self.sum - sum) + value } else { (value - sum) + self.sum };
        self.sum = sum;
        self.absolute += absolute;
        self.error += error;
    }

    pub fn total(parts: &[Self]) -> Self {
        let mut total = Self::default();
        for part in parts {
            total.add_part(part.value(), part.absolute, part.error);
            if part.largest_error() > total.largest_error() {
                total.hardest = part.hardest;
            }
        }
        total
    }

    fn largest_error(&self) -> Option<f64> {
        self.hardest.map(|region| region.error)
    }
}

#[cfg(test)]
mod tests {
    use super::Tally;

    #[test]
    fn small_terms_outlive_large_ones_that_cancel() {
        let mut tally = Tally::default();
        for term in [1.0, 1e100, 1.0, -1e100] {
            tally.add_term(term);
        }
        assert_eq!(tally.value(), 2.0);
        assert_eq!(tally.absolute, 2e100);
    }
}
