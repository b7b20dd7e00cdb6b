//! The commands that assemble matrices.

use super::options::{Format, Loading, Method, Model, Plotting, outputs, parsed};
use super::terminal::with_progress;
use crate::analysis::benchmark::benchmark_with;
use crate::analysis::converge::converge_with;
use crate::base::choices::choose;
use crate::base::error::Result;
use crate::base::limits;
use crate::render::plot;
use crate::render::text::Describe;
use crate::{ConvergenceOptions, PatchMesh, PatchOptions, PlacedCell};
use clap::Args;
use std::path::PathBuf;

/// Analyse one cell's matrices: eigenvalues, rank, spurious modes, mass [default physics: elasticity]
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab stiffness Q8 --rule 2x2 --plot modes.svg
  patchlab stiffness Q4 --coordinates \"0,0 2,0 3,2 0,1\" --physics poisson")]
pub(super) struct Stiffness {
    /// A file, or a built-in name
    element: PathBuf,
    /// The vertices, or all nodes of a curved cell [default: the reference cell]
    #[arg(long, value_name = "POINTS", allow_hyphen_values = true)]
    coordinates: Option<String>,
    /// Print the matrices even if they are large
    #[arg(long)]
    matrices: bool,
    #[command(flatten)]
    model: Model,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Stiffness {
    pub fn run(self) -> Result<()> {
        let (element, settings) = (self.loading.one(&self.element)?, self.model.settings()?);
        warn_of_faulty_table(&settings, &element);
        let cell = self
            .coordinates
            .as_deref()
            .map(|text| PlacedCell::for_element(&element, settings.geometry, text))
            .transpose()?;
        let analyse = |_: &mut _| with_progress(|_| crate::stiffness(&element, cell.as_ref(), &settings));
        let result = self.plotting.around(
            outputs([&element], &self.model.inputs(), true),
            analyse,
            plot::field::spurious_modes,
        )?;
        self.format.print(&result, || match self.matrices || result.matrix.len() <= 12 {
            true => result.page().then(result.matrices()),
            false => result.page().line("--matrices prints the stiffness and mass matrices."),
        })
    }
}

/// Run the assembled patch tests A, B and C: exit code 1 if one fails [default physics: both]
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab patch T7 --geometry isoparametric
  patchlab patch T7 --with Q8 --plot patch.svg
  patchlab patch Q8 --order 2 --mesh parallelogram")]
pub(super) struct Patch {
    /// A file, or a built-in name
    element: PathBuf,
    /// Alternate the element with this one
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    /// The degree of the polynomial fields
    #[arg(long, value_name = "K", default_value_t = 1)]
    order: u32,
    /// distorted, parallelogram, or a Gmsh or Abaqus file
    #[arg(long, default_value = "distorted")]
    mesh: PathBuf,
    #[command(flatten)]
    model: Model,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Patch {
    pub fn run(self) -> Result<bool> {
        let ((element, with), name) =
            (self.loading.pair(&self.element, self.with.as_ref())?, self.mesh.to_string_lossy());
        let mesh = match choose("patch", &name, &[("distorted", true), ("parallelogram", false)]) {
            Ok(is_distorted) => {
                if is_distorted {
                    PatchMesh::Distorted
                } else {
                    PatchMesh::Parallelogram
                }
            }
            Err(error) if !self.mesh.exists() && !name.contains(['.', '/']) => return Err(error),
            Err(_) => PatchMesh::File(self.mesh.clone()),
        };
        let outputs = outputs(
            [&element].into_iter().chain(&with),
            &[crate::mesh::input_files(&self.mesh), self.model.inputs()].concat(),
            true,
        );
        let options = PatchOptions { settings: self.model.settings()?, with, order: self.order, mesh };
        warn_of_faulty_table(&options.settings, &element);
        let verdict = self.plotting.around(
            outputs,
            |_| with_progress(|_| crate::patch(&element, &options)),
            plot::field::patch,
        )?;
        self.format.result(&verdict).map(|()| verdict.pass)
    }
}

/// Measure errors and their rates on finer and finer meshes [default physics: poisson]
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab converge T6 --plot rates.svg
  patchlab converge T7 --with T6 --geometry isoparametric
  patchlab converge Q8 --mesh distorted --levels 16,32,64 --exact \"exp(x)*sin(y)\"")]
pub(super) struct Converge {
    /// A file, or a built-in name
    element: PathBuf,
    /// Alternate the element with this one
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    /// Cells to a side [default: 8,16,32; fewer for solids and high degrees]
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    levels: Vec<usize>,
    /// regular or distorted
    #[arg(long, default_value = "regular")]
    mesh: String,
    /// The exact solution; in elasticity, give it once for each component [default: a product of sines]
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    exact: Vec<String>,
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

impl Converge {
    pub fn run(self) -> Result<()> {
        let (element, with) = self.loading.pair(&self.element, self.with.as_ref())?;
        let (outputs, distorted) = (
            outputs([&element].into_iter().chain(&with), &self.model.inputs(), true),
            choose("mesh", &self.mesh, &[("regular", false), ("distorted", true)])?,
        );
        let options = ConvergenceOptions {
            settings: self.model.settings()?,
            with,
            levels: self.levels,
            distorted,
            exact: self.exact,
        };
        warn_of_faulty_table(&options.settings, &element);
        let study =
            |_: &mut _| with_progress(|progress| converge_with(&element, &options, self.max_unknowns, progress));
        self.format.result(&self.plotting.around(outputs, study, |study| plot::series::convergence(&[study]))?)
    }
}

/// Run a standard problem of elasticity, beside its reference value
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab benchmark cook Q4 QM6 T6 --plot cook.svg
  patchlab benchmark locking Q4 --rule selective --levels 4,16
  patchlab benchmark cantilever QM6")]
pub(super) struct Benchmark {
    /// cook, locking or cantilever
    #[arg(value_parser = parsed::<crate::Benchmark>)]
    problem: crate::Benchmark,
    /// Files, or built-in names
    #[arg(required = true, value_name = "ELEMENT")]
    elements: Vec<PathBuf>,
    /// Cells to a side [default: 2,4,8,16]
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    levels: Vec<usize>,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Benchmark {
    pub fn run(self) -> Result<()> {
        let elements = self.loading.all(&self.elements)?;
        if let Some(summary) = self.method.settings().rule.table_summary(elements[0].cell()) {
            super::terminal::remark("hint", &summary);
        }
        warn_of_faulty_table(&self.method.settings(), &elements[0]);
        let run = |_: &mut _| {
            with_progress(|progress| {
                benchmark_with(self.problem, &elements, &self.levels, &self.method.settings(), progress)
            })
        };
        self.format.result(&self.plotting.around(
            outputs(&elements, &self.method.inputs(), true),
            run,
            plot::series::benchmark,
        )?)
    }
}

/// Comes before the run and on standard error, so that neither `--json` nor a refusal hides it.
fn warn_of_faulty_table(settings: &crate::Settings, element: &crate::Element) {
    if let Some(warning) = settings.rule.table_warning(element.cell()) {
        super::terminal::remark("warning", &warning);
    }
}
