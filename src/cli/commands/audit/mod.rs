//! `patchlab audit`

mod shape;
mod stiffness;

use crate::base::error::Result;
use crate::cli::outcome::Outcome;
use clap::{Args, Subcommand};

/// Test your own routine, in any language, as it stands: exit code 1 on a fault
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab audit shape --cell triangle --run ./shapes
  patchlab audit stiffness --like Q4 --physics plane-strain --run 'python3 quad.py'")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    routine: Kind,
}

#[derive(Subcommand)]
enum Kind {
    Shape(shape::Arguments),
    Stiffness(stiffness::Arguments),
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        match self.routine {
            Kind::Shape(command) => command.run(),
            Kind::Stiffness(command) => command.run(),
        }
    }
}
