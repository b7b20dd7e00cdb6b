//! The top of the page: the verdict with its reasons, the element's picture, and the matrix.

use super::document::Document;
use super::markup::{markup, span};
use super::matrix::matrix;
use crate::analysis::study::Study;
use crate::base::error::Result;
use crate::element::Element;
use crate::render::page::{Page, Text, formula, joined};
use crate::render::plot;
use crate::render::text::exact::outline;

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let name = span(study.element.name());
    let header = format!("<header>\n<h1>{name}</h1>\n{}</header>\n", markup(introduction(&study.element)));
    let verdict = markup(study.headline()) + &list(reasons(study));
    page.add_top(&header, &verdict, study.verdict.pass, &plot::element::picture(&study.element))?;
    if study.element.is_discontinuous() {
        return Ok(());
    }
    page.body += &matrix(study);
    page.fold("The same in sentences", |page| {
        page.body += &list(study.findings().into_iter().map(Text::from).collect());
        Ok(())
    })
}

fn introduction(element: &Element) -> Page {
    let definition = element.definition();
    let mut about = definition.title.as_ref().map_or(String::new(), |title| format!("{title}: "));
    about += &outline(element);
    Page::default().line(about).lines(definition.source.as_ref().map(|source| format!("Source: {source}")))
}

/// The faults of the basis, the way to repair it, and how the file was read.
fn reasons(study: &Study) -> Vec<Text> {
    let mut reasons = Vec::new();
    for (opening, check) in study.faults() {
        // The headline has named each fault that the verdict rests on.
        let opening = if check.required { "Witness" } else { opening };
        reasons.push(joined([format!("{opening}: ").into(), check.words()]));
    }
    if let Some(advice) = &study.repair {
        reasons.push(joined(["It can be repaired, on the same unknowns: ".into(), formula(advice.command())]));
    }
    reasons.extend(study.element.hints().iter().map(|hint| Text::from(format!("Hint: {hint}."))));
    reasons
}

pub(super) fn list(items: Vec<Text>) -> String {
    let items: String = items.into_iter().map(|item| format!("<li>{}</li>\n", span(item))).collect();
    if items.is_empty() { items } else { format!("<ul>\n{items}</ul>\n") }
}
