//! `patchlab converge`

use crate::analysis::converge::{ConvergenceOptions, converge_with};
use crate::analysis::mixed::{FieldConvergenceOptions, converge_field_with};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::output::Outputs;
use crate::cli::flags::{
    Format, Loading, Model, Partners, Plotting, Subjects, admit_none_for, warn_if_not_dual, warn_of_faulty_table,
    warn_of_folded_map,
};
use crate::cli::progress::with_progress;
use crate::element::Element;
use crate::element::vector::VectorElement;
use crate::render::plot;
use clap::Args;
use std::path::PathBuf;

/// Measure errors and their rates on finer and finer meshes [default physics: the file's, or poisson; or by the mapping]
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab converge T6 --plot rates.svg
  patchlab converge T7 --with T6 --geometry isoparametric
  patchlab converge Q8 --mesh distorted --levels 16,32,64 --exact \"exp(x)*sin(y)\"
  patchlab converge bciz --mesh crisscross
  patchlab converge raviart-thomas-quadrilateral-0 --mesh trapezoid
  patchlab converge nedelec-triangle-1 --physics maxwell")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    #[command(flatten)]
    partners: Partners,
    /// Cells to a side [default: 8,16,32; fewer for solids and high degrees]
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    levels: Vec<usize>,
    /// regular (or diagonal), distorted, trapezoid (plane cells, even levels), or for triangles crisscross or alternating
    #[arg(long, default_value = "regular")]
    mesh: String,
    /// The exact solution; in elasticity and maxwell, give it once for each component [default: a product of sines, squared for a plate]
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
        let subjects = self.partners.load_beside(&self.element, &self.loading)?;
        let outputs = subjects.outputs(&self.model.inputs());
        match subjects {
            Subjects::Scalar { element, neighbour } => self.study_a_scalar(element, neighbour, outputs),
            Subjects::Vector { element, pair } => self.study_a_vector(&element, pair, outputs),
        }
    }

    fn study_a_vector(self, element: &VectorElement, pair: Option<Element>, outputs: Outputs) -> Result<()> {
        warn_if_not_dual(&pair);
        admit_none_for("a vector element", &[("--fix-all", self.fix_all)])?;
        let options = FieldConvergenceOptions {
            physics: self.model.physics_for(element)?,
            pair,
            levels: self.levels,
            mesh: self.mesh.parse()?,
            exact: self.exact,
        };
        self.plotting.admit(&outputs)?;

        let convergence =
            with_progress(|progress| converge_field_with(element, &options, self.max_unknowns, progress))?;

        self.plotting.write(outputs, || plot::mixed::convergence(&[&convergence]))?;
        self.format.print(&convergence)
    }

    fn study_a_scalar(self, element: Element, neighbour: Option<Element>, outputs: Outputs) -> Result<()> {
        warn_if_not_dual([&element].into_iter().chain(&neighbour));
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
