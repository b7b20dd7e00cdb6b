//! The whole study in one table: company and geometry against jumps, proof, patch test and order.

use super::cases::{cases, company_in_words};
use super::markup::span;
use crate::analysis::jump::Jumps;
use crate::analysis::patch::PatchVerdict;
use crate::analysis::proof::{HoldsOn, Proof};
use crate::analysis::sampled::PatchGist;
use crate::analysis::study::{MeshStudy, Study};
use crate::analysis::valid_map::MapValidity;
use crate::fem::settings::Physics;
use crate::render::page::{Text, judged};
use crate::render::story::rate_in_brief;
use crate::render::text::proof::{affine_cells, order_range};
use crate::render::text::sampled::patch_name;

const COLUMNS: [&str; 6] = ["company", "geometry", "jumps", "proof", "patch test", "order in H1"];

/// An entry's words, and whether they are good news; `None` if they are no verdict.
#[derive(PartialEq)]
pub(super) struct Entry(pub String, pub Option<bool>);

impl Entry {
    fn new(words: &str, is_good: Option<bool>) -> Self {
        Self(words.to_owned(), is_good)
    }

    pub fn text(&self) -> Text {
        self.1.map_or_else(|| self.0.as_str().into(), |is_good| judged(is_good, &self.0, &self.0))
    }
}

pub(super) fn matrix(study: &Study) -> String {
    if !study.trials.is_empty() {
        return matrix_of_trials(study);
    }
    let mut rows = Vec::new();
    for case in cases(study, |mesh| entries(study, mesh)) {
        let heads = [Text::from(case.company()), case.geometry().into()];
        rows.push(heads.into_iter().chain(case.outcome.iter().map(Entry::text)).collect());
    }
    table(&COLUMNS, rows)
}

/// An element without a proof has a row for each family of meshes.
fn matrix_of_trials(study: &Study) -> String {
    let mut rows = Vec::new();
    for trials in &study.trials {
        for trial in &trials.on_meshes {
            rows.push(vec![
                company_in_words(&[trials.partner.as_ref()]).into(),
                patch_name(&trial.patch).into(),
                of_a_patch(trial.gist).text(),
                trial.meshes.to_string().into(),
                rate_in_brief(&trial.convergence).into(),
            ]);
        }
    }
    let rate = if study.element.is_a_plate() { "measured rate in H2" } else { "measured rate in H1" };
    table(&["company", "patch", "patch test", "meshes", rate], rows)
}

fn of_a_patch(gist: PatchGist) -> Entry {
    match gist {
        PatchGist::Passes => Entry::new("pass", Some(true)),
        PatchGist::FailsOnlyC => Entry::new("A and B pass, C fails", None),
        PatchGist::Fails => Entry::new("FAIL", Some(false)),
        PatchGist::NoVerdict => Entry::new("no verdict", None),
    }
}

/// Each entry names its column, so that a narrow page can set the rows as cards.
fn table(columns: &[&str], rows: Vec<Vec<Text>>) -> String {
    let header: String = columns.iter().map(|title| format!("<th>{title}</th>")).collect();
    let cell = |(text, column): (Text, &&str)| format!("<td data-column=\"{column}\">{}</td>", span(text));
    let row = |texts: Vec<Text>| format!("<tr>{}</tr>\n", texts.into_iter().zip(columns).map(cell).collect::<String>());
    let rows: String = rows.into_iter().map(row).collect();
    format!("<table class=\"matrix\">\n<thead><tr>{header}</tr></thead>\n<tbody>\n{rows}</tbody>\n</table>\n")
}

fn entries(study: &Study, mesh: &MeshStudy) -> [Entry; 4] {
    let proof = mesh.proof.as_deref().ok();
    let unknown = || Entry::new("no verdict", None);
    [
        of_jumps(&study.jumps[mesh.company]),
        proof.map_or_else(unknown, of_proof),
        of_patch_test(mesh).unwrap_or_else(unknown),
        proof.map_or_else(unknown, of_order),
    ]
}

/// Jumps are no fault in themselves, and passing their tests proves nothing. So only conformity counts as good.
pub(super) fn of_jumps(jumps: &Jumps) -> Entry {
    let words = match (jumps.irons_razzaque, jumps.patterson) {
        _ if jumps.conforming => return Entry::new("none", Some(true)),
        (true, Some(true)) => "pass both tests",
        (true, Some(false)) => "pass Irons-Razzaque, fail Patterson",
        (true, None) => "pass Irons-Razzaque",
        (false, Some(true)) => "fail Irons-Razzaque, pass Patterson",
        (false, Some(false)) => "fail both tests",
        (false, None) => "fail Irons-Razzaque",
    };
    Entry::new(words, None)
}

pub(super) fn of_proof(proof: &Proof) -> Entry {
    if let MapValidity::Folds(_) = proof.map {
        return Entry::new("the map is not valid", Some(false));
    }
    if proof.holds_on.is_none() {
        return Entry::new("does not hold", Some(false));
    }
    let stability = match (proof.stable.poisson, proof.stable.elasticity) {
        (Some(false), _) => ", with a mechanism",
        (_, Some(false)) => ", with a mechanism in elasticity",
        _ => "",
    };
    let is_bad = proof.holds_on != Some(HoldsOn::EveryMesh) || proof.stable.poisson == Some(false);
    let is_mixed = !is_bad && proof.stable.elasticity == Some(false);
    Entry(format!("holds {}{stability}", proof.scope()), (!is_mixed).then_some(!is_bad))
}

/// On a map that folds, a pass of the experiment would mislead.
pub(super) fn of_patch_test(mesh: &MeshStudy) -> Option<Entry> {
    let patch: &PatchVerdict = mesh.patch.as_ref().ok()?;
    let folds = mesh.proof.as_ref().is_ok_and(|proof| matches!(proof.map, MapValidity::Folds(_)));
    let fails =
        |physics: Physics| patch.results.iter().any(|one| one.physics == physics && !one.pass && !one.undecided);
    match (fails(Physics::Poisson), fails(Physics::Elasticity)) {
        (false, false) if folds || !patch.pass => None,
        (false, false) => Some(Entry::new("pass", Some(true))),
        (false, true) => Some(Entry::new("FAIL in elasticity only", Some(false))),
        (true, _) => Some(Entry::new("FAIL", Some(false))),
    }
}

fn of_order(proof: &Proof) -> Entry {
    let affine = order_range(&proof.order.affine);
    let general = order_range(&proof.order.general);
    let stalls = proof.order.affine.at_most == Some(0);
    match affine == general {
        true if proof.order.affine.at_most.is_none() => Entry::new("not proved", None),
        true => Entry(affine, stalls.then_some(false)),
        false => Entry(format!("{affine} on {}, {general} otherwise", affine_cells(proof)), None),
    }
}
