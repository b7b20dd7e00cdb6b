//! `patchlab compare`

use crate::analysis::compare::compare;
use crate::analysis::vector::compare_vectors;
use crate::base::error::{Error, Result};
use crate::cli::flags::{Format, Loading};
use crate::element::any::AnyElement;
use clap::Args;
use std::path::PathBuf;

/// Say whether two elements have the same space, the same basis and the same traces
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab compare mine.toml T6\n  patchlab compare T10 lagrange-triangle-3\n  patchlab compare bdm-triangle-1 nedelec2-triangle-1"
)]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    #[arg(value_name = "ELEMENT")]
    first: PathBuf,
    /// The element to hold it against
    #[arg(value_name = "ELEMENT")]
    second: PathBuf,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let elements = self.loading.all_of_any_kind([&self.first, &self.second])?;
        match (&elements[0], &elements[1]) {
            (AnyElement::Scalar(first), AnyElement::Scalar(second)) => self.format.print(&compare(first, second)),
            (AnyElement::Vector(first), AnyElement::Vector(second)) => {
                self.format.print(&compare_vectors(first, second)?)
            }
            (AnyElement::Scalar(scalar), AnyElement::Vector(vector))
            | (AnyElement::Vector(vector), AnyElement::Scalar(scalar)) => {
                let error = Error::new(format!(
                    "{} is a vector element, and {} is a scalar one",
                    vector.label(),
                    scalar.label()
                ));
                Err(error.hint("`patchlab sequence` says whether a derivative leads from the one to the other"))
            }
        }
    }
}
