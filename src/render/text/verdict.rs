//! The page of an element's checks.

use super::{Describe, degree_text};
use crate::analysis::check::{Check, CheckId, Verdict};
use crate::analysis::proof::HoldsOn;
use crate::base::thresholds::LARGEST_ROUNDING_DEFECT;
use crate::render::page::{Page, Text, judged, verdict};

/// Formulas that lose more of their digits than this must say so.
const USUAL_LOSS_OF_DIGITS: i32 = 4;

impl Describe for Verdict {
    fn page(&self) -> Page {
        let name = format!("{}: ", self.name);
        let degree = degree_text(self.degree);
        let rest = format!(
            "{}: {} (degree {degree}; the verdict rests on the checks marked *)",
            self.how_far(),
            self.summary()
        );
        Page::default()
            .mixed(vec![name.into(), self.outcome(), rest.into()])
            .table(&[], self.shown_checks().map(Check::row))
            .lines(self.fits.as_ref().map(ToString::to_string))
            .lines(self.tolerance.map(allowance))
    }
}

impl Verdict {
    pub(crate) fn outcome(&self) -> Text {
        let is_decided = self.pass || self.failures().next().is_some();
        if is_decided { judged(self.pass, "PASS", "FAIL") } else { "UNDECIDED".into() }
    }

    /// What is proved of the element, whichever checks the verdict rests on.
    pub(crate) fn summary(&self) -> String {
        if self.is_of_a_discontinuous_element() {
            return "is discontinuous, and is judged as a basis in L2 alone, not as part of a pair".to_owned();
        }
        let Some(proof) = &self.proof else { return self.summary_of_samples() };
        match self.failure_despite_consistency() {
            Some(id) => format!("consistent {}, but it fails {id}", proof.scope()),
            None => proof.summary(),
        }
    }

    /// The first check that keeps an element from being sound, though test A is proved.
    pub(crate) fn failure_despite_consistency(&self) -> Option<CheckId> {
        use CheckId::{Gradients, Independence, Kronecker, LinearCompleteness, PartitionOfUnity, PatchPoisson};
        let proof = self.proof.as_ref()?;
        let mut needed = vec![Kronecker, Independence, PartitionOfUnity, LinearCompleteness, Gradients];
        // The distorted patch says nothing against an element that is only for parallelograms.
        if proof.holds_on == Some(HoldsOn::EveryMesh) {
            needed.extend([PatchPoisson, self.own_patch_test()]);
        }
        let is_proved_sound = proof.holds_on.is_some() && proof.stable.poisson != Some(false);
        needed.into_iter().find(|&id| is_proved_sound && self.get(id).pass == Some(false))
    }

    /// To how many digits it is decided, if the element is rounded.
    pub(crate) fn how_far(&self) -> String {
        let Some((digits, tolerance)) = self.digits.zip(self.tolerance) else { return String::new() };
        let kept = -tolerance.log10().round() as i32;
        if i32::from(digits) - kept > USUAL_LOSS_OF_DIGITS {
            return format!(", to {digits} digits, of which its formulas keep {kept}");
        }
        format!(", to {digits} digits")
    }
}

impl Check {
    fn row(&self) -> Vec<Text> {
        let mark = if self.required { " *" } else { "" };
        vec![format!("{}{mark}", self.id).into(), self.outcome(), self.words()]
    }

    /// A failure shouts only if the verdict rests on it.
    pub(crate) fn outcome(&self) -> Text {
        match self.pass {
            Some(false) if !self.required => "fail".into(),
            None if self.is_undecided() => "?".into(),
            pass => verdict(pass),
        }
    }
}

fn allowance(tolerance: f64) -> String {
    if tolerance < LARGEST_ROUNDING_DEFECT {
        return format!("The decimals are rounded, which explains a defect of up to {tolerance:.0e} in a value.");
    }
    format!(
        "The decimals are so rounded that they may explain any defect, but none above {tolerance:.0e} is forgiven. \
         For a sure verdict give more digits, or write the functions as products."
    )
}
