//! `--plot`: a result is also drawn.

use crate::base::error::Result;
use crate::base::output::Outputs;
use crate::cli::plot_file;
use crate::render::plot::Figure;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct Plotting {
    /// Draw the result, as SVG or PNG by the file's ending; - is standard output, as SVG
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
}

impl Plotting {
    /// Comes before the work, so that none is spent on a plot that cannot be written.
    pub fn admit(&self, outputs: &Outputs) -> Result<()> {
        match &self.plot {
            Some(path) => plot_file::admit(outputs, path),
            None => Ok(()),
        }
    }

    /// Draws the plot if one is asked for, and writes it together with whatever else `outputs` holds.
    pub fn write(&self, mut outputs: Outputs, draw: impl FnOnce() -> Figure) -> Result<()> {
        if let Some(path) = &self.plot {
            plot_file::add(&mut outputs, path, &draw())?;
        }
        outputs.commit()
    }
}
