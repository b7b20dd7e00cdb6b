//! A routine behind a shell command: all its lines go in, an answer to each comes out, or an error says what it did.

use super::answer::{Count, read_numbers, with_given_line, written};
use super::process::{Output, Process};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::{brief, counted};
use crate::base::printable::shortened;
use std::process::ExitStatus;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

/// The room for a number with its padding, and for a line besides its numbers. More is a flood.
const BYTES_FOR_A_NUMBER: u64 = 128;
const BYTES_FOR_A_LINE: u64 = 1 << 16;

const SHOWN_LINES_OF_STANDARD_ERROR: usize = 8;
const SHOWN_CHARACTERS_OF_A_LINE: usize = 200;

/// How often we look whether the command has ended.
const PAUSE: Duration = Duration::from_millis(2);

/// The shell's exit codes for a command that it cannot run, and for one that it cannot find.
const NOT_STARTED: [i32; 2] = [126, 127];

pub(crate) struct ShellCommand {
    pub text: String,
    /// How long we wait for each answer, and for the end after the last.
    pub time_limit: Duration,
}

/// Why a run gave no full set of answers.
enum Trouble {
    Failed(ExitStatus),
    Other(Error),
}

/// What one run gave, up to its trouble.
struct Run {
    answers: Vec<Vec<f64>>,
    trouble: Option<Trouble>,
    standard_error: String,
}

impl ShellCommand {
    pub(super) fn ask(&self, lines: &[Vec<f64>], count: &Count) -> Result<Vec<Vec<f64>>> {
        let Run { answers, trouble, standard_error } = self.run(lines, count)?;
        let first_unanswered = answers.len().min(lines.len() - 1);
        let (error, culprit) = match trouble {
            None => return Ok(answers),
            Some(Trouble::Other(error)) => (error, first_unanswered),
            Some(Trouble::Failed(status)) => (failure(status), self.first_line_that_fails(lines, count)?),
        };
        let error = error.note(format!("the command: {}", self.text));
        Err(with_standard_error(with_given_line(error, &lines[culprit]), &standard_error))
    }

    /// By bisection. The answers do not tell, since a crash loses those that were still in the program's buffer.
    fn first_line_that_fails(&self, lines: &[Vec<f64>], count: &Count) -> Result<usize> {
        let mut longest_that_works = 0;
        let mut shortest_that_fails = lines.len();
        while shortest_that_fails - longest_that_works > 1 {
            // A command that fails at all mostly does so at once.
            let length = if longest_that_works == 0 { 1 } else { longest_that_works.midpoint(shortest_that_fails) };
            match self.run(&lines[..length], count)?.trouble {
                Some(_) => shortest_that_fails = length,
                None => longest_that_works = length,
            }
        }
        Ok(shortest_that_fails - 1)
    }

    fn run(&self, lines: &[Vec<f64>], count: &Count) -> Result<Run> {
        let input: String = lines.iter().map(|line| written(line) + "\n").collect();
        let longest_line = BYTES_FOR_A_LINE + BYTES_FOR_A_NUMBER * count.most() as u64;
        let mut process = Process::start(&self.text, input, longest_line)
            .map_err(|cause| Error::new(format!("cannot start a shell for the command: {cause}")))?;
        let mut answers = Vec::new();
        let trouble = match self.listen(&mut process, lines.len(), count, &mut answers) {
            Err(error) => Some(Trouble::Other(error)),
            Ok(status) if !status.success() => Some(Trouble::Failed(status)),
            Ok(_) if answers.len() < lines.len() => Some(Trouble::Other(ended_early(answers.len(), lines.len()))),
            Ok(_) => None,
        };
        Ok(Run { answers, trouble, standard_error: process.last_words() })
    }

    /// Gathers answers until the command has ended and its output is read.
    fn listen(
        &self,
        process: &mut Process,
        line_count: usize,
        count: &Count,
        answers: &mut Vec<Vec<f64>>,
    ) -> Result<ExitStatus> {
        let mut last_answer = Instant::now();
        loop {
            let status = process.exit_status();
            if status.is_some() {
                // What it has left in the background could keep its output open.
                process.stop();
            }
            match (process.output.recv_timeout(PAUSE), status) {
                (Ok(Output::Flood), _) => {
                    refuse!("the command floods its output: it prints on and on without an answer")
                }
                (Ok(Output::Line(text)), _) if answers.len() == line_count => {
                    return Err(too_many_lines(line_count, &text));
                }
                (Ok(Output::Line(text)), _) => {
                    let answer = read_numbers(&text)?;
                    count.admit(&answer, answers)?;
                    answers.push(answer);
                    last_answer = Instant::now();
                }
                (Err(RecvTimeoutError::Disconnected), Some(status)) => return Ok(status),
                (Err(RecvTimeoutError::Disconnected), None) => std::thread::sleep(PAUSE),
                (Err(RecvTimeoutError::Timeout), _) => {}
            }
            if last_answer.elapsed() > self.time_limit {
                return Err(self.out_of_time(answers.len() == line_count));
            }
        }
    }

    fn out_of_time(&self, has_answered_all: bool) -> Error {
        let seconds = brief(self.time_limit.as_secs_f64());
        if has_answered_all {
            let message = format!("the command has answered, but did not end within the time limit of {seconds} s");
            return Error::new(message).hint("it must stop at the end of its input");
        }
        let message = format!("the command gave no answer within the time limit of {seconds} s, and was stopped");
        Error::new(message).hint("raise --timeout if it is slow; if it buffers its output, it may hang at a later line")
    }
}

fn failure(status: ExitStatus) -> Error {
    match status.code() {
        Some(code) if NOT_STARTED.contains(&code) => {
            let error = Error::new(format!("the command was not found, or cannot be run (exit code {code})"));
            error.hint("a program in this folder is written ./NAME")
        }
        Some(code) => Error::new(format!("the command failed with exit code {code}")),
        None => Error::new(format!("the command was ended by {status}")),
    }
}

fn ended_early(answer_count: usize, line_count: usize) -> Error {
    let error =
        Error::new(format!("the command ended after {} to {line_count} lines", counted(answer_count, "answer")));
    error.hint("it must answer every line of its standard input with one line")
}

fn too_many_lines(line_count: usize, extra_line: &str) -> Error {
    let extra_line = shortened(extra_line.trim(), 40);
    let error =
        Error::new(format!("the command prints more lines than the {line_count} it got; the next is `{extra_line}`"));
    error.hint("it must answer each line with one line, and stop at the end of its input")
}

fn with_standard_error(mut error: Error, standard_error: &str) -> Error {
    let lines: Vec<&str> = standard_error.lines().filter(|line| !line.trim().is_empty()).collect();
    if lines.is_empty() {
        return error.note("its standard error is empty");
    }
    error = error.note("the end of its standard error:");
    for line in &lines[lines.len().saturating_sub(SHOWN_LINES_OF_STANDARD_ERROR)..] {
        error = error.note(format!(" | {}", shortened(&line.replace('\t', " "), SHOWN_CHARACTERS_OF_A_LINE)));
    }
    error
}
