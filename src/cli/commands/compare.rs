//! `patchlab compare`

use crate::analysis::compare::compare;
use crate::base::error::Result;
use crate::cli::flags::{Format, Loading};
use clap::Args;
use std::path::PathBuf;

/// Say whether two elements have the same space, the same basis and the same traces
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab compare mine.toml T6\n  patchlab compare T10 lagrange-triangle-3")]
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
        let elements = self.loading.all([&self.first, &self.second])?;
        let comparison = compare(&elements[0], &elements[1]);
        self.format.print(&comparison)
    }
}
