//! `patchlab benchmark`

use crate::analysis::benchmark::{Benchmark, benchmark_with};
use crate::analysis::mixed::{CavityOptions, cavity_with};
use crate::base::choices::choose;
use crate::base::error::{Error, Result};
use crate::cli::flags::{
    Format, Loading, Method, Plotting, admit_none_for, parsed, warn_if_not_dual, warn_of_faulty_table,
    warn_of_folded_map,
};
use crate::cli::outputs::outputs_sparing;
use crate::cli::progress::with_progress;
use crate::cli::terminal;
use crate::element::any::AnyElement;
use crate::render::plot;
use clap::Args;
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// Run a standard problem of elasticity, of plates or of Maxwell's equations, beside its reference value
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab benchmark cook Q4 QM6 T6 --plot cook.svg
  patchlab benchmark locking Q4 --rule selective --levels 4,16
  patchlab benchmark cantilever QM6
  patchlab benchmark plate-clamped morley specht argyris
  patchlab benchmark cavity nedelec-triangle-0 T3 --mesh crisscross")]
pub(crate) struct Arguments {
    /// cook, locking, cantilever, plate-supported, plate-clamped or cavity
    #[arg(value_parser = parsed::<Problem>)]
    problem: Problem,
    /// Files, or built-in names
    #[arg(required = true, value_name = "ELEMENT")]
    elements: Vec<PathBuf>,
    /// Cells to a side [default: 2,4,8,16; for the cavity 8]
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    levels: Vec<usize>,
    /// For the cavity: regular (the default), distorted, trapezoid, crisscross or alternating
    #[arg(long)]
    mesh: Option<String>,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

#[derive(Clone, Copy)]
enum Problem {
    Deflection(Benchmark),
    Cavity,
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        let deflections = Benchmark::ALL.iter().map(|&benchmark| (benchmark.name(), Self::Deflection(benchmark)));
        choose("benchmark", word, &deflections.chain([("cavity", Self::Cavity)]).collect::<Vec<_>>())
    }
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        match self.problem {
            Problem::Deflection(benchmark) => self.find_deflections(benchmark),
            Problem::Cavity => self.find_eigenvalues(),
        }
    }

    fn find_eigenvalues(self) -> Result<()> {
        self.method.admit_none_for("the cavity")?;
        let elements = self.loading.all_of_any_kind(&self.elements)?;
        for element in &elements {
            if let AnyElement::Scalar(scalar) = element {
                warn_if_not_dual([scalar]);
            }
        }
        let mesh = self.mesh.as_deref().map(str::parse).transpose()?.unwrap_or_default();
        let options = CavityOptions { levels: self.levels, mesh };
        let inputs: Vec<PathBuf> = elements.iter().filter_map(AnyElement::path).map(Path::to_owned).collect();
        let outputs = outputs_sparing([], &inputs);
        self.plotting.admit(&outputs)?;

        let cavity = with_progress(|progress| cavity_with(&elements, &options, progress))?;

        self.plotting.write(outputs, || plot::mixed::cavity(&cavity))?;
        self.format.print(&cavity)
    }

    fn find_deflections(self, benchmark: Benchmark) -> Result<()> {
        admit_none_for(&format!("the benchmark `{benchmark}`"), &[("--mesh", self.mesh.is_some())])?;
        let elements = self.loading.all(&self.elements)?;
        warn_if_not_dual(&elements);
        let settings = self.method.settings();
        if let Some(table) = settings.rule.audited_table(elements[0].cell()) {
            terminal::hint(&table.to_string());
        }
        warn_of_faulty_table(&settings, &elements[0]);
        warn_of_folded_map(&settings, &elements);
        let outputs = outputs_sparing(&elements, &self.method.inputs());
        self.plotting.admit(&outputs)?;

        let results =
            with_progress(|progress| benchmark_with(benchmark, &elements, &self.levels, &settings, progress))?;

        self.plotting.write(outputs, || plot::series::benchmark(&results))?;
        self.format.print(&results)
    }
}
