//! The main job: the summary, the page and its plots.

use super::options::{Format, Loading, outputs, wrote};
use super::terminal;
use crate::analysis::study::study;
use crate::base::error::Result;
use crate::base::output::cannot_write;
use crate::render::html;
use clap::Args;
use serde_json::json;
use std::path::PathBuf;
use std::time::Duration;

/// Study an element in full: a summary here, and a page with plots
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab report T7 --with T6 --with Q8\n  patchlab report mine.toml --watch")]
pub(super) struct Report {
    /// A file, or a built-in name
    element: PathBuf,
    /// Also study it beside this element; may be repeated
    #[arg(long, value_name = "ELEMENT")]
    with: Vec<PathBuf>,
    /// The folder for index.html and the plots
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

impl Report {
    fn names(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.element].into_iter().chain(&self.with)
    }

    pub fn run(self) -> Result<()> {
        // By name, since an editor may replace the file; and with `.toml` added, as loading does.
        let stamp = |path: PathBuf| {
            path.metadata().ok().filter(|found| found.is_file()).map(|found| (found.modified().ok(), found.len()))
        };
        let stamps = || {
            self.names()
                .flat_map(|name| [name.clone(), name.with_added_extension("toml")])
                .map(stamp)
                .collect::<Vec<_>>()
        };
        if !self.watch {
            return self.write();
        }
        if stamps().iter().all(Option::is_none) {
            self.loading.all(self.names())?;
            crate::base::error::refuse!("--watch needs an element file, and these elements are built in");
        }
        let mut seen = Vec::new();
        loop {
            let before = stamps();
            std::thread::sleep(Duration::from_millis(100));
            // A file that is still changing is left until it rests.
            if before != seen && before == stamps() {
                seen = before;
                self.write().unwrap_or_else(|error| terminal::remark("error", &error));
                terminal::remark("watching", &"save the file to redo the report; Ctrl-C stops");
            }
        }
    }

    fn write(&self) -> Result<()> {
        let elements = self.loading.all(self.names())?;
        let study = terminal::with_progress(|progress| study(&elements[0], &elements[1..], progress))?;
        let (files, mut outputs) = (html::report(&study)?, outputs(&elements, &[], true));
        std::fs::create_dir_all(&self.output).map_err(|cause| cannot_write(&self.output, cause))?;
        files.iter().try_for_each(|(name, content)| outputs.add(&self.output.join(name), content.as_bytes()))?;
        outputs.commit()?;
        let page = self.output.join("index.html");
        let entry = json!({
            "name": study.element.name(), "pass": study.verdict.pass, "degree": study.verdict.degree, "findings": study.findings(),
            "checks": study.verdict.checks, "page": page.to_string_lossy(), "files": files.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        });
        self.format.print(&entry, || study.summary().line(format!("{} and {} plots", wrote(&page), files.len() - 1)))
    }
}
