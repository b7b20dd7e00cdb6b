//! `patchlab completions`

use crate::base::error::Result;
use crate::cli::terminal;
use clap::Args;

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab completions bash > ~/.local/share/bash-completion/completions/patchlab")]
pub(crate) struct Arguments {
    /// The shell
    shell: clap_complete::Shell,
}

impl Arguments {
    /// `program` describes all commands and their flags.
    pub fn run(self, mut program: clap::Command) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "patchlab", &mut script);
        terminal::print(&String::from_utf8_lossy(&script))
    }
}
