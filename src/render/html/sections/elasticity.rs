//! One cell's stiffness, and the benchmarks of elasticity or of plates.

use crate::analysis::benchmark::BenchmarkResults;
use crate::analysis::study::Study;
use crate::base::error::Result;
use crate::base::phrases::counted;
use crate::render::html::document::Document;
use crate::render::page::{Page, Text, formula};
use crate::render::plot;

/// A larger stiffness matrix is not shown.
const MOST_MATRIX_ROWS: usize = 30;

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let about = "Each element alone, with its own geometry. A spurious mode takes no energy and is not rigid.";
    page.open_section(if study.element.is_a_plate() { "Bending" } else { "Elasticity" }, about);
    write_stiffness(page, study)?;
    write_benchmarks(page, study)
}

fn write_stiffness(page: &mut Document, study: &Study) -> Result<()> {
    let mut sentences = Vec::new();
    for (rule, result) in ["full", "reduced"].into_iter().zip(&study.stiffness) {
        sentences.push(match result {
            Ok(stiffness) => {
                let rank = format!("{} of {}", stiffness.rank, stiffness.eigenvalues.len());
                format!("{rule} rule, rank {rank} and {}", counted(stiffness.spurious_modes, "spurious mode"))
            }
            Err(error) => format!("{rule} rule, not computed: {}", error.message()),
        });
    }
    page.add_line(format!("One cell's stiffness: {}.", sentences.join("; ")));
    let material = if study.element.is_a_plate() { "D = 1 and ν = 0.3" } else { "E = 1 and ν = 1/4" };
    page.fold(&format!("Eigenvalues, masses, rules and matrices, for {material}"), |page| {
        for (number, result) in (1..).zip(&study.stiffness) {
            page.add_result(result.as_ref());
            let Ok(stiffness) = result else { continue };
            if stiffness.matrix.len() <= MOST_MATRIX_ROWS {
                page.add_page(stiffness.matrices());
            }
            if stiffness.spurious_modes > 0 {
                page.add_figure(&format!("spurious-modes-{number}"), &plot::field::spurious_modes(stiffness))?;
            }
        }
        Ok(())
    })
}

fn write_benchmarks(page: &mut Document, study: &Study) -> Result<()> {
    let computed: Vec<&BenchmarkResults> = study.benchmarks.iter().flat_map(|(_, result)| result).collect();
    page.add_page(on_the_last_meshes(&computed));
    if let Some((benchmark, Err(error))) = study.benchmarks.iter().find(|(_, result)| result.is_err()) {
        page.add_line(format!("The benchmark {benchmark} has no value: {}.", error.message()));
    }
    page.fold("The benchmarks on every mesh, under the full rule", |page| {
        for (benchmark, result) in &study.benchmarks {
            page.add_result(result.as_ref());
            if let Ok(results) = result {
                page.add_figure(benchmark.name(), &plot::series::benchmark(results))?;
            }
        }
        Ok(())
    })
}

/// All benchmarks have the same elements.
fn on_the_last_meshes(all: &[&BenchmarkResults]) -> Page {
    let Some(first) = all.first() else { return Page::default() };
    let mut header = vec!["benchmark", "mesh"];
    header.extend(first.series.iter().map(|series| series.element.as_str()));
    header.push("reference");
    let mut rows = Vec::new();
    for results in all {
        let mut row: Vec<Text> =
            vec![results.benchmark.name().into(), results.mesh_names.last().map_or("", String::as_str).into()];
        for series in &results.series {
            let value = series.deflections.last().and_then(|value| value.as_ref().ok());
            row.push(value.map_or("none".into(), |&value| formula(results.deflection_text(value))));
        }
        row.push(formula(results.reference_text()));
        rows.push(row);
    }
    Page::default().table(&header, rows)
}
