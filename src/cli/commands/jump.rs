//! `patchlab jump`

use crate::analysis::jump::jumps;
use crate::base::error::Result;
use crate::cli::flags::{Format, Loading, Plotting};
use crate::cli::outputs::outputs_sparing;
use crate::render::plot;
use clap::Args;
use std::path::PathBuf;

/// Find the jumps across a shared edge or face, with the tests of Irons-Razzaque and Patterson
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab jump T7 --with Q8 --plot jump.svg\n  patchlab jump crouzeix-raviart")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// The neighbour [default: the element itself]
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let (element, neighbour) = self.loading.pair(&self.element, self.with.as_ref())?;
        let neighbour = neighbour.as_ref().unwrap_or(&element);
        let outputs = outputs_sparing([&element, neighbour], &[]);
        self.plotting.admit(&outputs)?;

        let jumps = jumps(&element, neighbour)?;

        self.plotting.write(outputs, || plot::jump::jumps(&jumps))?;
        self.format.print(&jumps)
    }
}
