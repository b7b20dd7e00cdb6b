//! `patchlab report`, the main job: the summary, the page and its plots.

use crate::analysis::design::RepairAdvice;
use crate::analysis::models::NamedLoads;
use crate::analysis::study::study;
use crate::base::error::{Result, refuse};
use crate::cli::flags::{Format, Loading, named_numbers, warn_if_not_dual};
use crate::cli::outputs::outputs_sparing;
use crate::cli::page_folder::PageFolder;
use crate::cli::progress::with_progress;
use crate::cli::terminal;
use crate::cli::watch::WatchedFiles;
use crate::render::html::{self, Folds};
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

/// Study an element in full: a summary here, and a page with plots
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab report T7 --with T6 --with Q8\n  patchlab report T7 --spectrum corner=1/20\n  patchlab report mine.toml --watch"
)]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Also study it beside this element; may be repeated
    #[arg(long, value_name = "ELEMENT")]
    with: Vec<PathBuf>,
    /// Also condense it to these loads, as `condense` does; may be repeated
    #[arg(long, value_name = "NAME=LOAD,...")]
    spectrum: Vec<String>,
    /// The folder for index.html and the plots; - writes the page alone to standard output
    #[arg(short, long, value_name = "DIR", default_value = "report")]
    output: PathBuf,
    /// Redo the report whenever an element's file is saved, until interrupted; an open page renews itself
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        self.format.admit_beside(&self.output)?;
        if self.watch { self.report_after_each_save() } else { self.report() }
    }

    fn report(&self) -> Result<()> {
        let elements = self.loading.all(self.element_names())?;
        warn_if_not_dual(&elements);
        let mut outputs = outputs_sparing(&elements, &[]);
        let folder = PageFolder::admit(&self.output, &outputs)?;

        let element = &elements[0];
        let neighbours = &elements[1..];
        let spectra = self.spectra()?;
        let study = with_progress(|progress| study(element, neighbours, &spectra, progress))?;

        let folds = if self.watch { Folds::OpenAndRenewed } else { Folds::Closed };
        let files = folder.add(html::files(&study, folds)?, &mut outputs)?;
        outputs.commit()?;
        let entry = json!({
            "name": study.element.name(),
            "pass": study.verdict.pass,
            "degree": study.verdict.degree,
            "summary": study.verdict.summary(),
            "findings": study.findings(),
            "checks": study.verdict.checks,
            "proof": study.verdict.proof.as_deref(),
            "repair": study.repair.as_ref().map(RepairAdvice::command),
            "page": folder.page().to_string_lossy(),
            "files": files,
        });
        self.format.print_either(&entry, || study.summary().lines(folder.wrote(&files)))
    }

    fn report_after_each_save(&self) -> Result<()> {
        if PageFolder::at(&self.output)?.is_a_stream() {
            refuse!("--watch needs a folder for the page, and {} is a stream", self.output.display());
        }
        let mut files = WatchedFiles::of_elements(self.element_names());
        if !files.any_exists() {
            // A misspelt name gets its own error.
            self.loading.all(self.element_names())?;
            refuse!("--watch needs an element file, and these elements are built in");
        }
        loop {
            files.wait_for_a_change();
            if let Err(error) = self.report() {
                terminal::error(&error);
            }
            terminal::watching(&"save the file to redo the report; Ctrl-C stops");
        }
    }

    fn spectra(&self) -> Result<Vec<NamedLoads>> {
        let loads = |list: &String| named_numbers(&Vec::from_iter(list.split(',').map(str::to_owned)));
        self.spectrum.iter().map(loads).collect()
    }

    fn element_names(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.element].into_iter().chain(&self.with)
    }
}
