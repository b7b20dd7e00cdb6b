//! `patchlab converge`

use crate::analysis::converge::{ConvergenceOptions, converge_with};
use crate::base::error::Result;
use crate::base::limits;
use crate::cli::flags::{Format, Loading, Model, Plotting, warn_if_not_dual, warn_of_faulty_table, warn_of_folded_map};
use crate::cli::outputs::outputs_sparing;
use crate::cli::progress::with_progress;
use crate::render::plot;
use clap::Args;
use std::path::PathBuf;

/// Measure errors and their rates on finer and finer meshes [default physics: the file's, or poisson]
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab converge T6 --plot rates.svg
  patchlab converge T7 --with T6 --geometry isoparametric
  patchlab converge Q8 --mesh distorted --levels 16,32,64 --exact \"exp(x)*sin(y)\"
  patchlab converge bciz --mesh crisscross")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Alternate the element with this one
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    /// Cells to a side [default: 8,16,32; fewer for solids and high degrees]
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    levels: Vec<usize>,
    /// regular (or diagonal), distorted, trapezoid (plane cells, even levels), or for triangles crisscross or alternating
    #[arg(long, default_value = "regular")]
    mesh: String,
    /// The exact solution; in elasticity, give it once for each component [default: a product of sines, squared for a plate]
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    exact: Vec<String>,
    /// Prescribe every unknown on the boundary, even a derivative that the condition leaves free, such as w_nn
    #[arg(long)]
    fix_all: bool,
    /// Raise the limit on the unknowns of one problem
    #[arg(long, value_name = "N", default_value_t = limits::PROBLEM_UNKNOWNS)]
    max_unknowns: usize,
    #[command(flatten)]
    model: Model,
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
        warn_if_not_dual([&element].into_iter().chain(&neighbour));
        let outputs = outputs_sparing([&element].into_iter().chain(&neighbour), &self.model.inputs());
        let mesh = self.mesh.parse()?;
        let options = ConvergenceOptions {
            settings: self.model.settings()?,
            with: neighbour,
            levels: self.levels,
            mesh,
            distorted: false,
            exact: self.exact,
            fix_all: self.fix_all,
        };
        warn_of_faulty_table(&options.settings, &element);
        warn_of_folded_map(&options.settings, [&element].into_iter().chain(&options.with));
        self.plotting.admit(&outputs)?;

        let convergence = with_progress(|progress| converge_with(&element, &options, self.max_unknowns, progress))?;

        self.plotting.write(outputs, || plot::series::convergence(&[&convergence]))?;
        self.format.print(&convergence)
    }
}
