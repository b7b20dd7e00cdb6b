//! `patchlab solve`

use crate::base::error::Result;
use crate::base::limits;
use crate::base::output::Outputs;
use crate::cli::flags::{Format, Loading, Plotting, warn_if_not_dual};
use crate::cli::outputs::{named_file, outputs_sparing, wrote};
use crate::cli::progress::with_progress;
use crate::cli::{endings, terminal};
use crate::fem::problem::{Problem, Solution};
use crate::render::page::Page;
use crate::render::text::Describe;
use crate::render::{plot, vtu};
use clap::Args;
use std::path::PathBuf;

/// Solve the boundary-value problem of a problem file
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab solve plate.toml -o plate.vtu --plot plate.png")]
pub(crate) struct Arguments {
    /// The problem file
    #[arg(value_name = "PROBLEM.toml")]
    problem: PathBuf,
    /// Write the solution for ParaView; - is standard output
    #[arg(short, long, value_name = "FILE.vtu")]
    output: Option<PathBuf>,
    /// Raise the limit on the unknowns of one problem
    #[arg(long, value_name = "N", default_value_t = limits::PROBLEM_UNKNOWNS)]
    max_unknowns: usize,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        // Loading a large mesh is long work already; only then are the other inputs known.
        self.admit(&outputs_sparing([], std::slice::from_ref(&self.problem)))?;
        let adjust = |elements| self.loading.adjust(elements).inspect(|adjusted| warn_if_not_dual(adjusted));
        let problem = Problem::load_with(&self.problem, self.max_unknowns, &adjust)?;
        for hint in problem.hints() {
            terminal::hint(hint);
        }
        let mut outputs = outputs_sparing([], &problem.inputs);
        self.admit(&outputs)?;
        if self.plotting.plot.is_some() {
            plot::field::admit(&problem.mesh)?;
        }

        let solution = with_progress(|progress| problem.solve_with(progress))?;

        if let Some(path) = &self.output {
            outputs.add_with(path, |file| vtu::write(&solution, file))?;
        }
        self.plotting.write(outputs, || plot::field::solution(&solution))?;
        self.format.print_either(&solution, || self.page(&solution))
    }

    /// Refuses a solution file or a plot that cannot be written, or one path for both.
    fn admit(&self, outputs: &Outputs) -> Result<()> {
        let paths = self.output.iter().chain(&self.plotting.plot);
        outputs.admit_together(paths.map(PathBuf::as_path))?;
        if let Some(path) = &self.output {
            endings::admit_solution(path)?;
            self.format.admit_beside(path)?;
        }
        self.plotting.admit(outputs)
    }

    fn page(&self, solution: &Solution) -> Page {
        let seconds = &solution.seconds;
        let times = format!("Assembled in {:.3} s, and solved in {:.3} s.", seconds.assemble, seconds.solve);
        let files = [&self.output, &self.plotting.plot].into_iter().filter_map(named_file);
        solution.page().line(times).lines(files.map(wrote))
    }
}
