//! `patchlab jump`

use crate::analysis::jump::jumps;
use crate::base::error::{Result, refuse};
use crate::cli::flags::{Format, Loading, Plotting};
use crate::cli::outputs::outputs_sparing;
use crate::cli::{plot_file, terminal};
use crate::render::plot;
use clap::Args;
use std::path::PathBuf;

/// Find the jumps across a shared edge or face, with the tests of Irons-Razzaque and Patterson
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab jump T7 --with Q8 --plot jump.svg\n  patchlab jump T7 --with T6 --gap gap.png\n  patchlab jump crouzeix-raviart\n  patchlab jump argyris --with bell"
)]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// The neighbour [default: the element itself]
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    #[command(flatten)]
    plotting: Plotting,
    /// Draw the gap between a function's surfaces over two plane cells, as SVG or PNG by the file's ending
    #[arg(long, value_name = "FILE")]
    gap: Option<PathBuf>,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let (element, neighbour) = self.loading.pair(&self.element, self.with.as_ref())?;
        let neighbour = neighbour.as_ref().unwrap_or(&element);
        let mut outputs = outputs_sparing([&element, neighbour], &[]);
        self.plotting.admit(&outputs)?;
        if let Some(path) = &self.gap {
            if element.cell().dimension() != 2 {
                refuse!("--gap is for triangles and quadrilaterals; --plot draws the jumps of any cell");
            }
            plot_file::admit(&outputs, path)?;
            outputs.admit_together(self.plotting.plot.iter().chain([path]).map(PathBuf::as_path))?;
        }

        let jumps = jumps(&element, neighbour)?;

        if let Some(path) = &self.gap {
            match plot::jump::gap(&jumps) {
                Some(figure) => plot_file::add(&mut outputs, path, &figure)?,
                None if jumps.c1_conforming == Some(false) => terminal::warning(&format!(
                    "{} is not drawn: no value jumps, so there is no gap; --plot draws the jumps of the normal derivative",
                    path.display()
                )),
                None => terminal::warning(&format!("{} is not drawn: no function jumps", path.display())),
            }
        }
        let is_at_a_point = element.cell().dimension() == 1 && jumps.sampled_pairs().is_some();
        if self.plotting.plot.is_some() && is_at_a_point {
            terminal::warning(
                &"two intervals meet in a point, so t has no meaning: each jump is drawn as a level line",
            );
        }
        self.plotting.write(outputs, || plot::jump::jumps(&jumps))?;
        self.format.print(&jumps)
    }
}
