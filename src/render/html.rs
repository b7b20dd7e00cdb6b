//! The report: one page that needs no other file, and its plots as files beside it.

use super::page::{Block, Page, Text, Tone};
use super::plot::{self, Figure};
use super::text::Describe;
use super::text::exact::{basis_table, outline};
use crate::analysis::study::Study;
use crate::base::error::Result;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

fn span(part: impl Into<Text>) -> String {
    let Text { text, tone } = part.into();
    match (escaped(&text), tone) {
        (text, Tone::Plain) => text,
        (text, Tone::Formula) => format!("<code>{text}</code>"),
        (text, Tone::Good) => format!("<span class=\"good\">{text}</span>"),
        (text, Tone::Bad) => format!("<span class=\"bad\">{text}</span>"),
    }
}

fn markup(page: Page) -> String {
    let cell =
        |part: Text| format!("<td{}>{}</td>", if part.text.len() > 50 { " class=\"long\"" } else { "" }, span(part));
    let block = |block: Block| match block {
        Block::Line(parts) => format!("<p>{}</p>\n", parts.into_iter().map(span).collect::<String>()),
        Block::Table(header, rows) => {
            let header = (!header.is_empty())
                .then(|| header.iter().map(|title| format!("<th>{}</th>", span(title))).collect::<String>());
            let rows = header.into_iter().chain(rows.into_iter().map(|row| row.into_iter().map(cell).collect()));
            format!(
                "<div class=\"scroll\"><table>\n{}</table></div>\n",
                rows.map(|row| format!("<tr>{row}</tr>\n")).collect::<String>()
            )
        }
    };
    page.0.into_iter().map(block).collect()
}

#[derive(Default)]
struct Builder {
    body: String,
    links: String,
    files: Vec<(String, String)>,
}

impl Builder {
    fn section(&mut self, title: &str, about: &str) {
        let id = title.to_lowercase().replace(' ', "-");
        self.links += &format!("<a href=\"#{id}\">{title}</a>\n");
        self.body += &format!("<h2 id=\"{id}\">{title}</h2>\n<p class=\"about\">{about}</p>\n");
    }

    fn page(&mut self, page: Page) {
        self.body += &markup(page);
    }

    /// Shows a result, or why there is none.
    fn result<'a, T: Describe>(&mut self, result: &'a Result<T>) -> Option<&'a T> {
        self.page(
            result
                .as_ref()
                .map_or_else(|error| Page::default().line(format!("Not computed: {}.", error.message())), T::page),
        );
        result.as_ref().ok()
    }

    fn figure(&mut self, name: &str, figure: &Figure) -> Result<()> {
        let (file, svg) = (format!("{name}.svg"), figure.svg()?);
        self.body += &format!("<figure>\n{svg}<figcaption><a href=\"{file}\">{file}</a></figcaption>\n</figure>\n");
        self.files.push((file, svg));
        Ok(())
    }

    fn exact_sections(&mut self, study: &Study) -> Result<()> {
        let element = &study.element;
        let about = match study.verdict.digits {
            None => "All but the two patch tests are decided in exact arithmetic.",
            Some(_) => "Each is decided as far as the element's rounded decimals go.",
        };
        self.section("Checks", about);
        self.page(study.verdict.page().then(study.family.as_ref().map(Describe::page).unwrap_or_default()));
        self.section("Basis", "A function for each unknown. The plots show one function of each kind.");
        self.page(basis_table(element, true));
        self.figure("basis", &plot::element::functions(element, false))?;
        self.section(
            "Load spectrum",
            "The share of a uniform body force that each unknown carries: the mean of its function.",
        );
        self.page(study.spectrum.page());
        self.figure("nodes", &plot::element::nodes(element))?;
        if let Some(condensation) = &study.condensation {
            self.section(
                "Condensation",
                "Removing an interior node without matrices, by the recipe that keeps the highest degree.",
            );
            self.result(condensation);
        }
        self.section("Jumps", "A jump is a function's trace from one cell less its trace from the next. Passing these tests does not prove convergence.");
        for (number, jumps) in (1..).zip(&study.jumps) {
            self.page(jumps.page());
            if !jumps.conforming {
                self.figure(&format!("jump-{number}"), &plot::jump::jumps(jumps))?;
            }
        }
        Ok(())
    }

    fn assembled_sections(&mut self, study: &Study) -> Result<()> {
        self.section("Patch tests", "A: the exact field leaves no residual. B: it is found from its boundary values. C: it is found from its tractions.");
        for (number, mesh) in (1..).zip(&study.meshes) {
            if let Some(patch) = self.result(&mesh.patch).filter(|patch| !patch.pass || number == 1) {
                self.figure(&format!("patch-{number}"), &plot::field::patch(patch))?;
            }
        }
        self.section(
            "Convergence",
            "Poisson's equation with a product of sines as its solution. The H1 error is taken cell by cell.",
        );
        let studies: Vec<_> = study.meshes.iter().filter_map(|mesh| self.result(&mesh.convergence)).collect();
        if !studies.is_empty() {
            self.figure("convergence", &plot::series::convergence(&studies))?;
        }
        self.section(
            "Stiffness",
            "The reference cell, with E = 1 and nu = 1/4. A spurious mode takes no energy and is not rigid.",
        );
        for (number, result) in (1..).zip(&study.stiffness) {
            let Some(stiffness) = self.result(result) else { continue };
            if stiffness.matrix.len() <= 30 {
                self.body +=
                    &format!("<details><summary>Matrices</summary>\n{}</details>\n", markup(stiffness.matrices()));
            }
            if stiffness.spurious_modes > 0 {
                self.figure(&format!("spurious-modes-{number}"), &plot::field::spurious_modes(stiffness))?;
            }
        }
        if !study.benchmarks.is_empty() {
            self.section(
                "Benchmarks",
                "Elasticity on coarse meshes, each element alone, with its own geometry and the full rule.",
            );
        }
        for (which, result) in &study.benchmarks {
            if let Some(results) = self.result(result) {
                self.figure(which.name(), &plot::series::benchmark(results))?;
            }
        }
        Ok(())
    }
}

/// The name and the content of each file, with `index.html` last. No name depends on the user's text.
pub(crate) fn report(study: &Study) -> Result<Vec<(String, String)>> {
    let (mut builder, definition) = (Builder::default(), study.element.definition());
    builder.exact_sections(study)?;
    builder.assembled_sections(study)?;
    let Builder { body, links, mut files } = builder;
    let about = markup(
        Page::default()
            .lines(&definition.title)
            .line(outline(&study.element))
            .lines(definition.source.as_ref().map(|source| format!("Source: {source}"))),
    );
    let hints = study.element.hints().iter().map(|hint| format!("Hint: {hint}."));
    let findings: String =
        study.findings().into_iter().chain(hints).map(|finding| format!("<li>{}</li>\n", span(finding))).collect();
    let (name, headline, mood) =
        (span(study.element.name()), markup(study.headline()), if study.verdict.pass { " sound" } else { "" });
    let page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{name}: patchlab report</title>\n\
         <style>\n{}</style>\n</head>\n<body>\n<header>\n<h1>{name}</h1>\n{about}</header>\n\
         <div class=\"lead{mood}\">\n{headline}<ul>\n{findings}</ul>\n</div>\n<nav>\n{links}</nav>\n{body}</body>\n</html>\n",
        include_str!("report.css")
    );
    files.push(("index.html".to_owned(), page));
    Ok(files)
}
