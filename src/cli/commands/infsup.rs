//! `patchlab infsup`

use crate::analysis::infsup::{InfSupMesh, InfSupOptions, InfSupVerdict, as_a_pressure, infsup_with};
use crate::base::error::Result;
use crate::cli::flags::{Format, Loading, Plotting, parsed};
use crate::cli::outcome::Outcome;
use crate::cli::outputs::outputs_sparing;
use crate::cli::progress::with_progress;
use crate::render::plot;
use clap::Args;
use std::path::PathBuf;

/// Test whether a velocity and a pressure are a stable pair for Stokes: exit code 1 unless they are
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab infsup T6 T3
  patchlab infsup Q4 discontinuous-quadrilateral-0 --plot modes.svg
  patchlab infsup T6 discontinuous-triangle-1 --mesh alfeld --levels 4,8,16")]
pub(crate) struct Arguments {
    /// A scalar element, for each component, or a vector element
    velocity: PathBuf,
    /// A scalar element on the same cell
    pressure: PathBuf,
    /// Cells to a side [default: 4,8,16; fewer for solids and high degrees, and more while the trend is not clear]
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    levels: Vec<usize>,
    /// regular, distorted, trapezoid (plane cells, even levels), alfeld (simplices), or for triangles crisscross or alternating
    #[arg(long, default_value = "regular", value_parser = parsed::<InfSupMesh>)]
    mesh: InfSupMesh,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let mut elements = self.loading.all_of_any_kind([&self.velocity, &self.pressure])?;
        let inputs: Vec<PathBuf> = elements.iter().filter_map(|element| element.path().map(PathBuf::from)).collect();
        let pressure = as_a_pressure(elements.remove(1))?;
        let velocity = elements.remove(0);
        let outputs = outputs_sparing([], &inputs);
        self.plotting.admit(&outputs)?;
        let options = InfSupOptions { levels: self.levels, mesh: self.mesh };

        let test = with_progress(|progress| infsup_with(velocity, &pressure, &options, progress))?;

        self.plotting.write(outputs, || plot::infsup::infsup(&test))?;
        self.format.print(&test)?;
        Ok(Outcome::of_verdict(test.verdict == InfSupVerdict::Stable))
    }
}
