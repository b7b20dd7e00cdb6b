//! `patchlab benchmark`

use crate::analysis::benchmark::{Benchmark, benchmark_with};
use crate::base::error::Result;
use crate::cli::flags::{
    Format, Loading, Method, Plotting, parsed, warn_if_not_dual, warn_of_faulty_table, warn_of_folded_map,
};
use crate::cli::outputs::outputs_sparing;
use crate::cli::progress::with_progress;
use crate::cli::terminal;
use crate::render::plot;
use clap::Args;
use std::path::PathBuf;

/// Run a standard problem of elasticity or of plates, beside its reference value
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab benchmark cook Q4 QM6 T6 --plot cook.svg
  patchlab benchmark locking Q4 --rule selective --levels 4,16
  patchlab benchmark cantilever QM6
  patchlab benchmark plate-clamped morley specht argyris")]
pub(crate) struct Arguments {
    /// cook, locking, cantilever, plate-supported or plate-clamped
    #[arg(value_parser = parsed::<Benchmark>)]
    problem: Benchmark,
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

impl Arguments {
    pub fn run(self) -> Result<()> {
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
            with_progress(|progress| benchmark_with(self.problem, &elements, &self.levels, &settings, progress))?;

        self.plotting.write(outputs, || plot::series::benchmark(&results))?;
        self.format.print(&results)
    }
}
