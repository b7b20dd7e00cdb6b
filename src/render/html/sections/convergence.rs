//! The measured rates, beside the proved orders.

use crate::analysis::converge::Convergence;
use crate::analysis::study::{MeshStudy, Study, solution_for};
use crate::analysis::valid_map::MapValidity;
use crate::base::error::Result;
use crate::render::html::cases::cases;
use crate::render::html::document::Document;
use crate::render::page::{Page, Text};
use crate::render::plot;
use crate::render::story::rate_in_brief;

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let solution = solution_for(&study.element).replace('*', " ");
    let about = format!(
        "Poisson's equation with the solution {solution}. The H1 error is taken cell by cell. \
         The orders above are proved, for the worst solution; these rates are measured, for this one. One case of each row is drawn."
    );
    page.open_section("Convergence", about);
    let all_cases = cases(study, |mesh| match folds(mesh) {
        true => [(); 2].map(|()| "the map is not valid".to_owned()),
        false => [rate_in_brief(&mesh.on_regular_meshes), rate_in_brief(&mesh.on_distorted_meshes)],
    });
    let mut rows = Vec::new();
    for case in &all_cases {
        let [regular, distorted] = case.outcome.each_ref().map(Text::from);
        rows.push(vec![case.company().into(), case.geometry().into(), regular, distorted]);
    }
    page.add_page(Page::default().table(&["company", "geometry", "H1 rate, regular meshes", "distorted meshes"], rows));

    let drawn = || study.meshes.iter().filter(|mesh| !folds(mesh));
    let examples = all_cases.iter().map(|case| &study.meshes[case.members[0]]).filter(|mesh| !folds(mesh));
    draw(page, "convergence", examples.map(|mesh| &mesh.on_regular_meshes))?;
    page.fold("The errors of every case, on regular and distorted meshes", |page| {
        draw(page, "convergence-distorted", drawn().map(|mesh| &mesh.on_distorted_meshes))?;
        for mesh in drawn() {
            page.add_result(mesh.on_regular_meshes.as_ref());
            page.add_result(mesh.on_distorted_meshes.as_ref());
        }
        Ok(())
    })
}

fn folds(mesh: &MeshStudy) -> bool {
    mesh.proof.as_ref().is_ok_and(|proof| matches!(proof.map, MapValidity::Folds(_)))
}

pub(super) fn draw<'a>(
    page: &mut Document,
    name: &str,
    studies: impl Iterator<Item = &'a Result<Convergence>>,
) -> Result<()> {
    let computed: Vec<&Convergence> = studies.flatten().collect();
    if computed.is_empty() {
        return Ok(());
    }
    page.add_figure(name, &plot::series::convergence(&computed))
}
