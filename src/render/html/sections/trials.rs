//! The patch tests and the convergence of an element that has no proof, on each family of meshes.

use super::convergence::draw;
use crate::analysis::sampled::PatchGist;
use crate::analysis::study::{Study, solution_for};
use crate::analysis::trials::{Trial, Trials};
use crate::base::error::Result;
use crate::render::html::cases::{capitalised, company_in_words};
use crate::render::html::document::Document;
use crate::render::plot;
use crate::render::text::sampled::patches_in_words;

pub(super) fn write_patch_tests(page: &mut Document, study: &Study) -> Result<()> {
    let (field, loads) = match study.element.is_a_plate() {
        true => ("a field of constant curvature", "moments"),
        false => ("a linear field", "tractions"),
    };
    let about = format!(
        "A: {field} leaves no residual. B: it is found from its boundary values. C: it is found from its {loads}. \
         A failure is certain. A pass holds for these patches, and is not proved for others."
    );
    page.open_section("Patch tests", about);
    for (company, trials) in study.trials.iter().enumerate() {
        let who = capitalised(&company_in_words(&[trials.partner.as_ref()]));
        for trial in &trials.on_meshes {
            page.add_line(format!(
                "{who}, on {}: {}.",
                patches_in_words(std::slice::from_ref(&trial.patch)),
                gist(trial)
            ));
        }
        draw_patches(page, company, trials)?;
    }
    page.fold("The three tests on every patch", |page| {
        for trial in study.trials.iter().flat_map(|trials| &trials.on_meshes) {
            page.add_result(trial.verdict.as_ref());
        }
        Ok(())
    })
}

fn gist(trial: &Trial) -> String {
    match &trial.verdict {
        Err(error) => format!("there is no verdict, since {}", error.message()),
        Ok(verdict) => verdict.failure().map_or("tests A, B and C hold".to_owned(), |failure| format!("it {failure}")),
    }
}

/// Each patch that fails. If none does, the first shows what a patch looks like.
fn draw_patches(page: &mut Document, company: usize, trials: &Trials) -> Result<()> {
    let none_fails =
        trials.on_meshes.iter().all(|trial| matches!(trial.gist, PatchGist::Passes | PatchGist::NoVerdict));
    let mut figures = Vec::new();
    for (position, trial) in trials.on_meshes.iter().enumerate() {
        let Ok(verdict) = &trial.verdict else { continue };
        if !verdict.pass || (none_fails && company == 0 && position == 0) {
            figures.push((format!("patch-{}-{}", company + 1, position + 1), plot::field::patch(verdict)));
        }
    }
    for row in figures.chunks(2) {
        page.side_by_side(|page| row.iter().try_for_each(|(name, figure)| page.add_figure(name, figure)))?;
    }
    Ok(())
}

pub(super) fn write_convergence(page: &mut Document, study: &Study) -> Result<()> {
    let solution = solution_for(&study.element).replace('*', " ");
    let about = format!(
        "The solution {solution} is prescribed on the boundary. Errors are taken cell by cell. The rates are measured, \
         for this solution, and no order is proved."
    );
    page.open_section("Convergence", about);
    for (company, trials) in (1..).zip(&study.trials) {
        draw(page, &format!("convergence-{company}"), trials.on_meshes.iter().map(|trial| &trial.convergence))?;
    }
    page.fold("The errors on every mesh", |page| {
        for trial in study.trials.iter().flat_map(|trials| &trials.on_meshes) {
            page.add_result(trial.convergence.as_ref());
        }
        Ok(())
    })
}
