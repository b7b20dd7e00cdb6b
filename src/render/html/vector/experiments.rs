//! The sections that rest on floating point: the patch tests, the rates of convergence and the cavity.

use crate::analysis::mixed::{FieldConvergence, FieldPhysics};
use crate::analysis::vector_study::Experiments;
use crate::base::error::Result;
use crate::render::html::document::Document;
use crate::render::page::{Page, Text};
use crate::render::plot;

pub(super) fn write(page: &mut Document, experiments: &Experiments) -> Result<()> {
    write_patch_tests(page, experiments)?;
    write_convergence(page, experiments)?;
    write_cavity(page, experiments)
}

fn equation(physics: FieldPhysics) -> &'static str {
    match physics {
        FieldPhysics::MixedPoisson => "Mixed Poisson: the flux is -grad u, and its divergence is f.",
        FieldPhysics::Maxwell => "Maxwell's definite problem: curl curl u + u = f.",
    }
}

fn write_patch_tests(page: &mut Document, experiments: &Experiments) -> Result<()> {
    let about = "The tests are run in floating point, on a patch whose cells number their vertices irregularly.";
    page.open_section("Patch tests", format!("{} {about}", equation(experiments.physics)));
    page.add_result(experiments.patch.as_ref());
    match &experiments.patch {
        Ok(patch) if patch.results.iter().any(|test| !test.pass && test.error.is_some()) => {
            page.add_figure("patch", &plot::mixed::patch(patch))
        }
        _ => Ok(()),
    }
}

fn write_convergence(page: &mut Document, experiments: &Experiments) -> Result<()> {
    let about = "The same equation on the unit square or cube. The rates are measured for one smooth solution, \
                 between the finest two meshes whose errors are well above round-off. Each error is a norm in L2.";
    page.open_section("Convergence", about);
    let mut rows: Vec<Vec<Text>> = Vec::new();
    for (mesh, study) in &experiments.convergence {
        let rates = study
            .as_ref()
            .map_or_else(|error| format!("not computed: {}", error.message()), |study| study.rates_text());
        rows.push(vec![mesh.to_string().into(), rates.into()]);
    }
    page.add_page(Page::default().table(&["meshes", "rates"], rows));

    let computed: Vec<&FieldConvergence> = experiments.convergence.iter().flat_map(|(_, study)| study).collect();
    if computed.is_empty() {
        return Ok(());
    }
    page.add_figure("convergence", &plot::mixed::convergence(&computed))?;
    page.fold("The errors on every mesh", |page| {
        for study in computed {
            page.add_result(Ok(study));
        }
        Ok(())
    })
}

fn write_cavity(page: &mut Document, experiments: &Experiments) -> Result<()> {
    let Some(cavity) = &experiments.cavity else { return Ok(()) };
    let about = "The lowest eigenvalues of curl curl in a cavity with conducting walls. An element that does not suit \
                 Maxwell's equations gives spurious ones among them.";
    page.open_section("Cavity", about);
    let Ok(found) = cavity else {
        page.add_result(cavity.as_ref());
        return Ok(());
    };
    page.add_figure("cavity", &plot::mixed::cavity(found))?;
    page.fold("The eigenvalues, and the size of the kernel", |page| {
        page.add_result(Ok(found));
        Ok(())
    })
}
