//! The sections of the report, in their order.

use super::markup::{markup, span};
use crate::analysis::converge::Convergence;
use crate::analysis::design::RepairAdvice;
use crate::analysis::study::{Study, solution_for};
use crate::base::error::{Error, Result};
use crate::element::Element;
use crate::render::page::Page;
use crate::render::plot::{self, Figure};
use crate::render::text::Describe;
use crate::render::text::exact::{basis_table, outline};

/// A larger stiffness matrix is not shown.
const MOST_MATRIX_ROWS: usize = 30;

/// The name and the content of each file, with `index.html` last. No name depends on the user's text.
pub(crate) fn report(study: &Study) -> Result<Vec<(String, String)>> {
    let mut report = Report::default();
    report.checks(study)?;
    report.basis(study)?;
    report.load_spectrum(study)?;
    report.condensation(study);
    report.jumps(study)?;
    report.proofs(study)?;
    report.patch_tests(study)?;
    report.convergence(study)?;
    report.stiffness(study)?;
    report.benchmarks(study)?;
    let index = index_page(study, &report);
    report.files.push(("index.html".to_owned(), index));
    Ok(report.files)
}

/// What is written so far.
#[derive(Default)]
struct Report {
    sections: String,
    links_to_sections: String,
    /// The name and the content of each plot.
    files: Vec<(String, String)>,
}

impl Report {
    fn checks(&mut self, study: &Study) -> Result<()> {
        let about = match study.verdict.digits {
            None => "All but the two patch tests are decided in exact arithmetic.",
            Some(_) => "Each is decided as far as the element's rounded decimals go.",
        };
        self.open_section("Checks", about);
        self.add_page(study.verdict.page());
        if let Some(family) = &study.family {
            self.add_page(family.page());
            self.add_figure("family", &plot::family::family(&study.element, family))?;
        }
        Ok(())
    }

    fn basis(&mut self, study: &Study) -> Result<()> {
        self.open_section("Basis", "A function for each unknown. The plots show one function of each kind.");
        self.add_page(basis_table(&study.element, true));
        self.add_figure("basis", &plot::element::functions(&study.element, false))
    }

    fn load_spectrum(&mut self, study: &Study) -> Result<()> {
        let about = "The share of a uniform body force that each unknown carries: the mean of its function.";
        self.open_section("Load spectrum", about);
        self.add_page(study.spectrum.page());
        self.add_figure("nodes", &plot::element::nodes(&study.element))
    }

    fn condensation(&mut self, study: &Study) {
        let Some(condensation) = &study.condensation else { return };
        let about = "Removing an interior node without matrices, by the recipe that keeps the highest degree.";
        self.open_section("Condensation", about);
        self.add_result(condensation.as_ref());
    }

    fn jumps(&mut self, study: &Study) -> Result<()> {
        let about = "A jump is a function's trace from one cell less its trace from the next. \
                     Passing these tests does not prove convergence.";
        self.open_section("Jumps", about);
        for (number, jumps) in (1..).zip(&study.jumps) {
            self.add_page(jumps.page());
            if !jumps.conforming {
                self.add_figure(&format!("jump-{number}"), &plot::jump::jumps(jumps))?;
            }
        }
        Ok(())
    }

    fn proofs(&mut self, study: &Study) -> Result<()> {
        let about = "Decided in exact arithmetic, for all meshes with straight edges and all numberings. \
                     An order is that of the worst smooth solution of Poisson's equation, on the worst such meshes.";
        self.open_section("Proofs", about);
        for (number, mesh) in (1..).zip(&study.meshes) {
            let proof = mesh.proof.as_deref();
            self.add_result(proof);
            if let Some(figure) = proof.ok().and_then(plot::proof::witnesses) {
                self.add_figure(&format!("proof-{number}"), &figure)?;
            }
        }
        Ok(())
    }

    /// The first patch is always drawn, and the others if they fail.
    fn patch_tests(&mut self, study: &Study) -> Result<()> {
        let about = "A: the exact field leaves no residual. \
                     B: it is found from its boundary values. \
                     C: it is found from its tractions.";
        self.open_section("Patch tests", about);
        for (number, mesh) in (1..).zip(&study.meshes) {
            self.add_result(mesh.patch.as_ref());
            if let Ok(patch) = &mesh.patch
                && (number == 1 || !patch.pass)
            {
                self.add_figure(&format!("patch-{number}"), &plot::field::patch(patch))?;
            }
        }
        Ok(())
    }

    fn convergence(&mut self, study: &Study) -> Result<()> {
        let solution = solution_for(&study.element);
        let about = format!("Poisson's equation with the solution {solution}. The H1 error is taken cell by cell.");
        self.open_section("Convergence", &about);
        self.add_rates("convergence", study.meshes.iter().map(|mesh| &mesh.on_regular_meshes))?;
        self.add_rates("convergence-distorted", study.meshes.iter().map(|mesh| &mesh.on_distorted_meshes))
    }

    /// A table for each study, and one plot of them all.
    fn add_rates<'a>(&mut self, name: &str, studies: impl Iterator<Item = &'a Result<Convergence>>) -> Result<()> {
        let mut computed = Vec::new();
        for study in studies {
            self.add_result(study.as_ref());
            computed.extend(study);
        }
        if !computed.is_empty() {
            self.add_figure(name, &plot::series::convergence(&computed))?;
        }
        Ok(())
    }

    fn stiffness(&mut self, study: &Study) -> Result<()> {
        let about = "The reference cell, with E = 1 and nu = 1/4. A spurious mode takes no energy and is not rigid.";
        self.open_section("Stiffness", about);
        for (number, result) in (1..).zip(&study.stiffness) {
            self.add_result(result.as_ref());
            let Ok(stiffness) = result else { continue };
            if stiffness.matrix.len() <= MOST_MATRIX_ROWS {
                let matrices = markup(stiffness.matrices());
                self.sections += &format!("<details><summary>Matrices</summary>\n{matrices}</details>\n");
            }
            if stiffness.spurious_modes > 0 {
                self.add_figure(&format!("spurious-modes-{number}"), &plot::field::spurious_modes(stiffness))?;
            }
        }
        Ok(())
    }

    fn benchmarks(&mut self, study: &Study) -> Result<()> {
        if study.benchmarks.is_empty() {
            return Ok(());
        }
        let about = "Elasticity on coarse meshes, each element alone, with its own geometry and the full rule.";
        self.open_section("Benchmarks", about);
        for (benchmark, result) in &study.benchmarks {
            self.add_result(result.as_ref());
            if let Ok(results) = result {
                self.add_figure(benchmark.name(), &plot::series::benchmark(results))?;
            }
        }
        Ok(())
    }

    fn open_section(&mut self, title: &str, about: &str) {
        let id = title.to_lowercase().replace(' ', "-");
        self.links_to_sections += &format!("<a href=\"#{id}\">{title}</a>\n");
        self.sections += &format!("<h2 id=\"{id}\">{title}</h2>\n<p class=\"about\">{about}</p>\n");
    }

    fn add_page(&mut self, page: Page) {
        self.sections += &markup(page);
    }

    /// Shows a result, or why there is none.
    fn add_result(&mut self, result: Result<&impl Describe, &Error>) {
        self.add_page(match result {
            Ok(result) => result.page(),
            Err(error) => Page::default().line(format!("Not computed: {}.", error.message())),
        });
    }

    /// The plot stands in the page, and also in a file of its own.
    fn add_figure(&mut self, name: &str, figure: &Figure) -> Result<()> {
        let file = format!("{name}.svg");
        let svg = figure.svg()?;
        self.sections += &format!("<figure>\n{svg}<figcaption><a href=\"{file}\">{file}</a></figcaption>\n</figure>\n");
        self.files.push((file, svg));
        Ok(())
    }
}

fn index_page(study: &Study, report: &Report) -> String {
    let name = span(study.element.name());
    let style = include_str!("report.css");
    let introduction = markup(introduction(&study.element));
    let lead_class = if study.verdict.pass { "lead sound" } else { "lead" };
    let headline = markup(study.headline());
    let findings = findings_and_hints(study);
    let Report { sections, links_to_sections, .. } = report;
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name}: patchlab report</title>
<style>
{style}</style>
</head>
<body>
<header>
<h1>{name}</h1>
{introduction}</header>
<div class="{lead_class}">
{headline}<ul>
{findings}</ul>
</div>
<nav>
{links_to_sections}</nav>
{sections}</body>
</html>
"#
    )
}

fn introduction(element: &Element) -> Page {
    let definition = element.definition();
    let source = definition.source.as_ref().map(|source| format!("Source: {source}"));
    Page::default().lines(&definition.title).line(outline(element)).lines(source)
}

/// As the items of a list.
fn findings_and_hints(study: &Study) -> String {
    let hints = study.element.hints().iter().map(|hint| format!("Hint: {hint}."));
    let repair = study.repair.as_ref().map(RepairAdvice::sentence);
    study
        .findings()
        .into_iter()
        .chain(repair)
        .chain(hints)
        .map(|sentence| format!("<li>{}</li>\n", span(sentence)))
        .collect()
}
