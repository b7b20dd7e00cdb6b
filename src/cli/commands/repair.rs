//! `patchlab repair`

use crate::analysis::design::{RepairOptions, repair};
use crate::base::error::Result;
use crate::cli::element_file;
use crate::cli::flags::{Format, Loading, Wishing};
use crate::cli::outcome::Outcome;
use crate::cli::outputs::{cautious_outputs_sparing, named_file, wrote};
use crate::cli::progress::with_progress;
use crate::render::text::Describe;
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

/// Find the nearest basis on the same unknowns that meets your wishes, and check it: exit code 1 if there is none
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab repair T7 -o sound.toml
  patchlab repair T6-from-T7-positive --keep-spectrum
  patchlab repair T6 --positive --space P3")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Search this space, such as P4 or Q2 [default: all of the element's own degree]
    #[arg(long, value_name = "NAME")]
    space: Option<String>,
    /// Keep the load of each unknown
    #[arg(long, conflicts_with = "spectrum")]
    keep_spectrum: bool,
    /// Write the new element here
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    wishing: Wishing,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let (element, neighbour) = self.loading.pair(&self.element, self.wishing.with.as_ref())?;
        let mut outputs = cautious_outputs_sparing([&element].into_iter().chain(&neighbour), self.force);
        element_file::admit(&outputs, self.output.as_deref())?;
        if let Some(path) = &self.output {
            self.format.admit_beside(path)?;
        }
        let wishes = self.wishing.wishes(neighbour)?;
        let options = RepairOptions { wishes, space: self.space.clone(), keep_spectrum: self.keep_spectrum };

        let repair = with_progress(|_| repair(&element, &options))?;

        let file = named_file(&self.output).filter(|_| repair.possible);
        let origin = repair.page_without_the_checks();
        let text = repair.element.as_ref().map(|repaired| element_file::text(repaired, &origin, file));
        if let Some((path, text)) = self.output.as_ref().zip(text.as_ref()) {
            outputs.add(path, text.as_bytes())?;
            outputs.commit()?;
        }
        let mut entry = json!(repair);
        entry["toml"] = json!(text);
        self.format.print_either(&entry, || repair.page().lines(file.map(wrote)))?;
        Ok(Outcome::of_verdict(repair.possible))
    }
}
