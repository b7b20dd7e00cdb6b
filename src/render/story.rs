//! What the reader of a report must know, in plain words.

use super::page::{Page, judged};
use super::text::degree_text;
use super::text::exact::outline;
use crate::analysis::study::{MeshStudy, Study};
use crate::base::phrases::join;
use crate::{CheckId, Geometry, Jumps, PatchVerdict, Physics};

impl Study {
    pub(crate) fn headline(&self) -> Page {
        let (name, failed) = (self.element.name(), join(self.verdict.failures().map(|check| check.id), ", "));
        let rest = match (self.verdict.pass, failed.is_empty()) {
            (true, _) => " It is a sound basis, and passes the assembled patch test for Poisson's equation.".to_owned(),
            (false, true) => {
                return Page::default()
                    .line(format!("{name} is undecided: {}.", self.verdict.get(CheckId::PatchPoisson).detail));
            }
            (false, false) => format!(" It does not meet {failed}."),
        };
        let how_far = self.verdict.how_far();
        let outcome =
            judged(self.verdict.pass, &format!("{name} passes{how_far}."), &format!("{name} fails{how_far}."));
        Page::default().mixed(vec![outcome, rest.into()])
    }

    /// One sentence for each finding. Partners with the same finding share a sentence.
    pub(crate) fn findings(&self) -> Vec<String> {
        let faults = [
            (CheckId::Kronecker, "Its functions do not match its unknowns"),
            (CheckId::Independence, "Its functions are not independent"),
            (CheckId::PartitionOfUnity, "It is not a partition of unity"),
            (CheckId::LinearCompleteness, "It cannot represent a linear field"),
            (CheckId::Gradients, "A written gradient is wrong"),
            (CheckId::Symmetry, "It depends on how the vertices are numbered"),
        ];
        let fault = |(id, words): (CheckId, &str)| {
            Some(self.verdict.get(id))
                .filter(|check| check.pass == Some(false))
                .map(|check| format!("{words}: {}.", check.detail))
        };
        let partner = |jumps: &Jumps| (!jumps.elements[0].is(&jumps.elements[1])).then(|| jumps.elements[1].label());
        let on_edges = self.jumps.iter().map(|jumps| (partner(jumps), jump_finding(jumps)));
        let on_meshes = self
            .meshes
            .iter()
            .map(|mesh| (mesh.partner.as_ref().map(|partner| partner.label()), self.mesh_finding(mesh)));
        let [on_edges, on_meshes] = [on_edges.collect(), on_meshes.collect()].map(merged);
        on_edges.into_iter().chain(faults.into_iter().filter_map(fault)).chain(on_meshes).collect()
    }

    fn mesh_finding(&self, mesh: &MeshStudy) -> String {
        let same_company =
            |other: &&MeshStudy| other.partner.as_ref().map(|p| p.name()) == mesh.partner.as_ref().map(|p| p.name());
        let company: Vec<String> = self.meshes.iter().filter(same_company).map(behaviour).collect();
        let geometry = match (company.as_slice(), mesh.geometry) {
            ([_], _) => "",
            ([first, second], _) if first == second => "on either geometry, ",
            (_, Geometry::Vertices) => "on vertex geometry, ",
            (_, Geometry::Isoparametric) => "on isoparametric geometry, ",
        };
        format!("{geometry}{}", behaviour(mesh))
    }

    /// The whole report on one screen.
    pub(crate) fn summary(&self) -> Page {
        let checks: Vec<_> =
            self.verdict.shown_checks().map(|check| [check.id.name().into(), check.outcome()]).collect();
        let mut loads: Vec<String> = Vec::new();
        self.spectrum
            .loads
            .iter()
            .map(|load| load.load.to_string())
            .for_each(|load| loads.extend((!loads.contains(&load)).then_some(load)));
        let loads = crate::base::printable::shortened(&loads.join(", "), 100);
        self.headline()
            .lines(self.findings().iter().map(|finding| format!("- {finding}")))
            .table(&[], checks.chunks(3).map(|row| row.concat()))
            .mixed(vec![
                self.verdict.outcome(),
                format!(
                    ": {}; degree {}; loads {loads}; cubature degree {}",
                    outline(&self.element),
                    degree_text(self.verdict.degree),
                    degree_text(self.spectrum.cubature_degree)
                )
                .into(),
            ])
    }
}

fn merged(findings: Vec<(Option<String>, String)>) -> Vec<String> {
    let mut groups: Vec<(Vec<Option<String>>, String)> = Vec::new();
    for (partner, finding) in findings {
        match groups.iter_mut().find(|group| group.1 == finding) {
            Some(group) if group.0.contains(&partner) => {}
            Some(group) => group.0.push(partner),
            None => groups.push((vec![partner], finding)),
        }
    }
    let sentence = |(company, finding): (Vec<Option<String>>, String)| {
        let partners = join(company.iter().flatten(), " or ");
        match (company.contains(&None), partners.is_empty()) {
            (true, true) => format!("Alone, {finding}."),
            (true, false) => format!("Alone or beside {partners}, {finding}."),
            (false, _) => format!("Beside {partners}, {finding}."),
        }
    };
    groups.into_iter().map(sentence).collect()
}

fn jump_finding(jumps: &Jumps) -> String {
    let tests = match (jumps.conforming, jumps.irons_razzaque, jumps.patterson) {
        (true, _, patterson) => {
            return format!(
                "it conforms: no function jumps, so {}",
                if patterson.is_some() { "both jump tests pass" } else { "Irons-Razzaque passes" }
            );
        }
        (_, true, Some(true)) => "both jump tests pass (Irons-Razzaque and Patterson)",
        (_, true, Some(false)) => "Irons-Razzaque passes, and Patterson fails",
        (_, true, None) => "Irons-Razzaque passes",
        (_, false, Some(true)) => "Irons-Razzaque fails, though Patterson passes",
        (_, false, Some(false)) => "both jump tests fail (Irons-Razzaque and Patterson)",
        (_, false, None) => "Irons-Razzaque fails",
    };
    format!(
        "{}; {tests}",
        if jumps.nodes_match { "it does not conform" } else { "the nodes on the shared side do not match" }
    )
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

fn behaviour(mesh: &MeshStudy) -> String {
    let patch = match &mesh.patch {
        Ok(patch) => patch,
        Err(error) => return format!("the patch test gives no verdict: {}", error.message()),
    };
    const ORDINALS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];
    let convergence = match mesh.convergence.as_ref().map(|convergence| convergence.rates.h1) {
        Err(_) => "cannot be solved on a regular mesh".to_owned(),
        Ok(None) => "converges down to round-off".to_owned(),
        Ok(Some(rate)) if rate < 0.25 => "stalls: its error stops falling as the mesh is refined".to_owned(),
        Ok(Some(rate)) => {
            let ordinal =
                ORDINALS.get((rate.round() as usize).wrapping_sub(1)).filter(|_| (rate - rate.round()).abs() < 0.2);
            let order = ordinal.map_or(format!("the rate {rate:.1}"), |ordinal| format!("{ordinal} order"));
            format!(
                "converges at {order} in H1{}",
                if patch.pass { "" } else { " for Poisson's equation on regular meshes" }
            )
        }
    };
    format!("{} and {convergence}", patch_finding(patch))
}
