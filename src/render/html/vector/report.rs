//! The report of a vector element as a whole, and its files.

use super::{exact, experiments};
use crate::analysis::vector::VectorVerdict;
use crate::analysis::vector_study::{VectorReportOptions, VectorStudy, study_vector};
use crate::base::error::Result;
use crate::element::vector::VectorElement;
use crate::render::html::document::Document;
use crate::render::html::lead::list;
use crate::render::html::markup::{markup, span};
use crate::render::html::report::{Folds, save_files};
use crate::render::page::{Page, Text, phrase};
use crate::render::plot;
use crate::render::text::vector::basis::outline;
use std::fmt;
use std::path::{Path, PathBuf};

/// The full study of a vector element, as a page with plots. Its `Display` is the summary that the command prints.
#[derive(Clone)]
pub struct VectorReport {
    verdict: VectorVerdict,
    summary: String,
    /// The name and the content of each, with the page last.
    files: Vec<(String, String)>,
    inputs: Vec<PathBuf>,
}

/// Studies a vector element in full. It needs the feature `plots`.
///
/// ```
/// use patchlab::{VectorElement, VectorReportOptions, report_vector};
///
/// let found = report_vector(&VectorElement::load("nedelec-triangle-0")?, &VectorReportOptions::default())?;
/// found.verdict().assert_pass();
/// assert!(found.html().contains("Cavity"));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn report_vector(element: &VectorElement, options: &VectorReportOptions) -> Result<VectorReport> {
    let study = study_vector(element, options, &|_| ())?;
    let vectors = [element].into_iter().chain(&options.with).map(|one| &one.definition().path);
    let scalars = options.pair.iter().map(|one| &one.definition().path);
    Ok(VectorReport {
        summary: study.summary().to_string(),
        files: vector_files(&study, Folds::Closed)?,
        inputs: vectors.chain(scalars).flatten().cloned().collect(),
        verdict: study.verdict,
    })
}

impl VectorReport {
    /// The checks of the element alone.
    pub fn verdict(&self) -> &VectorVerdict {
        &self.verdict
    }

    /// The page. It holds its plots, and needs no other file.
    pub fn html(&self) -> &str {
        self.files.last().map_or("", |(_, content)| content)
    }

    /// Writes `index.html` and each plot as SVG into a folder, which is made if need be: all files or none.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<()> {
        save_files(&self.files, &self.inputs, folder.as_ref())
    }
}

impl fmt::Display for VectorReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary)
    }
}

impl fmt::Debug for VectorReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "VectorReport({:?})", self.verdict.name)
    }
}

/// The name and the content of each file, with the page last.
pub(crate) fn vector_files(study: &VectorStudy, folds: Folds) -> Result<Vec<(String, String)>> {
    let mut page = Document { is_renewed: folds == Folds::OpenAndRenewed, ..Document::default() };
    write_lead(&mut page, study)?;
    let top = std::mem::take(&mut page.body);
    exact::write_definition(&mut page, &study.element);
    exact::write_basis(&mut page, &study.element)?;
    exact::write_checks(&mut page, &study.verdict)?;
    exact::write_jumps(&mut page, study)?;
    if let Some(Ok(found)) = &study.experiments {
        experiments::write(&mut page, found)?;
    }
    Ok(page.into_files(&format!("{}: patchlab report", study.element.name()), &top))
}

/// The verdict with its witnesses and the findings, beside the element's diagram.
fn write_lead(page: &mut Document, study: &VectorStudy) -> Result<()> {
    let element = &study.element;
    let definition = element.definition();
    let title = definition.title.as_ref().map_or(String::new(), |title| format!("{title}: "));
    let source = definition.source.as_ref().map(|source| format!("Source: {source}"));
    let introduction = Page::default().line(title + &outline(element)).lines(source);
    let header = format!("<header>\n<h1>{}</h1>\n{}</header>\n", span(element.name()), markup(introduction));

    let verdict = &study.verdict;
    let witness = |check| phrase!["Witness: ", verdict.words_of(check)];
    let mut reasons: Vec<Text> = verdict.failures().map(witness).collect();
    reasons.extend(study.findings().into_iter().map(Text::from));
    reasons.extend(element.hints().iter().map(|hint| Text::from(format!("Hint: {hint}."))));
    let lead = markup(study.headline()) + &list(reasons);
    let is_sound = verdict.pass && !study.fails_the_patch_test();
    page.add_top(&header, &lead, is_sound, &plot::vector::picture(element))
}
