//! The integral over a box in the coordinates of a piece, with an estimate of its error along each axis.
//!
//! The value is that of a product of Gauss rules. The error along an axis is how far the value moves when the rule on
//! that axis alone gives way to a rival: Gauss with a point less, or Lobatto, which sees the very ends.

use super::integrand::Integrand;
use super::pieces::Piece;
use super::tally::Tally;
use crate::base::error::Result;
use crate::base::thresholds::{
    INTEGRAL_ROUND_OFF, REGION_ERROR_MARGIN, REGION_ERROR_MARGIN_AT_A_SINGULARITY, REGION_NOISE_DISCOUNT,
};
use crate::cell::Point;
use crate::quadrature::gauss;

const POINTS_ON_AN_AXIS: usize = 8;

/// A box within the unit box of one piece.
#[derive(Clone, Copy)]
pub(super) struct Region {
    pub piece: usize,
    pub low: Point,
    pub width: Point,
}

impl Region {
    pub fn whole(piece: usize) -> Self {
        Self { piece, low: [0.0; 3], width: [1.0; 3] }
    }

    pub fn centre(&self) -> Point {
        std::array::from_fn(|axis| self.low[axis] + self.width[axis] / 2.0)
    }

    pub fn halves(&self, axis: usize) -> [Self; 2] {
        let mut lower = *self;
        lower.width[axis] /= 2.0;
        let mut upper = lower;
        upper.low[axis] += lower.width[axis];
        [lower, upper]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Estimate {
    pub region: Region,
    pub value: f64,
    /// The integral of the absolute value.
    pub absolute: f64,
    pub error: f64,
    pub worst_axis: usize,
}

/// Points in [0, 1], with weights that sum to 1.
type AxisRule = [(Point, f64)];

pub(super) struct Estimator {
    dimension: usize,
    gauss: Box<AxisRule>,
    shorter_gauss: Box<AxisRule>,
    lobatto: Box<AxisRule>,
}

impl Estimator {
    pub fn new(dimension: usize) -> Self {
        Self {
            dimension,
            gauss: gauss::legendre(POINTS_ON_AN_AXIS).as_unit_mean().into(),
            shorter_gauss: gauss::legendre(POINTS_ON_AN_AXIS - 1).as_unit_mean().into(),
            lobatto: gauss::lobatto(POINTS_ON_AN_AXIS).as_unit_mean().into(),
        }
    }

    /// About how often one estimate evaluates the integrand.
    pub fn cost(&self) -> usize {
        let rule_count = 1 + 2 * self.dimension;
        rule_count * POINTS_ON_AN_AXIS.pow(self.dimension as u32)
    }

    pub fn estimate(&self, integrand: &Integrand<'_>, piece: &Piece, region: Region) -> Result<Estimate> {
        let by_gauss = self.apply([&*self.gauss; 3], integrand, piece, region)?;
        let mut errors = [0.0; 3];
        for (axis, error) in errors.iter_mut().enumerate().take(self.dimension) {
            *error = self.error_along(axis, &by_gauss, integrand, piece, region)?;
        }
        Ok(Estimate {
            region,
            value: by_gauss.value(),
            absolute: by_gauss.absolute,
            error: errors.iter().sum(),
            worst_axis: (0..self.dimension).max_by(|&a, &b| errors[a].total_cmp(&errors[b])).unwrap_or(0),
        })
    }

    fn error_along(
        &self,
        axis: usize,
        by_gauss: &Tally,
        integrand: &Integrand<'_>,
        piece: &Piece,
        region: Region,
    ) -> Result<f64> {
        let disagreement_with = |rival: &AxisRule| -> Result<f64> {
            let mut rules = [&*self.gauss; 3];
            rules[axis] = rival;
            let by_rival = self.apply(rules, integrand, piece, region)?;
            Ok((by_rival.value() - by_gauss.value()).abs())
        };
        let with_gauss = disagreement_with(&self.shorter_gauss)?;
        let error = match disagreement_with(&self.lobatto) {
            Ok(with_lobatto) => REGION_ERROR_MARGIN * with_gauss.max(with_lobatto),
            // The integrand is not finite at an end.
            Err(_) => REGION_ERROR_MARGIN_AT_A_SINGULARITY * with_gauss,
        };
        // The round-off of the two rules is no error that halving would mend.
        let round_off = 2.0 * INTEGRAL_ROUND_OFF * by_gauss.absolute;
        Ok((error - round_off).max(error / REGION_NOISE_DISCOUNT))
    }

    /// The product of a rule for each axis. The first axis runs fastest.
    fn apply(&self, rules: [&AxisRule; 3], integrand: &Integrand<'_>, piece: &Piece, region: Region) -> Result<Tally> {
        let rules = &rules[..self.dimension];
        let point_count: usize = rules.iter().map(|rule| rule.len()).product();
        let mut tally = Tally::default();
        for mut index in 0..point_count {
            let mut u = [0.0; 3];
            let mut weight = 1.0;
            for (axis, rule) in rules.iter().enumerate() {
                let ([x, ..], share) = rule[index % rule.len()];
                index /= rule.len();
                u[axis] = region.low[axis] + region.width[axis] * x;
                weight = weight * region.width[axis] * share;
            }
            let mapped = piece.map(u);
            tally.add_term(weight * mapped.density * integrand.at(mapped.position)?);
        }
        Ok(tally)
    }
}
