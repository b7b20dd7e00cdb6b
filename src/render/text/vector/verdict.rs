//! The page of a vector element's checks.

use super::scope::{SAMPLES_ARE_NO_PROOF, distorted_kind};
use crate::analysis::vector::check::Detail;
use crate::analysis::vector::finding::Finding;
use crate::analysis::vector::{SobolevSpace, VectorCheck, VectorCheckId, VectorJumps, VectorScope, VectorVerdict};
use crate::element::vector::Mapping;
use crate::render::page::{Page, Text, judged, verdict};
use crate::render::text::{Describe, degree_text};

impl Describe for VectorVerdict {
    fn page(&self) -> Page {
        let degree = degree_text(self.degree);
        let rest = format!(": {} (degree {degree}; the verdict rests on the checks marked *)", self.summary());
        Page::default()
            .mixed(vec![format!("{}: ", self.name).into(), self.outcome(), rest.into()])
            .table(&[], self.shown_checks().map(|check| self.row(check)))
            .lines(self.rests_on_samples().then_some(SAMPLES_ARE_NO_PROOF))
    }
}

impl VectorVerdict {
    pub(crate) fn outcome(&self) -> Text {
        let is_decided = self.pass || self.failures().next().is_some();
        if is_decided { judged(self.pass, "PASS", "FAIL") } else { "UNDECIDED".into() }
    }

    /// The checks worth a row: those of distorted cells have nothing to say of a simplex.
    pub(crate) fn shown_checks(&self) -> impl Iterator<Item = &VectorCheck> {
        self.checks.iter().filter(|check| check.required || !matches!(check.finding, Finding::DoesNotApply))
    }

    /// The `detail` of one of its checks, with formulas that a page can typeset.
    pub(crate) fn words_of(&self, check: &VectorCheck) -> Text {
        Detail { element: &self.element, finding: &check.finding }.words()
    }

    /// What is known of the element, whichever checks the verdict rests on.
    pub(crate) fn summary(&self) -> String {
        let is_discontinuous = self.element.definition().is_discontinuous;
        let conformity = match &self.jumps {
            _ if is_discontinuous => "is discontinuous, and is judged in L2 alone, not as part of a pair".to_owned(),
            Some(jumps) => self.conformity(jumps),
            None if self.get(VectorCheckId::Kronecker).pass == Some(false) => {
                return "has no basis on some cells".to_owned();
            }
            None => return "its jumps are not known".to_owned(),
        };
        let is_of_the_jumps =
            |id: VectorCheckId| matches!(id, VectorCheckId::Conformity | VectorCheckId::IronsRazzaque);
        match (self.first_unmet_need(), self.loss_on_distorted_cells()) {
            (Some(check), _) if is_of_the_jumps(check.id) => conformity,
            (Some(check), _) => format!("{conformity}; it fails {}", check.id),
            (None, Some(loss)) => format!("{conformity}; but {loss}"),
            (None, None) => conformity,
        }
    }

    fn conformity(&self, jumps: &VectorJumps) -> String {
        let cell = self.element.cell();
        let meant = jumps.of_the_meant_part();
        let space = meant.part.space();
        if let Some(scope) = jumps.whole.continuous.filter(|&scope| Some(scope) == meant.continuous) {
            return format!("conforms to {} {}", SobolevSpace::H1, scope.words(cell));
        }
        if let Some(scope) = meant.continuous {
            return format!("conforms to {space} {}", scope.words(cell));
        }
        let fault = match (self.mapping, jumps.whole.zero_mean) {
            (Mapping::Identity, Some(scope)) => {
                return format!("nonconforming, with jumps of mean 0 {}", scope.words(cell));
            }
            (Mapping::Identity, None) => "its jumps do not have mean 0, as the identity mapping needs".to_owned(),
            (mapping, _) => format!("does not conform to {space}, which the {mapping} mapping is for"),
        };
        match (jumps.conforms_to, jumps.whole.zero_mean) {
            (Some(SobolevSpace::HDiv), _) => {
                format!("{fault}; it conforms to H(div) on samples, so is it contravariant?")
            }
            (Some(SobolevSpace::HCurl), _) => {
                format!("{fault}; it conforms to H(curl) on samples, so is it covariant?")
            }
            (_, Some(_)) => format!("{fault}; its jumps have mean 0 on samples, so is its mapping the identity?"),
            _ => fault,
        }
    }

    fn loss_on_distorted_cells(&self) -> Option<String> {
        let mut failed = self.checks.iter().filter(|check| check.pass == Some(false));
        failed.find_map(|check| match &check.finding {
            Finding::DistortedDegree { reach, .. } => {
                Some(format!("on {} cells {}", distorted_kind(self.element.cell()), reach.what_is_left()))
            }
            _ => None,
        })
    }

    fn rests_on_samples(&self) -> bool {
        let scope_of = |check: &VectorCheck| match &check.finding {
            Finding::HasABasis(scope) | Finding::Symmetric(scope) => Some(*scope),
            Finding::Degree { reach, .. } | Finding::DistortedDegree { reach, .. } => Some(reach.scope),
            Finding::Continuity(jumps) => jumps.continuous,
            Finding::MeanOfTheJumps(jumps) => jumps.zero_mean,
            _ => None,
        };
        self.checks.iter().filter(|check| check.required).filter_map(scope_of).any(VectorScope::is_of_samples)
    }

    fn row(&self, check: &VectorCheck) -> Vec<Text> {
        let mark = if check.required { " *" } else { "" };
        vec![format!("{}{mark}", check.id).into(), check.outcome(), self.words_of(check)]
    }
}

impl VectorCheck {
    /// A failure shouts only if the verdict rests on it.
    pub(crate) fn outcome(&self) -> Text {
        match self.pass {
            Some(false) if !self.required => "fail".into(),
            None if self.finding.is_undecided() => "?".into(),
            pass => verdict(pass),
        }
    }
}
