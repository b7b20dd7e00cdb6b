//! The main job: the summary, the page and its plots.

use super::options::{Format, Loading, outputs, wrote};
use super::{endings, terminal};
use crate::analysis::study::study;
use crate::base::destination::{Destination, is_standard_output};
use crate::base::error::{Error, Result, refuse};
use crate::base::output::{Outputs, cannot_write, is_read_only};
use crate::base::phrases::counted;
use crate::base::staged::StagedFile;
use crate::render::html;
use clap::Args;
use serde_json::json;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const PAGE: &str = "index.html";

/// Study an element in full: a summary here, and a page with plots
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab report T7 --with T6 --with Q8\n  patchlab report mine.toml --watch")]
pub(super) struct Report {
    /// A file, or a built-in name
    element: PathBuf,
    /// Also study it beside this element; may be repeated
    #[arg(long, value_name = "ELEMENT")]
    with: Vec<PathBuf>,
    /// The folder for index.html and the plots; - writes the page alone to standard output
    #[arg(short, long, value_name = "DIR", default_value = "report")]
    output: PathBuf,
    /// Redo the report whenever an element's file is saved, until interrupted
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

/// What changes when a file is saved.
#[derive(PartialEq)]
struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl Stamp {
    fn of(path: PathBuf) -> Option<Self> {
        let file = path.metadata().ok().filter(|found| found.is_file())?;
        Some(Self { modified: file.modified().ok(), length: file.len() })
    }
}

impl Report {
    pub fn run(self) -> Result<()> {
        self.format.admit_beside(&self.output)?;
        if self.watch { self.keep_watching() } else { self.write() }
    }

    fn names(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.element].into_iter().chain(&self.with)
    }

    /// By name, since an editor may replace the file; and with `.toml` added, as loading does.
    fn stamps(&self) -> Vec<Option<Stamp>> {
        self.names().flat_map(|name| [name.clone(), name.with_added_extension("toml")]).map(Stamp::of).collect()
    }

    fn keep_watching(&self) -> Result<()> {
        if self.folder()?.is_none() {
            refuse!("--watch needs a folder for the page, and {} is a stream", self.output.display());
        }
        if self.stamps().iter().all(Option::is_none) {
            self.loading.all(self.names())?;
            refuse!("--watch needs an element file, and these elements are built in");
        }
        let mut seen = Vec::new();
        loop {
            let before = self.stamps();
            std::thread::sleep(Duration::from_millis(100));
            // A file that is still changing is left until it rests.
            if before != seen && before == self.stamps() {
                seen = before;
                self.write().unwrap_or_else(|error| terminal::remark("error", &error));
                terminal::remark("watching", &"save the file to redo the report; Ctrl-C stops");
            }
        }
    }

    /// The folder for the report, once it is known that it can be written; `None` if the output is a stream.
    fn folder(&self) -> Result<Option<PathBuf>> {
        let shown = self.output.display();
        let destination = Destination::of(&self.output).map_err(|cause| cannot_write(&self.output, cause))?;
        let Destination::File(folder) = destination else { return Ok(None) };
        let nearest = folder.ancestors().find(|path| path.exists()).unwrap_or(Path::new("."));
        let names_a_file = endings::promise(&self.output).is_some() && !self.output.to_string_lossy().ends_with('/');
        if !nearest.is_dir() || (names_a_file && !folder.is_dir()) {
            let file = if nearest.is_dir() { &self.output } else { nearest };
            let error = format!("cannot write {shown}: a report is a folder, and {} names a file", file.display());
            return Err(Error::new(error).hint("name a folder, or take the page alone with `-o - > page.html`"));
        }
        if is_read_only(nearest) {
            refuse!("cannot write {shown}: the folder {} is read-only", nearest.display());
        }
        StagedFile::new_in(nearest).map_err(|cause| cannot_write(&self.output, cause))?;
        Ok(Some(folder))
    }

    fn write(&self) -> Result<()> {
        let elements = self.loading.all(self.names())?;
        let mut outputs = outputs(&elements, &[], true);
        let folder = self.folder()?;
        let page = if folder.is_some() { self.output.join(PAGE) } else { self.output.clone() };
        if self.output.exists() {
            outputs.admit(&page)?;
        }
        let study = terminal::with_progress(|progress| study(&elements[0], &elements[1..], progress))?;
        let mut files = html::report(&study)?;
        if folder.is_none() {
            // The page holds its plots, and stands alone.
            files.retain(|(name, _)| name == PAGE);
        }
        self.stage(&files, folder.as_deref(), &mut outputs)?;
        outputs.commit()?;
        let entry = json!({
            "name": study.element.name(),
            "pass": study.verdict.pass,
            "degree": study.verdict.degree,
            "findings": study.findings(),
            "checks": study.verdict.checks,
            "page": page.to_string_lossy(),
            "files": files.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        });
        let status = format!("{} and {}", wrote(&page), counted(files.len() - 1, "plot"));
        self.format.print(&entry, || study.summary().lines((!is_standard_output(&self.output)).then_some(status)))
    }

    fn stage(&self, files: &[(String, String)], folder: Option<&Path>, outputs: &mut Outputs) -> Result<()> {
        if let Some(folder) = folder {
            std::fs::create_dir_all(folder).map_err(|cause| cannot_write(&self.output, cause))?;
        }
        for (name, content) in files {
            let path = if folder.is_some() { self.output.join(name) } else { self.output.clone() };
            outputs.add(&path, content.as_bytes())?;
        }
        Ok(())
    }
}
