//! What the reader of a report must know, in plain words.

use super::page::{Page, Text, judged};
use super::text::degree_text;
use super::text::exact::outline;
use crate::analysis::check::CheckId;
use crate::analysis::converge::Convergence;
use crate::analysis::jump::Jumps;
use crate::analysis::patch::PatchVerdict;
use crate::analysis::study::{MeshStudy, Study};
use crate::base::phrases::join;
use crate::base::printable::shortened;
use crate::base::thresholds::{RATE_NEAR_AN_ORDER, STALLED_RATE};
use crate::element::{Element, Geometry};
use crate::fem::settings::Physics;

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
const ORDINALS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];
const CHECKS_IN_A_ROW: usize = 3;
const LONGEST_LIST_OF_LOADS: usize = 100;

impl Study {
    pub(crate) fn headline(&self) -> Page {
        let name = self.element.name();
        let failed = join(self.verdict.failures().map(|check| check.id), ", ");
        let rest = if self.verdict.pass {
            " It is a sound basis, and passes the assembled patch test for Poisson's equation.".to_owned()
        } else if !failed.is_empty() {
            format!(" It does not meet {failed}.")
        } else {
            let reason = &self.verdict.get(CheckId::PatchPoisson).detail;
            return Page::default().line(format!("{name} is undecided: {reason}."));
        };
        let passes = format!("{name} passes{}.", self.verdict.how_far());
        let fails = format!("{name} fails{}.", self.verdict.how_far());
        Page::default().mixed(vec![judged(self.verdict.pass, &passes, &fails), rest.into()])
    }

    /// One sentence for each finding. Partners with the same finding share a sentence.
    pub(crate) fn findings(&self) -> Vec<String> {
        [self.findings_on_sides(), self.faults(), self.findings_on_meshes()].concat()
    }

    fn findings_on_sides(&self) -> Vec<String> {
        let mut sentences = Sentences::default();
        for jumps in &self.jumps {
            let [element, neighbour] = &jumps.elements;
            let partner = (!element.is(neighbour)).then_some(neighbour);
            sentences.add(partner, jump_finding(jumps));
        }
        sentences.worded()
    }

    fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for (id, opening) in FAULTS {
            let check = self.verdict.get(id);
            if check.pass == Some(false) {
                faults.push(format!("{opening}: {}.", check.detail));
            }
        }
        faults
    }

    fn findings_on_meshes(&self) -> Vec<String> {
        let mut sentences = Sentences::default();
        for mesh in &self.meshes {
            sentences.add(mesh.partner.as_ref(), format!("{}{}", self.geometry_words(mesh), behaviour(mesh)));
        }
        sentences.worded()
    }

    /// The geometry is named only if this company was studied under both.
    fn geometry_words(&self, mesh: &MeshStudy) -> &'static str {
        let partner_name = mesh.partner.as_ref().map(Element::name);
        let same_company = self.meshes.iter().filter(|other| other.partner.as_ref().map(Element::name) == partner_name);
        let behaviours: Vec<String> = same_company.map(behaviour).collect();
        match (behaviours.as_slice(), mesh.geometry) {
            ([_], _) => "",
            ([first, second], _) if first == second => "on either geometry, ",
            (_, Geometry::Vertices) => "on vertex geometry, ",
            (_, Geometry::Isoparametric) => "on isoparametric geometry, ",
        }
    }

    /// The whole report on one screen.
    pub(crate) fn summary(&self) -> Page {
        let checks: Vec<[Text; 2]> =
            self.verdict.shown_checks().map(|check| [check.id.name().into(), check.outcome()]).collect();
        let figures = format!(
            ": {}; degree {}; loads {}; cubature degree {}",
            outline(&self.element),
            degree_text(self.verdict.degree),
            self.distinct_loads(),
            degree_text(self.spectrum.cubature_degree)
        );
        self.headline()
            .lines(self.findings().iter().map(|finding| format!("- {finding}")))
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

/// Each finding once, with all the company in which it holds.
#[derive(Default)]
struct Sentences(Vec<Sentence>);

#[derive(Default)]
struct Sentence {
    finding: String,
    holds_alone: bool,
    partners: Vec<String>,
}

impl Sentences {
    fn add(&mut self, partner: Option<&Element>, finding: String) {
        let index = self.0.iter().position(|sentence| sentence.finding == finding).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push(Sentence { finding, ..Sentence::default() });
        }
        let sentence = &mut self.0[index];
        match partner.map(Element::label) {
            None => sentence.holds_alone = true,
            Some(name) if sentence.partners.contains(&name) => {}
            Some(name) => sentence.partners.push(name),
        }
    }

    fn worded(&self) -> Vec<String> {
        self.0.iter().map(Sentence::worded).collect()
    }
}

impl Sentence {
    fn worded(&self) -> String {
        let finding = &self.finding;
        let partners = self.partners.join(" or ");
        match (self.holds_alone, self.partners.is_empty()) {
            (true, true) => format!("Alone, {finding}."),
            (true, false) => format!("Alone or beside {partners}, {finding}."),
            (false, _) => format!("Beside {partners}, {finding}."),
        }
    }
}

fn jump_finding(jumps: &Jumps) -> String {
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

fn behaviour(mesh: &MeshStudy) -> String {
    let patch = match &mesh.patch {
        Ok(patch) => patch,
        Err(error) => return format!("the patch test gives no verdict: {}", error.message()),
    };
    let convergence = match &mesh.convergence {
        Ok(convergence) => convergence_finding(convergence, patch),
        Err(_) => "cannot be solved on a regular mesh".to_owned(),
    };
    format!("{} and {convergence}", patch_finding(patch))
}

fn convergence_finding(convergence: &Convergence, patch: &PatchVerdict) -> String {
    match convergence.rates.h1 {
        None if convergence.digits.is_some() => {
            format!("shows no rate: its error is down to {}", convergence.floor_of_the_error())
        }
        None => "converges down to round-off".to_owned(),
        Some(rate) if rate < STALLED_RATE => "stalls: its error stops falling as the mesh is refined".to_owned(),
        Some(rate) if patch.pass => format!("converges at {} in H1", order(rate)),
        Some(rate) => format!("converges at {} in H1 for Poisson's equation on regular meshes", order(rate)),
    }
}

fn patch_finding(patch: &PatchVerdict) -> &'static str {
    let passes = |physics| patch.results.iter().all(|result| result.pass || result.physics != physics);
    match (passes(Physics::Poisson), passes(Physics::Elasticity)) {
        (true, true) => "it passes the patch test",
        (true, false) => "it passes the patch test for Poisson's equation but fails it in elasticity,",
        (false, true) => "it fails the patch test for Poisson's equation but passes it in elasticity,",
        (false, false) => "it fails the patch test",
    }
}

/// Such as `second order`, or `the rate 1.5`.
fn order(rate: f64) -> String {
    let nearest = rate.round();
    let ordinal = (nearest as usize).checked_sub(1).and_then(|index| ORDINALS.get(index));
    match ordinal {
        Some(ordinal) if (rate - nearest).abs() < RATE_NEAR_AN_ORDER => format!("{ordinal} order"),
        _ => format!("the rate {rate:.1}"),
    }
}
