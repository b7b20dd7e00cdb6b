//! What a rule really does: its degree, its first failure, and its shape.

use super::degree::{Breakdown, Failure};
pub(crate) use super::trust::DEFAULT_TOLERANCE;
use super::trust::{Refutation, Suspect, Tolerance};
use super::{Origin, Rule};
use crate::base::error::{Result, refuse};
use crate::base::phrases::brief_point;
use crate::cell::Point;
use serde::Serialize;
use std::collections::HashSet;

/// A computed point lies this close to its place, however tight the tolerance.
const POINT_NOISE: f64 = 1e-14;
/// Under an explicit tolerance, the rounding of a table's points excuses no more than this.
const MOST_EXCUSED_ROUNDING: f64 = 1e-6;
/// Points farther apart are never images of each other, however loose the tolerance.
const WIDEST_SLACK: f64 = 1e-3;

/// The properties of a rule, as found by testing it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Audit {
    /// The highest degree to which all polynomials are integrated; `None` if not even a constant is.
    pub degree: Option<u32>,
    /// Whether all weights are above zero.
    pub positive: bool,
    /// Whether all points lie in the closed cell.
    pub inside: bool,
    /// Whether every symmetry of the cell keeps the rule.
    pub symmetric: bool,
    pub(crate) first_failure: Failure,
    /// What of a table was left out, what the degree rests on, and what may explain the failure.
    pub(crate) notes: Vec<String>,
    /// The relative error that counted as none at the failing degree. `None` for a rule that was tested exactly.
    pub(crate) tolerance: Option<f64>,
    pub(crate) suspect: Option<Suspect>,
}

pub(crate) fn admit_tolerance(tolerance: f64) -> Result<()> {
    if tolerance > 0.0 && tolerance.is_finite() {
        Ok(())
    } else {
        refuse!("a tolerance is a positive number, and this is {tolerance}")
    }
}

impl Rule {
    /// Tests the rule. An exact rule is tested exactly; any other to `tolerance`, relative to the cell's measure.
    pub fn audit(&self, tolerance: f64) -> Result<Audit> {
        admit_tolerance(tolerance)?;
        let slack = tolerance.max(self.trust.point_rounding.min(MOST_EXCUSED_ROUNDING));
        let mut audit = self.audit_within(Tolerance::uniform(tolerance), None, slack)?;
        let own = self.trust.tolerance;
        if own.per_degree > 0.0
            && self.trust.refutation.is_none()
            && let Some(degree) = self.degree_within(own).filter(|&degree| Some(degree) > audit.degree)
        {
            let enough = power_of_ten_above(own.at(degree));
            let degree = self.degree_within(Tolerance::uniform(enough)).unwrap_or(degree);
            audit.notes.push(format!(
                "the table fails only at the level of its printed digits: with --tolerance {enough:e} its degree is {degree}"
            ));
        }
        Ok(audit)
    }

    /// Tests a table as closely as the digits that it prints allow, and any other rule as `audit(1e-12)` does.
    pub fn audit_to_its_digits(&self) -> Result<Audit> {
        let own = self.trust.tolerance;
        let mut audit = self.audit_within(own, self.trust.refutation, own.base.max(self.trust.point_rounding))?;
        audit.symmetric &= !self.trust.is_asymmetric;
        if own.per_degree > 0.0 {
            let allowed = own.at(audit.degree.unwrap_or(0));
            audit.notes.push(format!(
                "audited to the digits that it prints, which allow a relative error of {allowed:.0e} at most"
            ));
            if let Some(degree) = self.degree_within(own).filter(|&degree| Some(degree) > audit.degree) {
                let enough = power_of_ten_above(own.at(degree));
                audit.notes.push(format!(
                    "each moment alone is that close, but no numbers within a unit of the last place meet them all \
                     together: with --tolerance {enough:e} the degree is at least {degree}"
                ));
            }
            let by_default = self.degree_within(Tolerance::DEFAULT).filter(|&degree| Some(degree) > audit.degree);
            audit.notes.extend(by_default.map(|degree| {
                format!(
                    "not all of those digits are right: with --tolerance {DEFAULT_TOLERANCE:e} its degree is {degree}"
                )
            }));
        }
        Ok(audit)
    }

    /// `slack` is how far a point or a weight may be from its image under a symmetry, or a point from the cell.
    fn audit_within(&self, tolerance: Tolerance, refutation: Option<Refutation>, slack: f64) -> Result<Audit> {
        let alone = self.breakdown(tolerance)?;
        let (breakdown, allowed) = match refutation.filter(|together| together.degree < alone.degree) {
            Some(Refutation { degree, error, allowed }) => (Breakdown { degree, error }, allowed),
            None => (alone, tolerance.at(alone.degree)),
        };
        let degree = breakdown.degree.checked_sub(1);
        let slack = slack.max(POINT_NOISE);
        let suspects = self.suspects_above(degree);
        Ok(Audit {
            degree,
            positive: self.weights.iter().all(|&weight| weight > 0.0),
            inside: self.is_inside(slack),
            symmetric: self.is_symmetric(slack),
            first_failure: self.witness(breakdown, allowed),
            notes: [self.trust.notes.clone(), self.faults(degree)].concat(),
            tolerance: self.exact_terms().is_none().then_some(allowed),
            suspect: suspects.first().filter(|_| suspects.len() == 1).cloned(),
        })
    }

    fn suspects_above(&self, degree: Option<u32>) -> &[Suspect] {
        let suspects = &self.trust.suspects;
        if suspects.iter().all(|suspect| Some(suspect.degree) > degree) { suspects } else { &[] }
    }

    /// The notes on the entries that are likely wrong, for an audit that has found this degree.
    pub(crate) fn faults(&self, degree: Option<u32>) -> Vec<String> {
        self.trust.odd_entry.iter().cloned().chain(Suspect::note(self.suspects_above(degree))).collect()
    }

    fn is_inside(&self, slack: f64) -> bool {
        match self.exact_terms() {
            Some(terms) => terms.iter().all(|(point, _)| self.cell.locate(point).is_some()),
            None => self.points.iter().all(|&point| self.cell.excess(point) <= slack),
        }
    }

    fn is_symmetric(&self, slack: f64) -> bool {
        let generators = self.cell.symmetry_generators();
        match &self.origin {
            Origin::Exact(terms) => {
                let known: HashSet<_> = terms.iter().cloned().collect();
                generators.iter().all(|symmetry| {
                    terms.iter().all(|(point, weight)| known.contains(&(symmetry.point(point), weight.clone())))
                })
            }
            Origin::Product(factors) if !self.cell.is_unit_simplex() => {
                factors.iter().all(|factor| factor.is_symmetric(slack) && factor.points == factors[0].points)
            }
            _ => {
                let sorted = self.sorted_terms();
                let reach = 4.0 * slack.min(WIDEST_SLACK);
                let weigh_alike =
                    |a, b| (weight_near(&sorted, a, reach) - weight_near(&sorted, b, reach)).abs() <= reach;
                generators
                    .iter()
                    .all(|symmetry| sorted.iter().all(|&(point, _)| weigh_alike(symmetry.float_point(point), point)))
            }
        }
    }

    /// The points along `skew_position`, each once, with their weights.
    fn sorted_terms(&self) -> Vec<(Point, f64)> {
        let mut sorted: Vec<(Point, f64)> = self.points.iter().copied().zip(self.weights.iter().copied()).collect();
        sorted.sort_by(|a, b| skew_position(a.0).total_cmp(&skew_position(b.0)));
        sorted.dedup_by(|later, kept| (later.0 == kept.0).then(|| kept.1 += later.1).is_some());
        sorted
    }

    /// The first point outside the cell, for a witness.
    pub(crate) fn outermost_point(&self) -> String {
        let outermost = self.points.iter().max_by(|a, b| self.cell.excess(**a).total_cmp(&self.cell.excess(**b)));
        outermost.map_or(String::new(), |point| brief_point(&point[..self.cell.dimension()]))
    }
}

/// Sorting along a skew direction brings equal points together, and few others with them.
pub(super) fn skew_position(point: Point) -> f64 {
    point[0] + 0.618_033_988_7 * point[1] + 0.302_775_637_7 * point[2]
}

/// The sum of the weights within `reach` of a point.
fn weight_near(sorted: &[(Point, f64)], point: Point, reach: f64) -> f64 {
    let position = skew_position(point);
    let start = sorted.partition_point(|(other, _)| skew_position(*other) < position - 2.0 * reach);
    let close = sorted[start..].iter().take_while(|(other, _)| skew_position(*other) <= position + 2.0 * reach);
    let near = close.filter(|(other, _)| (0..3).all(|axis| (other[axis] - point[axis]).abs() <= reach));
    near.map(|(_, weight)| weight).sum()
}

fn power_of_ten_above(bound: f64) -> f64 {
    format!("1e{}", bound.log10().ceil()).parse().unwrap_or(bound)
}
