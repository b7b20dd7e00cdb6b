//! The proofs and the assembled patch tests. Cases with the same outcome are spoken of together.

use crate::analysis::proof::{HoldsOn, Proof, StabilityFinding};
use crate::analysis::study::{MeshStudy, Study};
use crate::analysis::valid_map::MapValidity;
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::fem::settings::Physics;
use crate::render::html::cases::{Cases, capitalised, cases};
use crate::render::html::document::Document;
use crate::render::html::matrix::{Entry, of_patch_test, of_proof};
use crate::render::page::{Text, phrase, separated};
use crate::render::plot;

/// Of the proof and of the experiment, and the reason if there is no proof.
type Outcome = (Option<Entry>, Option<Entry>, Option<String>);

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let about = "A: a linear field leaves no residual. B: it is found from its boundary values. C: it is found from its \
                 tractions. Test A is proved, exactly, for all meshes with straight edges; all three are tried on a distorted patch.";
    page.open_section("Patch tests", about);
    let all_cases = cases(study, outcome);
    let mut examples = Vec::new();
    for group in with_one_outcome(&all_cases) {
        let members = group.iter().flat_map(|case| case.members.iter().copied());
        let example = most_telling(study, members);
        let mesh = &study.meshes[example];
        let which = capitalised(&join(group.iter().map(|case| case.in_words()), "; and "));
        page.add_line(phrase![which, ": ", gist(mesh)]);
        examples.push(example);
        match mesh.patch.as_ref().is_ok_and(|patch| !patch.pass) {
            true => draw_the_patch(page, example, mesh)?,
            false => draw_the_proof(page, example, mesh)?,
        }
    }
    page.fold("The proof and the six tests of every case, with their meshes", |page| {
        for (position, mesh) in study.meshes.iter().enumerate() {
            let is_an_example = examples.contains(&position);
            let fails = mesh.patch.as_ref().is_ok_and(|patch| !patch.pass);
            page.add_result(mesh.proof.as_deref());
            if fails || !is_an_example {
                draw_the_proof(page, position, mesh)?;
            }
            page.add_result(mesh.patch.as_ref());
            // Of the patches that pass, the first shows what a patch looks like.
            if (fails && !is_an_example) || (!fails && position == 0) {
                draw_the_patch(page, position, mesh)?;
            }
        }
        Ok(())
    })
}

fn outcome(mesh: &MeshStudy) -> Outcome {
    let proof = mesh.proof.as_deref();
    (proof.ok().map(of_proof), of_patch_test(mesh), proof.err().map(|error| error.message().to_owned()))
}

fn with_one_outcome<'a>(all: &'a [Cases<'a, Outcome>]) -> Vec<Vec<&'a Cases<'a, Outcome>>> {
    let mut groups: Vec<Vec<&Cases<'_, Outcome>>> = Vec::new();
    for case in all {
        match groups.iter_mut().find(|group| group[0].outcome == case.outcome) {
            Some(group) => group.push(case),
            None => groups.push(vec![case]),
        }
    }
    groups
}

/// A mixed mesh shows the most, so the first with a partner is taken, if there is one.
fn most_telling(study: &Study, members: impl Iterator<Item = usize>) -> usize {
    members.min_by_key(|&member| (study.meshes[member].partner.is_none(), member)).unwrap_or(0)
}

fn draw_the_proof(page: &mut Document, position: usize, mesh: &MeshStudy) -> Result<()> {
    let Some(figure) = mesh.proof.as_deref().ok().and_then(plot::proof::witnesses) else { return Ok(()) };
    page.add_figure(&format!("proof-{}", position + 1), &figure)
}

fn draw_the_patch(page: &mut Document, position: usize, mesh: &MeshStudy) -> Result<()> {
    let Ok(patch) = &mesh.patch else { return Ok(()) };
    page.add_figure(&format!("patch-{}", position + 1), &plot::field::patch(patch))
}

/// What is proved, with its witness, and then what the experiment shows.
fn gist(mesh: &MeshStudy) -> Text {
    let proof = match &mesh.proof {
        Ok(proof) => proof,
        Err(error) => return format!("there is no verdict, since {}.", error.message()).into(),
    };
    if let MapValidity::Folds(fold) = &proof.map {
        return phrase![fold.words(), "."];
    }
    let consistency = match proof.holds_on {
        Some(HoldsOn::EveryMesh) => format!("test A is proved {}, under all numberings.", proof.scope()),
        Some(_) => format!("test A holds {}.", proof.scope()),
        None => "test A does not hold.".to_owned(),
    };
    let mut sentences = vec![Text::from(consistency)];
    if let Some(found) = &proof.counterexample {
        let opening = format!("For {}, on a mesh of {}, ", proof.title(), found.mesh.outline());
        sentences.push(phrase![opening, found.words(), "."]);
    }
    sentences.extend(mechanisms(proof).into_iter().map(Text::from));
    sentences.push(of_the_experiment(mesh).into());
    separated(sentences, " ")
}

fn mechanisms(proof: &Proof) -> Vec<String> {
    let mut sentences = Vec::new();
    for (equation, finding) in [("For Poisson's equation", &proof.in_poisson), ("In elasticity", &proof.in_elasticity)]
    {
        if let StabilityFinding::Mechanism(mechanism) = finding {
            sentences.push(format!("{equation} there is {mechanism}."));
        }
    }
    sentences
}

fn of_the_experiment(mesh: &MeshStudy) -> String {
    let patch = match &mesh.patch {
        Ok(patch) => patch,
        Err(error) => return format!("The distorted patch gives no verdict: {}.", error.message()),
    };
    match patch.results.iter().find(|result| !result.pass && !result.undecided) {
        Some(first) => {
            let equation = if first.physics == Physics::Poisson { "for Poisson's equation" } else { "in elasticity" };
            format!("The distorted patch first fails test {}, {equation}: {}.", first.test, first.detail)
        }
        None => "Tests A, B and C hold on the distorted patch, for Poisson's equation and in elasticity.".to_owned(),
    }
}
