//! A user's own routine, as a command or a closure. It is given lines of numbers, and answers each with another.

mod answer;
mod command;
mod process;
mod questioning;

pub(crate) use answer::{Count, with_given_line};
#[cfg(feature = "cli")]
pub(crate) use command::ShellCommand;
pub(crate) use questioning::Routine;
