//! The page of a vector element's checks.

use super::scope::{SAMPLES_ARE_NO_PROOF, distorted_kind};
use crate::analysis::vector::check::Detail;
use crate::analysis::vector::duality::Existence;
use crate::analysis::vector::finding::Finding;
use crate::analysis::vector::{SobolevSpace, VectorCheck, VectorCheckId, VectorJumps, VectorScope, VectorVerdict};
use crate::element::vector::Mapping;
use crate::render::page::{Page, Text, judged, verdict};
use crate::render::text::{Describe, degree_text};

impl Describe for VectorVerdict {
    fn page(&self) -> Page {
        let degree = degree_text(self.degree);
        let is_a_narrow_pass = self.pass && self.first_unmet_need().is_some();
        let how_far = if is_a_narrow_pass { " of only the checks asked for, and not of all that it needs" } else { "" };
        let rest = format!("{how_far}: {} (degree {degree}; the verdict rests on the checks marked *)", self.summary());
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
        let basis = self.get(VectorCheckId::Kronecker);
        if matches!(basis.finding, Finding::Basis(_)) && basis.pass == Some(false) {
            return "has no basis on some cells".to_owned();
        }
        let mut clauses = vec![match &self.jumps {
            _ if self.element.definition().is_discontinuous => {
                "is discontinuous, and is judged in L2 alone, not as part of a pair".to_owned()
            }
            Some(jumps) => self.conformity(jumps),
            None => "its jumps are not known".to_owned(),
        }];
        if matches!(basis.finding, Finding::Basis(Existence::Holds(scope)) if scope.is_of_samples()) {
            clauses.push("that each cell has a basis rests on samples".to_owned());
        }
        clauses.extend(match self.first_unmet_need().map(|check| (check.id, check.pass)) {
            Some((VectorCheckId::Conformity | VectorCheckId::IronsRazzaque, _)) => None,
            Some((VectorCheckId::Kronecker, None)) => Some("whether each cell has a basis is undecided".to_owned()),
            Some((id, None)) => Some(format!("{id} is undecided")),
            Some((VectorCheckId::DistortedFields, _)) | None => self.loss_on_distorted_cells(),
            Some((id, _)) => Some(format!("it fails {id}")),
        });
        clauses.join("; ")
    }

    fn conformity(&self, jumps: &VectorJumps) -> String {
        let cell = self.element.cell();
        let meant = jumps.of_the_meant_part();
        let space = meant.part.space();
        if let Some(scope) = jumps.whole.continuous.filter(|&scope| Some(scope) == meant.continuous) {
            return format!("conforms to {} {}", SobolevSpace::H1, scope.words_with_their_limit(cell));
        }
        if let Some(scope) = meant.continuous {
            return format!("conforms to {space} {}", scope.words_with_their_limit(cell));
        }
        let fault = match (self.mapping, jumps.whole.zero_mean) {
            (Mapping::Identity, Some(scope)) => {
                return format!("nonconforming, with jumps of mean 0 {}", scope.words_with_their_limit(cell));
            }
            (Mapping::Identity, None) => "its jumps do not have mean 0, as the identity mapping needs".to_owned(),
            (mapping, _) => format!("does not conform to {space}, which the {mapping} mapping is for"),
        };
        match (jumps.conforms_to, jumps.whole.zero_mean) {
            (Some(SobolevSpace::HDiv), _) => {
                format!("{fault}; it conforms to H(div) on samples, so it may be contravariant")
            }
            (Some(SobolevSpace::HCurl), _) => {
                format!("{fault}; it conforms to H(curl) on samples, so it may be covariant")
            }
            (_, Some(_)) => format!("{fault}; its jumps have mean 0 on samples, so its mapping may be the identity"),
            _ => fault,
        }
    }

    fn loss_on_distorted_cells(&self) -> Option<String> {
        let loss_in = |id: VectorCheckId| match self.get(id) {
            VectorCheck { pass: Some(false), finding: Finding::DistortedDegree { reach, .. }, .. } => {
                Some(reach.what_is_left())
            }
            _ => None,
        };
        let losses: Vec<String> = [VectorCheckId::DistortedDegree, VectorCheckId::DistortedDerivative]
            .into_iter()
            .filter_map(loss_in)
            .collect();
        let kind = distorted_kind(self.element.cell());
        (!losses.is_empty()).then(|| format!("but on {kind} cells {}", losses.join(", and ")))
    }

    fn rests_on_samples(&self) -> bool {
        let scope_of = |check: &VectorCheck| match &check.finding {
            Finding::Basis(Existence::Holds(scope)) | Finding::Symmetric(scope) => Some(*scope),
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
