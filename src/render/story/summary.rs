//! A report's headline, and the whole of it on one screen.

use crate::analysis::check::{Check, CheckId};
use crate::analysis::design::RepairAdvice;
use crate::analysis::proof::HoldsOn;
use crate::analysis::study::Study;
use crate::base::printable::shortened;
use crate::render::page::{Page, Text, judged};
use crate::render::text::degree_text;
use crate::render::text::exact::outline;

const CHECKS_IN_A_ROW: usize = 3;
const LONGEST_LIST_OF_LOADS: usize = 100;

impl Study {
    pub(crate) fn headline(&self) -> Page {
        let name = self.element.name();
        let reasons = self.reasons_for_failing();
        if self.verdict.failures().next().is_none()
            && let Some(check) = self.verdict.open_questions().next()
        {
            return Page::default().line(format!("{name} is undecided: {}.", check.detail));
        }
        let mut rest = String::new();
        if !reasons.is_empty() {
            rest += &format!(" It {}.", in_a_sentence(&reasons));
        }
        rest += &match &self.verdict.proof {
            None => format!(" It {}.", self.verdict.summary()),
            Some(proof) if self.verdict.failure_despite_consistency().is_some() => {
                format!(" Test A is proved {}.", proof.scope())
            }
            Some(proof) if proof.holds_on.is_some() => format!(" It is {}.", self.verdict.summary()),
            Some(_) => String::new(),
        };
        let passes = format!("{name} passes{}.", self.verdict.how_far());
        let fails = format!("{name} fails{}.", self.verdict.how_far());
        Page::default().mixed(vec![judged(self.verdict.pass, &passes, &fails), rest.into()])
    }

    /// What it does wrong, for each failed check that the verdict rests on.
    fn reasons_for_failing(&self) -> Vec<&'static str> {
        let fails_on_the_patch = self.verdict.get(CheckId::PatchPoisson).pass == Some(false);
        let passes_test_a = self.verdict.proof.as_ref().is_some_and(|proof| proof.holds_on == Some(HoldsOn::EveryMesh));
        let folds = self.verdict.get(CheckId::ValidMap).pass == Some(false);
        let reason = |check: &Check| match check.id {
            // Without a proof, the summary that follows tells of these.
            CheckId::Kronecker | CheckId::Independence | CheckId::PatchPoisson | CheckId::PatchElasticity
                if self.verdict.proof.is_none() && !self.element.is_discontinuous() =>
            {
                None
            }
            CheckId::Kronecker => Some("has functions that do not match its unknowns"),
            CheckId::Independence => Some("has dependent functions"),
            CheckId::PartitionOfUnity => Some("is no partition of unity"),
            CheckId::LinearCompleteness => Some("cannot represent a linear field"),
            CheckId::Gradients => Some("has a wrong gradient"),
            CheckId::ValidMap => Some("has a map that is not valid"),
            CheckId::PatchPoisson if passes_test_a => Some("fails patch test B or C"),
            CheckId::PatchPoisson => Some("fails the patch test"),
            CheckId::PatchElasticity if !fails_on_the_patch => Some("fails the patch test in elasticity"),
            CheckId::EveryMesh if !fails_on_the_patch && !folds => Some("fails the patch test on some meshes"),
            _ => None,
        };
        self.verdict.failures().filter_map(reason).collect()
    }

    pub(crate) fn summary(&self) -> Page {
        let checks: Vec<[Text; 2]> =
            self.verdict.shown_checks().map(|check| [check.id.name().into(), check.outcome()]).collect();
        let mut figures = format!(": {}; degree {}", outline(&self.element), degree_text(self.verdict.degree));
        // A basis that is built on each cell has other loads on each.
        if !self.element.is_built_per_cell() {
            let cubature_degree = degree_text(self.spectrum.cubature_degree);
            figures += &format!("; loads {}; cubature degree {cubature_degree}", self.distinct_loads());
        }
        self.headline()
            .lines(self.findings().iter().map(|finding| format!("- {finding}")))
            .lines(self.repair.as_ref().map(RepairAdvice::sentence))
            .table(&[], checks.chunks(CHECKS_IN_A_ROW).map(|row| row.concat()))
            .mixed(vec![self.verdict.outcome(), figures.into()])
    }

    fn distinct_loads(&self) -> String {
        let mut loads: Vec<String> = Vec::new();
        for share in &self.spectrum.loads {
            let load = share.load.to_string();
            if !loads.contains(&load) {
                loads.push(load);
            }
        }
        shortened(&loads.join(", "), LONGEST_LIST_OF_LOADS)
    }
}

/// Such as `a, b, and c`.
fn in_a_sentence(parts: &[&str]) -> String {
    match parts {
        [earlier @ .., last] if !earlier.is_empty() => format!("{}, and {last}", earlier.join(", ")),
        _ => parts.concat(),
    }
}
