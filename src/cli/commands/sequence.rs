//! `patchlab sequence`

use crate::base::error::{Result, refuse};
use crate::cli::outcome::Outcome;
use clap::Args;

/// Say whether gradient, curl or divergence maps one element's space onto another's
#[derive(Args)]
pub(crate) struct Arguments {}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        refuse!("`sequence` is not written yet")
    }
}
