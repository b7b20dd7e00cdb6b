//! Standard output and standard error: colour, JSON, remarks, and silence on a closed pipe.

use super::outcome::Outcome;
use crate::base::destination::is_joined_to_standard_output;
use crate::base::error::Result;
use crate::base::output::{standard_output_holds_data, to_standard_output};
use crate::base::phrases::join;
use crate::base::printable::{is_unprintable, printable};
use crate::render::page::Page;
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

const BOLD_RED: &str = "\x1b[1;31m";
const BOLD_YELLOW: &str = "\x1b[1;33m";
const PLAIN: &str = "\x1b[0m";

pub(super) fn print(text: &str) -> Result<()> {
    to_standard_output(|stream| stream.write_all(text.as_bytes()))
}

/// Once standard output holds data the page goes to standard error, unless that would put it among the data too.
pub(super) fn print_page(page: &Page) -> Result<()> {
    if !standard_output_holds_data() {
        return to_standard_output(|stream| write_page(stream, page, has_colour(&io::stdout())));
    }
    if !is_joined_to_standard_output("/dev/stderr".as_ref()) {
        _ = write_page(&mut io::stderr(), page, has_colour(&io::stderr()));
    }
    Ok(())
}

fn write_page(stream: &mut dyn Write, page: &Page, in_colour: bool) -> io::Result<()> {
    if in_colour { write!(stream, "{page:#}") } else { write!(stream, "{page}") }
}

pub(super) fn print_json(value: &impl Serialize) -> Result<()> {
    to_standard_output(|stream| {
        let mut serializer = serde_json::Serializer::with_formatter(&mut *stream, PrintableJson);
        value.serialize(&mut serializer)?;
        writeln!(stream)
    })
}

/// Escapes the control characters that JSON would allow through.
struct PrintableJson;

impl serde_json::ser::Formatter for PrintableJson {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        for character in fragment.chars() {
            if is_unprintable(character) {
                write!(writer, "\\u{:04x}", u32::from(character))?;
            } else {
                write!(writer, "{character}")?;
            }
        }
        Ok(())
    }
}

/// Prints help, the version or a usage error, which may quote what the user typed.
pub(super) fn print_usage(usage: &clap::Error) -> Outcome {
    if usage.use_stderr() {
        let message = join(usage.to_string().lines().map(printable), "\n");
        _ = writeln!(io::stderr(), "{message}");
        return Outcome::Refused;
    }
    let styled = usage.render();
    let text = if has_colour(&io::stdout()) { styled.ansi().to_string() } else { styled.to_string() };
    match print(&text) {
        Ok(()) => Outcome::Done,
        Err(_) => Outcome::Refused,
    }
}

pub(super) fn error(message: &impl Display) {
    remark("error", BOLD_RED, message);
}

pub(super) fn warning(message: &impl Display) {
    remark("warning", BOLD_YELLOW, message);
}

pub(super) fn hint(message: &impl Display) {
    remark("hint", BOLD_YELLOW, message);
}

pub(super) fn watching(message: &impl Display) {
    remark("watching", BOLD_YELLOW, message);
}

/// A remark goes to standard error. If that is closed there is nobody to tell.
fn remark(label: &str, colour: &str, message: &impl Display) {
    let label = if has_colour(&io::stderr()) { format!("{colour}{label}{PLAIN}") } else { label.to_owned() };
    _ = writeln!(io::stderr(), "{label}: {message}");
}

/// Whether it is a terminal that can redraw a line.
pub(super) fn is_interactive(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn has_colour(stream: &impl IsTerminal) -> bool {
    is_interactive(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
