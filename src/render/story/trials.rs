//! The findings on an element that has no proof. Each says which meshes it was found on.

use crate::analysis::converge::Convergence;
use crate::analysis::patch::PatchMesh;
use crate::analysis::sampled::PatchGist;
use crate::analysis::trials::Trials;
use crate::base::error::Result;
use crate::base::phrases::listed;
use crate::render::text::assembled::rate_text;
use crate::render::text::sampled::gists_in_words;

pub(super) fn patch_finding(trials: &Trials) -> String {
    let gists: Vec<_> = trials.on_meshes.iter().map(|trial| (trial.patch.clone(), trial.gist)).collect();
    let mut finding = format!("it {}", gists_in_words(&gists));
    let holds_on_parallel_lines =
        [PatchGist::Passes, PatchGist::FailsOnlyC].into_iter().any(|gist| gists.contains(&(PatchMesh::Parallel, gist)));
    if holds_on_parallel_lines && gists.contains(&(PatchMesh::Alternating, PatchGist::Fails)) {
        finding += "; the edges of the parallel patch run in three directions, equally spaced";
    }
    finding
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
