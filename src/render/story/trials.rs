//! The findings on an element that has no proof. Each says which meshes it was found on.

use crate::analysis::converge::Convergence;
use crate::analysis::patch::PatchMesh;
use crate::analysis::trials::{Trial, Trials};
use crate::base::error::Result;
use crate::base::phrases::listed;
use crate::render::text::assembled::rate_text;
use crate::render::text::sampled::patches_in_words;

pub(super) fn patch_finding(trials: &Trials) -> String {
    let outcomes =
        [(Some(true), "passes the patch test"), (Some(false), "fails the patch test"), (None, "has no verdict")];
    let mut clauses = Vec::new();
    for (outcome, words) in outcomes {
        let with_this_outcome = trials.on_meshes.iter().filter(|trial| trial.passes() == outcome);
        let patches: Vec<PatchMesh> = with_this_outcome.map(|trial| trial.patch.clone()).collect();
        if !patches.is_empty() {
            clauses.push(format!("it {words} on {}", patches_in_words(&patches)));
        }
    }
    let passes = |patch: PatchMesh| trials.on_meshes.iter().find(|trial| trial.patch == patch).and_then(Trial::passes);
    if passes(PatchMesh::Parallel) == Some(true) && passes(PatchMesh::Alternating) == Some(false) {
        clauses.push("the edges of the parallel patch lie on three families of equally spaced lines".to_owned());
    }
    clauses.join("; ")
}

/// `None` if no study could be made.
pub(super) fn convergence_finding(trials: &Trials) -> Option<String> {
    let mut groups: Vec<(String, Vec<String>)> = Vec::new();
    for trial in &trials.on_meshes {
        let Ok(convergence) = &trial.convergence else { continue };
        let words = behaviour(convergence);
        match groups.iter_mut().find(|(known, _)| *known == words) {
            Some((_, meshes)) => meshes.push(trial.meshes.to_string()),
            None => groups.push((words, vec![trial.meshes.to_string()])),
        }
    }
    let clauses: Vec<String> =
        groups.iter().map(|(words, meshes)| format!("on {} meshes {words}", listed(meshes))).collect();
    (!clauses.is_empty()).then(|| format!("as measured, {}", clauses.join("; ")))
}

fn behaviour(convergence: &Convergence) -> String {
    let norm = convergence.rates.norm_of_the_energy();
    match convergence.rates.in_the_energy() {
        None => "the error is down to round-off".to_owned(),
        Some(_) if convergence.stalls => "it stalls".to_owned(),
        Some(rate) if convergence.settled => format!("it converges at the rate {rate:.0} in {norm}"),
        Some(rate) => format!("its rate in {norm} is {}, and has not settled", rate_text(Some(rate))),
    }
}

/// The rate in the energy, for a table. A settled one is given as its whole number, so that like cases read alike.
pub(crate) fn rate_in_brief(study: &Result<Convergence>) -> String {
    let Ok(study) = study else { return "not computed".to_owned() };
    match study.rates.in_the_energy() {
        None => format!("none: the error is down to {}", study.floor_of_the_error()),
        Some(rate) if study.stalls || (study.settled && rate < 0.5) => "0: it stalls".to_owned(),
        Some(rate) if study.settled => format!("{rate:.0}"),
        Some(rate) => format!("{}, not settled", rate_text(Some(rate))),
    }
}
