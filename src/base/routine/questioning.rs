//! The one way in which an audit calls a routine, whichever kind it is.

use super::answer::{Count, with_given_line};
use super::command::ShellCommand;
use crate::base::error::Result;

type Closure<'a> = Box<dyn FnMut(&[f64]) -> Vec<f64> + 'a>;

pub(crate) enum Routine<'a> {
    Command(ShellCommand),
    Closure(Closure<'a>),
}

impl<'a> Routine<'a> {
    pub fn closure(answer: impl FnMut(&[f64]) -> Vec<f64> + 'a) -> Self {
        Self::Closure(Box::new(answer))
    }

    /// An answer for each line. All answers are finite, and of one length that `count` admits.
    ///
    /// Each call starts a command anew, so ask for many lines at once.
    pub fn ask(&mut self, lines: &[Vec<f64>], count: &Count) -> Result<Vec<Vec<f64>>> {
        match self {
            _ if lines.is_empty() => Ok(Vec::new()),
            Self::Command(command) => command.ask(lines, count),
            Self::Closure(closure) => ask_closure(closure, lines, count),
        }
    }

    /// The command as the user wrote it.
    pub fn command_text(&self) -> Option<&str> {
        match self {
            Self::Command(command) => Some(&command.text),
            Self::Closure(_) => None,
        }
    }
}

fn ask_closure(closure: &mut Closure<'_>, lines: &[Vec<f64>], count: &Count) -> Result<Vec<Vec<f64>>> {
    let mut answers = Vec::new();
    for line in lines {
        let answer = closure(line);
        count.admit(&answer, &answers).map_err(|error| with_given_line(error, line))?;
        answers.push(answer);
    }
    Ok(answers)
}
