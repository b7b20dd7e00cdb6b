//! `--run` and `--timeout`: the command behind which a routine is audited.

use super::values::number;
use crate::base::error::{Result, refuse};
use crate::base::routine::{Routine, ShellCommand};
use clap::Args;
use std::time::Duration;

#[derive(Args)]
pub(crate) struct Running {
    /// The shell command; it answers each line of numbers on its standard input with one line
    #[arg(long, value_name = "COMMAND")]
    run: String,
    /// How long to wait for each answer
    #[arg(long, value_name = "SECONDS", default_value = "20", value_parser = number, allow_hyphen_values = true)]
    timeout: f64,
}

impl Running {
    pub fn routine(&self) -> Result<Routine<'static>> {
        if self.run.trim().is_empty() {
            refuse!("--run needs a command");
        }
        if self.timeout <= 0.0 {
            refuse!("--timeout must be a positive number of seconds, and it is {:?}", self.timeout);
        }
        let time_limit = Duration::try_from_secs_f64(self.timeout).unwrap_or(Duration::MAX);
        Ok(Routine::Command(ShellCommand { text: self.run.clone(), time_limit }))
    }
}
