//! `patchlab sequence`

use crate::analysis::vector::{DifferentialOperator, sequence};
use crate::base::error::Result;
use crate::cli::flags::{Format, Loading, parsed};
use crate::cli::outcome::Outcome;
use crate::cli::progress::with_progress;
use clap::Args;
use std::path::PathBuf;

/// Say whether gradient, curl or divergence maps one element's space onto another's, and commutes with the interpolants
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab sequence T6 nedelec-triangle-1 discontinuous-triangle-1
  patchlab sequence nedelec-tetrahedron-1 raviart-thomas-tetrahedron-1
  patchlab sequence T6 bdm-triangle-1 --operator gradient")]
pub(crate) struct Arguments {
    /// Two or more files or built-in names, on one cell
    #[arg(required = true, num_args = 2.., value_name = "ELEMENT")]
    elements: Vec<PathBuf>,
    /// One for each link: gradient, rotated-gradient, curl or divergence [default: by the elements' mappings]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = parsed::<DifferentialOperator>)]
    operator: Vec<DifferentialOperator>,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let elements = self.loading.all_of_any_kind(&self.elements)?;

        let found = with_progress(|_| sequence(&elements, &self.operator))?;

        self.format.print(&found)?;
        Ok(Outcome::of_verdict(found.pass))
    }
}
