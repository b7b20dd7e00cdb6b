//! `patchlab report`, the main job: the summary, the page and its plots.

use crate::analysis::design::RepairAdvice;
use crate::analysis::models::NamedLoads;
use crate::analysis::study::{Study, study};
use crate::base::destination::{Destination, is_standard_output};
use crate::base::error::{Error, Result, refuse};
use crate::base::output::{Outputs, cannot_write, is_read_only};
use crate::base::phrases::counted;
use crate::base::staged::StagedFile;
use crate::cli::flags::{Format, Loading, named_numbers, warn_if_not_dual};
use crate::cli::outputs::{outputs_sparing, wrote};
use crate::cli::progress::with_progress;
use crate::cli::watch::WatchedFiles;
use crate::cli::{endings, terminal};
use crate::render::html::{self, Folds, PAGE};
use crate::render::page::Page;
use clap::Args;
use serde_json::json;
use std::path::{Path, PathBuf};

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

/// Where a report goes.
enum Place {
    /// It gets the page and a file for each plot. It need not exist yet.
    Folder(PathBuf),
    /// It gets the page alone, which holds its plots.
    Stream,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        self.format.admit_beside(&self.output)?;
        if self.watch { self.report_after_each_save() } else { self.report() }
    }

    fn report(&self) -> Result<()> {
        let elements = self.loading.all(self.element_names())?;
        warn_if_not_dual(&elements);
        let outputs = outputs_sparing(&elements, &[]);
        let place = self.place()?;
        let page = self.path_of(PAGE, &place);
        if self.output.exists() {
            outputs.admit(&page)?;
        }

        let element = &elements[0];
        let neighbours = &elements[1..];
        let spectra = self.spectra()?;
        let study = with_progress(|progress| study(element, neighbours, &spectra, progress))?;

        let files = self.write_files(&study, &place, outputs)?;
        let entry = json!({
            "name": study.element.name(),
            "pass": study.verdict.pass,
            "degree": study.verdict.degree,
            "summary": study.verdict.summary(),
            "findings": study.findings(),
            "checks": study.verdict.checks,
            "proof": study.verdict.proof.as_ref(),
            "repair": study.repair.as_ref().map(RepairAdvice::command),
            "page": page.to_string_lossy(),
            "files": files,
        });
        let plot_count = files.len() - 1;
        self.format.print_either(&entry, || self.summary(&study, &page, plot_count))
    }

    fn report_after_each_save(&self) -> Result<()> {
        if let Place::Stream = self.place()? {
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

    /// Refuses a folder that cannot be written.
    fn place(&self) -> Result<Place> {
        let destination = Destination::of(&self.output).map_err(|cause| cannot_write(&self.output, cause))?;
        let Destination::File(folder) = destination else { return Ok(Place::Stream) };
        admit_folder(&self.output, &folder)?;
        Ok(Place::Folder(folder))
    }

    fn path_of(&self, file_name: &str, place: &Place) -> PathBuf {
        match place {
            Place::Folder(_) => self.output.join(file_name),
            Place::Stream => self.output.clone(),
        }
    }

    /// Returns the names of the files.
    fn write_files(&self, study: &Study, place: &Place, mut outputs: Outputs) -> Result<Vec<String>> {
        let mut files = html::files(study, if self.watch { Folds::OpenAndRenewed } else { Folds::Closed })?;
        match place {
            Place::Folder(folder) => {
                std::fs::create_dir_all(folder).map_err(|cause| cannot_write(&self.output, cause))?;
            }
            Place::Stream => files.retain(|(name, _content)| name == PAGE),
        }
        let mut names = Vec::new();
        for (name, content) in files {
            outputs.add(&self.path_of(&name, place), content.as_bytes())?;
            names.push(name);
        }
        outputs.commit()?;
        Ok(names)
    }

    fn summary(&self, study: &Study, page: &Path, plot_count: usize) -> Page {
        if is_standard_output(&self.output) {
            return study.summary();
        }
        study.summary().line(format!("{} and {}", wrote(page), counted(plot_count, "plot")))
    }
}

/// `output` is the folder as the user wrote it, and `folder` is where that leads.
fn admit_folder(output: &Path, folder: &Path) -> Result<()> {
    let nearest_existing = folder.ancestors().find(|path| path.exists()).unwrap_or(Path::new("."));
    if !nearest_existing.is_dir() {
        return Err(not_a_folder(output, nearest_existing));
    }
    let looks_like_a_file = endings::known_ending(output).is_some() && !output.to_string_lossy().ends_with('/');
    if looks_like_a_file && !folder.is_dir() {
        return Err(not_a_folder(output, output));
    }
    if is_read_only(nearest_existing) {
        refuse!("cannot write {}: the folder {} is read-only", output.display(), nearest_existing.display());
    }
    // Only trying shows that a file can be made there. This one is removed at once.
    StagedFile::new_in(nearest_existing).map_err(|cause| cannot_write(output, cause))?;
    Ok(())
}

fn not_a_folder(output: &Path, file: &Path) -> Error {
    let cause = format!("a report is a folder, and {} names a file", file.display());
    let error = Error::new(format!("cannot write {}: {cause}", output.display()));
    error.hint("name a folder, or take the page alone with `-o - > page.html`")
}
