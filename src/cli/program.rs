//! The list of commands, and the way from the process's arguments to its exit code.

use super::commands;
use super::flags::admit_json_beside_plot;
use super::outcome::Outcome;
use super::terminal;
use crate::base::error::Result;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};
use std::process::ExitCode;

/// Tells whether a finite element is sound: exactly, and with a witness for every failure
///
/// ELEMENT is a file's path, a name from `patchlab list` in any letter case, or FAMILY-CELL-DEGREE, such as
/// lagrange-triangle-3 or nedelec-tetrahedron-1.
/// Exit codes: 0 done; 1 `check`, `prove`, `patch`, `infsup`, `sequence`, `audit` or `rule --require-degree` gave a
/// failing verdict, or the wishes of `design` or `repair` conflict; 2 bad input, or work that could not be done.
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
    Report(commands::report::Arguments),
    List(commands::list::Arguments),
    New(commands::new::Arguments),
    Show(commands::show::Arguments),
    Check(commands::check::Arguments),
    Prove(commands::prove::Arguments),
    Spectrum(commands::spectrum::Arguments),
    Condense(commands::condense::Arguments),
    Design(commands::design::Arguments),
    Repair(commands::repair::Arguments),
    Jump(commands::jump::Arguments),
    Plot(commands::plot::Arguments),
    Compare(commands::compare::Arguments),
    Sequence(commands::sequence::Arguments),
    Tabulate(commands::tabulate::Arguments),
    Rule(commands::rule::Arguments),
    Integrate(commands::integrate::Arguments),
    Stiffness(commands::stiffness::Arguments),
    Patch(commands::patch::Arguments),
    Converge(commands::converge::Arguments),
    Infsup(commands::infsup::Arguments),
    Benchmark(commands::benchmark::Arguments),
    Audit(commands::audit::Arguments),
    Solve(commands::solve::Arguments),
    Export(commands::export::Arguments),
    Completions(commands::completions::Arguments),
}

impl Command {
    fn run(self) -> Result<Outcome> {
        match self {
            // These give a verdict.
            Self::Prove(command) => return command.run(),
            Self::Check(command) => return command.run(),
            Self::Patch(command) => return command.run(),
            Self::Design(command) => return command.run(),
            Self::Repair(command) => return command.run(),
            Self::Rule(command) => return command.run(),
            Self::Audit(command) => return command.run(),
            Self::Infsup(command) => return command.run(),
            Self::Sequence(command) => return command.run(),

            Self::Report(command) => command.run()?,
            Self::List(command) => command.run()?,
            Self::New(command) => command.run()?,
            Self::Show(command) => command.run()?,
            Self::Spectrum(command) => command.run()?,
            Self::Condense(command) => command.run()?,
            Self::Jump(command) => command.run()?,
            Self::Plot(command) => command.run()?,
            Self::Compare(command) => command.run()?,
            Self::Tabulate(command) => command.run()?,
            Self::Integrate(command) => command.run()?,
            Self::Stiffness(command) => command.run()?,
            Self::Converge(command) => command.run()?,
            Self::Benchmark(command) => command.run()?,
            Self::Solve(command) => command.run()?,
            Self::Export(command) => command.run()?,
            Self::Completions(command) => command.run(Self::command())?,
        }
        Ok(Outcome::Done)
    }
}

/// Reads the process's arguments and runs the command.
pub fn run_command_line() -> ExitCode {
    #[cfg(target_os = "linux")]
    super::last_resort::prepare();
    let outcome = match read_arguments() {
        Ok((command, arguments)) => run_or_refuse(command, &arguments),
        Err(usage) => terminal::print_usage(&usage),
    };
    outcome.exit_code()
}

/// To clap, a request for help or for the version is an error too.
fn read_arguments() -> Result<(Command, ArgMatches), clap::Error> {
    let arguments = Command::command().try_get_matches()?;
    let command = Command::from_arg_matches(&arguments)?;
    Ok((command, arguments))
}

fn run_or_refuse(command: Command, arguments: &ArgMatches) -> Outcome {
    match admit_json_beside_plot(arguments).and_then(|()| command.run()) {
        Ok(outcome) => outcome,
        Err(error) => {
            terminal::error(&error);
            Outcome::Refused
        }
    }
}
