//! `patchlab stiffness`

use crate::analysis::stiffness::{Stiffness, stiffness};
use crate::base::error::Result;
use crate::cli::flags::{Format, Loading, Model, Plotting, warn_if_not_dual, warn_of_faulty_table};
use crate::cli::outputs::outputs_sparing;
use crate::cli::progress::with_progress;
use crate::element::placed::PlacedCell;
use crate::render::page::Page;
use crate::render::plot;
use crate::render::text::Describe;
use clap::Args;
use serde::Serialize;
use std::path::PathBuf;

/// A matrix with more rows is printed only under `--matrices`.
const MOST_ROWS_SHOWN: usize = 12;

/// Analyse one cell's matrices: eigenvalues, rank, spurious modes, mass [default physics: the file's, or elasticity]
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab stiffness Q8 --rule 2x2 --plot modes.svg
  patchlab stiffness Q4 --coordinates \"0,0 2,0 3,2 0,1\" --physics poisson
  patchlab stiffness argyris --coordinates \"0,0 1,0.2 0.3,0.9\"")]
pub(crate) struct Arguments {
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

#[derive(Serialize)]
struct Entry<'a> {
    #[serde(flatten)]
    result: &'a Stiffness,
    /// The basis of the matrices, if it is not the written one.
    #[serde(skip_serializing_if = "Option::is_none")]
    basis: Option<&'static str>,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let element = self.loading.one(&self.element)?;
        warn_if_not_dual([&element]);
        let settings = self.model.settings()?;
        warn_of_faulty_table(&settings, &element);
        let cell = match &self.coordinates {
            Some(text) => Some(PlacedCell::for_element(&element, settings.geometry, text)?),
            None => None,
        };
        let outputs = outputs_sparing([&element], &self.model.inputs());
        self.plotting.admit(&outputs)?;

        let result = with_progress(|_| stiffness(&element, cell.as_ref(), &settings))?;

        self.plotting.write(outputs, || plot::field::spurious_modes(&result))?;
        let basis = element.is_written_in_another_basis().then_some("nodal");
        self.format.print_either(&Entry { result: &result, basis }, || self.page(&result))
    }

    fn page(&self, result: &Stiffness) -> Page {
        if self.matrices || result.matrix.len() <= MOST_ROWS_SHOWN {
            result.page().then(result.matrices())
        } else {
            result.page().line("--matrices prints the stiffness and mass matrices.")
        }
    }
}
