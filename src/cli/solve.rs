//! `patchlab solve`

use super::endings;
use super::options::{Format, Loading, Plotting, admit_plot, named_file, outputs, wrote};
use super::terminal::{remark, with_progress};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::output::Outputs;
use crate::render::page::Page;
use crate::render::text::Describe;
use crate::render::{plot, vtu};
use crate::{Problem, Solution};
use clap::Args;
use std::path::PathBuf;

/// Solve the boundary-value problem of a problem file
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab solve plate.toml -o plate.vtu --plot plate.png")]
pub(super) struct Solve {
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

impl Solve {
    pub fn run(self) -> Result<()> {
        // Loading a large mesh is long work already; only then are the other inputs known.
        self.admit_outputs(std::slice::from_ref(&self.problem))?;
        let problem = Problem::load_with(&self.problem, self.max_unknowns, &|elements| self.loading.adjust(elements))?;
        for hint in problem.hints() {
            remark("hint", hint);
        }
        self.admit_outputs(&problem.inputs)?;
        if self.plotting.plot.is_some() {
            plot::field::admit(&problem.mesh)?;
        }
        let solve = |outputs: &mut Outputs| self.solve(&problem, outputs);
        let solution = self.plotting.around(outputs([], &problem.inputs, true), solve, plot::field::solution)?;
        self.format.print(&solution, || self.page(&solution))
    }

    fn admit_outputs(&self, inputs: &[PathBuf]) -> Result<()> {
        let outputs = outputs([], inputs, true);
        outputs.admit_together(self.output.iter().chain(&self.plotting.plot).map(PathBuf::as_path))?;
        if let Some(path) = &self.output {
            endings::admit_solution(path)?;
            self.format.admit_beside(path)?;
        }
        self.plotting.plot.as_ref().map_or(Ok(()), |path| admit_plot(&outputs, path))
    }

    fn solve(&self, problem: &Problem, outputs: &mut Outputs) -> Result<Solution> {
        let solution = with_progress(|progress| problem.solve_with(progress))?;
        if let Some(path) = &self.output {
            outputs.add_with(path, |file| vtu::write(&solution.field, file))?;
        }
        Ok(solution)
    }

    fn page(&self, solution: &Solution) -> Page {
        let seconds = &solution.seconds;
        let times = format!("Assembled in {:.3} s, and solved in {:.3} s.", seconds.assemble, seconds.solve);
        let files = [&self.output, &self.plotting.plot].into_iter().filter_map(named_file);
        solution.page().line(times).lines(files.map(wrote))
    }
}
