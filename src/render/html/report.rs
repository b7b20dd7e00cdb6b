//! The report as a whole, and its files.

use super::document::Document;
use super::{lead, sections};
use crate::algebra::Number;
use crate::analysis::check::Verdict;
use crate::analysis::study::{Study, study};
use crate::base::error::Result;
use crate::base::output::{Outputs, cannot_write};
use crate::element::Element;
use std::fmt;
use std::path::{Path, PathBuf};

/// What to study besides the element itself. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// It is also studied beside each of these.
    pub with: Vec<Element>,
    /// It is also condensed to each of these, which are given as for [`Recipe::Spectrum`](crate::Recipe::Spectrum).
    pub spectra: Vec<Vec<(String, Number)>>,
}

/// The full study of an element, as a page with plots. Its `Display` is the summary that the command prints.
#[derive(Clone)]
pub struct Report {
    verdict: Verdict,
    summary: String,
    /// The name and the content of each, with the page last.
    files: Vec<(String, String)>,
    inputs: Vec<PathBuf>,
}

/// Studies an element in full. It needs the feature `plots`.
///
/// ```
/// use patchlab::{Element, ReportOptions, report};
///
/// let mut options = ReportOptions::default();
/// options.with.push(Element::load("Q4")?);
/// let found = report(&Element::load("T3")?, &options)?;
/// found.verdict().assert_pass();
/// assert!(found.html().contains("alone or beside Q4"));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn report(element: &Element, options: &ReportOptions) -> Result<Report> {
    let study = study(element, &options.with, &options.spectra, &|_| ())?;
    let elements = [element].into_iter().chain(&options.with);
    Ok(Report {
        summary: study.summary().to_string(),
        files: files(&study, Folds::Closed)?,
        inputs: elements.filter_map(|one| one.definition().path.clone()).collect(),
        verdict: study.verdict,
    })
}

impl Report {
    /// The checks of the element alone.
    pub fn verdict(&self) -> &Verdict {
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

/// All files or none, and none over an input.
pub(super) fn save_files(files: &[(String, String)], inputs: &[PathBuf], folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|cause| cannot_write(folder, cause))?;
    let may_replace = true;
    let mut outputs = Outputs::new(inputs.to_vec(), may_replace);
    for (name, content) in files {
        outputs.add(&folder.join(name), content.as_bytes())?;
    }
    outputs.commit()
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Report({:?})", self.verdict.name)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Folds {
    Closed,
    /// The page renews itself. That would close each fold under the reader, so all are open.
    OpenAndRenewed,
}

/// The name and the content of each file, with the page last.
pub(crate) fn files(study: &Study, folds: Folds) -> Result<Vec<(String, String)>> {
    let mut page = Document { is_renewed: folds == Folds::OpenAndRenewed, ..Document::default() };
    lead::write(&mut page, study)?;
    let top = std::mem::take(&mut page.body);
    sections::write_all(&mut page, study)?;
    Ok(page.into_files(&format!("{}: patchlab report", study.element.name()), &top))
}
