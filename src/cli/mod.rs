//! The command line: arguments in, a library call, a page or JSON out, and an exit code.

mod assembled;
mod condense;
mod elements;
mod endings;
mod export;
mod integrate;
#[cfg(target_os = "linux")]
pub(crate) mod last_resort;
mod new;
mod options;
mod plot;
mod report;
mod rule;
mod solve;
mod terminal;

use crate::base::error::Result;
use clap::{CommandFactory, FromArgMatches, Parser};
use std::process::ExitCode;

/// Tells whether a finite element is sound: exactly, and with a witness for every failure
///
/// ELEMENT is a file's path, a name from `patchlab list` in any letter case, or lagrange-CELL-DEGREE.
/// Exit codes: 0 done; 1 `check`, `patch` or `rule --require-degree` gave a failing verdict;
/// 2 bad input, or work that could not be done.
#[derive(Parser)]
#[command(
    name = "patchlab",
    version,
    after_help = "Examples:
  patchlab report T7 --with T6 --with Q8
  patchlab new mine
  patchlab check mine.toml"
)]
enum Command {
    Report(report::Report),
    List(elements::List),
    New(new::New),
    Show(elements::Show),
    Check(elements::Check),
    Spectrum(elements::Spectrum),
    Condense(condense::Condense),
    Jump(elements::Jump),
    Plot(plot::Plot),
    Compare(elements::Compare),
    Tabulate(elements::Tabulate),
    Rule(rule::Rule),
    Integrate(integrate::Integrate),
    Stiffness(assembled::Stiffness),
    Patch(assembled::Patch),
    Converge(assembled::Converge),
    Benchmark(assembled::Benchmark),
    Solve(solve::Solve),
    Export(export::Export),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "Examples:
  patchlab completions bash > ~/.local/share/bash-completion/completions/patchlab")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// Whether the verdict, if there is one, is a pass.
    fn run(self) -> Result<bool> {
        match self {
            Self::Check(command) => return command.run(),
            Self::Patch(command) => return command.run(),
            Self::Rule(command) => return command.run(),
            Self::Report(command) => command.run(),
            Self::List(command) => command.run(),
            Self::New(command) => command.run(),
            Self::Show(command) => command.run(),
            Self::Spectrum(command) => command.run(),
            Self::Condense(command) => command.run(),
            Self::Jump(command) => command.run(),
            Self::Plot(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Tabulate(command) => command.run(),
            Self::Integrate(command) => command.run(),
            Self::Stiffness(command) => command.run(),
            Self::Converge(command) => command.run(),
            Self::Benchmark(command) => command.run(),
            Self::Solve(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "patchlab", &mut script);
                terminal::print(&String::from_utf8_lossy(&script))
            }
        }
        .map(|()| true)
    }
}

/// Reads the process's arguments and runs the command.
pub fn run_command_line() -> ExitCode {
    #[cfg(target_os = "linux")]
    last_resort::prepare();
    let outcome = Command::command().try_get_matches().and_then(|arguments| {
        let command = Command::from_arg_matches(&arguments)?;
        Ok(options::admit_json_beside_plot(&arguments).and_then(|()| command.run()))
    });
    ExitCode::from(match outcome {
        Ok(Ok(pass)) => u8::from(!pass),
        Ok(Err(error)) => {
            terminal::remark("error", &error);
            2
        }
        Err(usage) => terminal::usage(&usage),
    })
}
