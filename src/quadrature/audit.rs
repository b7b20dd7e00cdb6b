//! What a rule really does: its degree, its first failure, and its shape.

use super::degree::Breakdown;
use super::failure::{Failure, first_failure};
use super::rule::Rule;
use super::symmetry::is_symmetric;
use super::trust::{Refutation, Tolerance, admit_tolerance};
use super::wrong_entry::{OddEntry, Suspect};
use crate::base::error::Result;
use crate::base::thresholds::DEFAULT_AUDIT_TOLERANCE;
use crate::base::thresholds::{MOST_EXCUSED_POINT_ROUNDING, RULE_POINT_NOISE};
use serde::Serialize;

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
    pub(crate) notes: Vec<Note>,
    /// The relative error that counted as none at the failing degree. `None` for a rule that was tested exactly.
    pub(crate) tolerance: Option<f64>,
    /// The wrong number, if only one could be it.
    pub(crate) suspect: Option<Suspect>,
}

/// What of a table was left out, what the degree rests on, or what may explain the failure.
#[derive(Clone, Debug)]
pub(crate) enum Note {
    /// A remark of the table's reader.
    OnTheReading(String),
    /// The rule comes from an element with rounded decimals.
    RoundedElement {
        digits: u8,
        tolerance: f64,
    },
    OddEntry(OddEntry),
    /// One or more, which all give the same degree.
    Suspects(Vec<Suspect>),
    /// No tolerance was given, and the table's digits allow this one.
    AuditedToItsDigits {
        tolerance: f64,
    },
    /// The tolerance that was given asks for more digits than the table prints.
    FailsOnlyAtItsDigits(LooserAudit),
    /// The table meets each moment to its digits, but no numbers that round to it meet them all.
    MomentsNotMetTogether(LooserAudit),
    /// The table prints more digits than it has right.
    WrongLastDigits(LooserAudit),
}

/// A tolerance under which the degree is higher.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LooserAudit {
    pub tolerance: f64,
    pub degree: u32,
}

impl Rule {
    /// Tests the rule. An exact rule is tested exactly; any other to `tolerance`, relative to the cell's measure.
    pub fn audit(&self, tolerance: f64) -> Result<Audit> {
        admit_tolerance(tolerance)?;
        let excused_rounding = self.trust.point_rounding.min(MOST_EXCUSED_POINT_ROUNDING);
        let slack = tolerance.max(excused_rounding);
        let mut audit = self.audit_within(Tolerance::uniform(tolerance), None, slack)?;
        audit.notes.extend(self.note_on_a_tight_tolerance(audit.degree));
        Ok(audit)
    }

    /// Tests a table as closely as the digits that it prints allow, and any other rule as `audit(1e-12)` does.
    pub fn audit_to_its_digits(&self) -> Result<Audit> {
        let tolerance = self.trust.tolerance;
        let slack = tolerance.base.max(self.trust.point_rounding);
        let mut audit = self.audit_within(tolerance, self.trust.refutation, slack)?;
        if self.trust.is_asymmetric {
            audit.symmetric = false;
        }
        if tolerance.is_of_printed_digits() {
            audit.notes.extend(self.notes_on_the_digits(audit.degree));
        }
        Ok(audit)
    }

    /// `slack` is how far a point or a weight may be from its image under a symmetry, or a point from the cell.
    fn audit_within(&self, tolerance: Tolerance, refutation: Option<Refutation>, slack: f64) -> Result<Audit> {
        let mut breakdown = self.breakdown(tolerance)?;
        let mut allowed_error = tolerance.at(breakdown.degree);
        // The moments together may fail at a lower degree than any of them alone.
        if let Some(together) = refutation
            && together.degree < breakdown.degree
        {
            breakdown = Breakdown { degree: together.degree, error: together.error };
            allowed_error = together.allowed;
        }
        let degree = breakdown.last_degree_met();
        let slack = slack.max(RULE_POINT_NOISE);
        let suspect = match self.suspects_above(degree) {
            [only] => Some(only.clone()),
            _ => None,
        };
        Ok(Audit {
            degree,
            positive: self.weights.iter().all(|&weight| weight > 0.0),
            inside: self.is_inside(slack),
            symmetric: is_symmetric(self, slack),
            first_failure: first_failure(self, breakdown.degree, breakdown.error, allowed_error),
            notes: [self.notes_on_its_origin(), self.notes_on_wrong_entries(degree)].concat(),
            tolerance: self.exact_terms().is_none().then_some(allowed_error),
            suspect,
        })
    }

    fn is_inside(&self, slack: f64) -> bool {
        match self.exact_terms() {
            Some(terms) => terms.iter().all(|(point, _)| self.cell.locate(point).is_some()),
            None => self.points.iter().all(|&point| self.cell.excess(point) <= slack),
        }
    }

    /// The point that lies farthest outside the cell, or else nearest to its boundary.
    pub(crate) fn outermost_point(&self) -> Option<&[f64]> {
        let outermost = self.points.iter().max_by(|a, b| self.cell.excess(**a).total_cmp(&self.cell.excess(**b)))?;
        Some(&outermost[..self.cell.dimension()])
    }

    fn notes_on_its_origin(&self) -> Vec<Note> {
        let mut notes: Vec<Note> = self.notes().iter().cloned().map(Note::OnTheReading).collect();
        if let Some(digits) = self.trust.element_digits {
            notes.push(Note::RoundedElement { digits, tolerance: self.trust.tolerance.base });
        }
        notes
    }

    /// For an audit that has found this degree.
    pub(crate) fn notes_on_wrong_entries(&self, degree: Option<u32>) -> Vec<Note> {
        let mut notes = Vec::new();
        if let Some(odd_entry) = &self.trust.odd_entry {
            notes.push(Note::OddEntry(odd_entry.clone()));
        }
        let suspects = self.suspects_above(degree);
        if !suspects.is_empty() {
            notes.push(Note::Suspects(suspects.to_vec()));
        }
        notes
    }

    /// A loose tolerance may give the table the degree that a correction would, and then nothing is suspect.
    fn suspects_above(&self, degree: Option<u32>) -> &[Suspect] {
        let suspects = &self.trust.suspects;
        let would_all_gain = suspects.iter().all(|suspect| Some(suspect.degree) > degree);
        if would_all_gain { suspects } else { &[] }
    }

    fn note_on_a_tight_tolerance(&self, found_degree: Option<u32>) -> Option<Note> {
        if !self.trust.tolerance.is_of_printed_digits() || self.trust.refutation.is_some() {
            return None;
        }
        let mut looser = self.higher_degree_to_its_digits(found_degree)?;
        // The tolerance has been rounded up, which may gain yet another degree.
        if let Some(degree) = self.degree_within(Tolerance::uniform(looser.tolerance)) {
            looser.degree = degree;
        }
        Some(Note::FailsOnlyAtItsDigits(looser))
    }

    fn notes_on_the_digits(&self, found_degree: Option<u32>) -> Vec<Note> {
        let tolerance = self.trust.tolerance.at(found_degree.unwrap_or(0));
        let mut notes = vec![Note::AuditedToItsDigits { tolerance }];
        if let Some(looser) = self.higher_degree_to_its_digits(found_degree) {
            notes.push(Note::MomentsNotMetTogether(looser));
        }
        if let Some(degree) = self.higher_degree_within(Tolerance::DEFAULT, found_degree) {
            notes.push(Note::WrongLastDigits(LooserAudit { tolerance: DEFAULT_AUDIT_TOLERANCE, degree }));
        }
        notes
    }

    /// The degree when each moment alone is held to the table's digits, and a round tolerance that gives it.
    fn higher_degree_to_its_digits(&self, found_degree: Option<u32>) -> Option<LooserAudit> {
        let degree = self.higher_degree_within(self.trust.tolerance, found_degree)?;
        Some(LooserAudit { tolerance: power_of_ten_above(self.trust.tolerance.at(degree)), degree })
    }

    fn higher_degree_within(&self, tolerance: Tolerance, found_degree: Option<u32>) -> Option<u32> {
        self.degree_within(tolerance).filter(|&degree| Some(degree) > found_degree)
    }
}

/// By way of text, which gives the very float that a user gets by typing it.
fn power_of_ten_above(bound: f64) -> f64 {
    format!("1e{}", bound.log10().ceil()).parse().unwrap_or(bound)
}
