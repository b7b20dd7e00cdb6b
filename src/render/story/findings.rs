//! The list of a report's findings.

use super::behaviour::{behaviour, measured_rates};
use super::sentences::Sentences;
use super::trials::{convergence_finding, patch_finding};
use crate::analysis::check::{Check, CheckId};
use crate::analysis::jump::Jumps;
use crate::analysis::study::{MeshStudy, Study};
use crate::base::phrases::counted;
use crate::element::{Element, Geometry};

/// How a failed check opens its sentence.
const FAULTS: [(CheckId, &str); 7] = [
    (CheckId::Kronecker, "Its functions do not match its unknowns"),
    (CheckId::Independence, "Its functions are not independent"),
    (CheckId::PartitionOfUnity, "It is not a partition of unity"),
    (CheckId::LinearCompleteness, "It cannot represent a linear field"),
    (CheckId::Gradients, "A written gradient is wrong"),
    (CheckId::ValidMap, "Its isoparametric map is not valid"),
    (CheckId::Symmetry, "It depends on how the vertices are numbered"),
];

/// What to say of one study on meshes, if anything.
type Wording = fn(&MeshStudy) -> Option<String>;

impl Study {
    /// One sentence for each finding. Partners with the same finding share a sentence.
    pub(crate) fn findings(&self) -> Vec<String> {
        let proved = self.findings_on_meshes(|mesh| Some(behaviour(mesh)));
        let measured = self.findings_on_meshes(measured_rates);
        let faults = self.faults().map(|(opening, check)| format!("{opening}: {}.", check.detail)).collect();
        [self.findings_on_sides(), faults, proved, measured, self.findings_of_trials()].concat()
    }

    fn findings_of_trials(&self) -> Vec<String> {
        let mut on_patches = Sentences::default();
        let mut on_finer_meshes = Sentences::default();
        for trials in &self.trials {
            on_patches.add(trials.partner.as_ref(), patch_finding(trials));
            if let Some(finding) = convergence_finding(trials) {
                on_finer_meshes.add(trials.partner.as_ref(), finding);
            }
        }
        [on_patches.worded(), on_finer_meshes.worded()].concat()
    }

    fn findings_on_sides(&self) -> Vec<String> {
        let mut sentences = Sentences::default();
        for jumps in &self.jumps {
            sentences.add(jumps.neighbour(), jump_finding(jumps));
        }
        sentences.worded()
    }

    /// Each check of the basis that fails, after the opening of its sentence.
    pub(crate) fn faults(&self) -> impl Iterator<Item = (&'static str, &Check)> {
        let checks = FAULTS.into_iter().map(|(id, opening)| (opening, self.verdict.get(id)));
        // Without a basis on some cell, the second check has the witness of the first.
        let repeats = |check: &Check| check.id == CheckId::Independence && self.element.is_built_per_cell();
        // L2 asks for no linear field, and no neighbour sees how the unknowns lie.
        let matters = |check: &Check| check.required || !self.element.is_discontinuous();
        checks.filter(move |(_, check)| check.pass == Some(false) && !repeats(check) && matters(check))
    }

    fn findings_on_meshes(&self, wording: Wording) -> Vec<String> {
        let mut sentences = Sentences::default();
        for mesh in &self.meshes {
            if let Some(finding) = wording(mesh) {
                sentences.add(mesh.partner.as_ref(), format!("{}{finding}", self.geometry_words(mesh, wording)));
            }
        }
        sentences.worded()
    }

    /// The geometry is named only if this company was studied under both.
    fn geometry_words(&self, mesh: &MeshStudy, wording: Wording) -> &'static str {
        let partner_name = mesh.partner.as_ref().map(Element::name);
        let same_company = self.meshes.iter().filter(|other| other.partner.as_ref().map(Element::name) == partner_name);
        let findings: Vec<Option<String>> = same_company.map(wording).collect();
        match (findings.as_slice(), mesh.geometry) {
            ([_], _) => "",
            ([first, second], _) if first == second => "on either geometry, ",
            (_, Geometry::Vertices) => "on vertex geometry, ",
            (_, Geometry::Isoparametric) => "on isoparametric geometry, ",
        }
    }
}

pub(crate) fn jump_finding(jumps: &Jumps) -> String {
    if let Some(error) = jumps.obstacle() {
        return format!("its jumps are not known, since {}", error.message());
    }
    let finding = if jumps.is_of_a_plate() { jumps_of_a_plate(jumps) } else { jumps_of_values(jumps) };
    match jumps.sampled_pairs() {
        Some(pairs) => format!("on {} of cells, {finding}", counted(pairs, "pair")),
        None => finding,
    }
}

fn jumps_of_a_plate(jumps: &Jumps) -> String {
    if jumps.c1_conforming == Some(true) {
        return "it is C1: no value and no slope jumps".to_owned();
    }
    let what = if jumps.conforming { "it is continuous, but its slope jumps" } else { "its value jumps" };
    let test = if jumps.irons_razzaque { "passes" } else { "fails" };
    format!("{what}; Irons-Razzaque {test} for the gradient")
}

fn jumps_of_values(jumps: &Jumps) -> String {
    if !jumps.conforming && jumps.elements.iter().all(Element::is_discontinuous) {
        return "it shares no unknown, so each trace is a jump".to_owned();
    }
    if jumps.conforming {
        let tests = if jumps.patterson.is_some() { "both jump tests pass" } else { "Irons-Razzaque passes" };
        return format!("it conforms: no function jumps, so {tests}");
    }
    let cause = if jumps.nodes_match { "it does not conform" } else { "the nodes on the shared side do not match" };
    let tests = match (jumps.irons_razzaque, jumps.patterson) {
        (true, Some(true)) => "both jump tests pass (Irons-Razzaque and Patterson)",
        (true, Some(false)) => "Irons-Razzaque passes, and Patterson fails",
        (true, None) => "Irons-Razzaque passes",
        (false, Some(true)) => "Irons-Razzaque fails, though Patterson passes",
        (false, Some(false)) => "both jump tests fail (Irons-Razzaque and Patterson)",
        (false, None) => "Irons-Razzaque fails",
    };
    format!("{cause}; {tests}")
}
