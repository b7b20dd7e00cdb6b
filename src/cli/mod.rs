//! The command line: arguments in, a library call, a page or JSON out, and an exit code.
//!
//! `program` lists the commands. Each has its file in `commands/`, and the flags that several share are in `flags/`.

mod commands;
mod element_file;
mod endings;
mod flags;
#[cfg(target_os = "linux")]
pub(crate) mod last_resort;
mod outcome;
mod outputs;
mod page_folder;
mod plot_file;
mod program;
mod progress;
mod terminal;
mod watch;

pub use program::run_command_line;
