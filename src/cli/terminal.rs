//! Standard output and standard error: colour, JSON, progress, and silence on a closed pipe.

use crate::base::destination::is_joined_to_standard_output;
use crate::base::error::Result;
use crate::base::output::{standard_output_holds_data, to_standard_output};
use crate::base::phrases::join;
use crate::base::printable::{is_unprintable, printable};
use crate::fem::Progress;
use crate::render::page::Page;
use serde::Serialize;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

fn is_lively(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn has_colour(stream: &impl IsTerminal) -> bool {
    is_lively(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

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

/// Escapes the control characters that JSON would allow through.
struct Harmless;

impl serde_json::ser::Formatter for Harmless {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        fragment.chars().try_for_each(|c| {
            if is_unprintable(c) { write!(writer, "\\u{:04x}", u32::from(c)) } else { write!(writer, "{c}") }
        })
    }
}

pub(super) fn print_json(value: &impl Serialize) -> Result<()> {
    to_standard_output(|stream| {
        value.serialize(&mut serde_json::Serializer::with_formatter(&mut *stream, Harmless))?;
        writeln!(stream)
    })
}

/// Such as `error: ...` or `hint: ...`, on standard error. If that is closed there is nobody to tell.
pub(super) fn remark(label: &str, message: &impl std::fmt::Display) {
    let colour = if label == "error" { 31 } else { 33 };
    let label = if has_colour(&io::stderr()) { format!("\x1b[1;{colour}m{label}\x1b[0m") } else { label.to_owned() };
    _ = writeln!(io::stderr(), "{label}: {message}");
}

/// Prints help, the version or a usage error, which may quote what the user typed. Returns the exit code.
pub(super) fn usage(usage: &clap::Error) -> u8 {
    if usage.use_stderr() {
        _ = writeln!(io::stderr(), "{}", join(usage.to_string().lines().map(printable), "\n"));
        return 2;
    }
    let text = usage.render();
    print(&if has_colour(&io::stdout()) { text.ansi().to_string() } else { text.to_string() }).map_or(2, |()| 0)
}

/// Runs long work, with a spinner that names its stage once it has taken a moment, if there is a terminal to show it.
pub(super) fn with_progress<T>(work: impl FnOnce(Progress<'_>) -> T) -> T {
    if !is_lively(&io::stderr()) {
        return work(&|_| ());
    }
    let (spinner, start) = (indicatif::ProgressBar::hidden(), Instant::now());
    spinner.set_style(
        indicatif::ProgressStyle::with_template("{spinner} {elapsed} {msg}")
            .unwrap_or_else(|_| indicatif::ProgressStyle::default_spinner()),
    );
    let (finished, waiting) = std::sync::mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let shown = spinner.clone();
        scope.spawn(move || {
            while waiting.recv_timeout(Duration::from_millis(100)) == Err(std::sync::mpsc::RecvTimeoutError::Timeout) {
                if shown.is_hidden() && start.elapsed() > Duration::from_millis(400) {
                    shown.set_draw_target(indicatif::ProgressDrawTarget::stderr());
                }
                shown.tick();
            }
            shown.finish_and_clear();
        });
        let result = work(&|stage| spinner.set_message(stage.to_owned()));
        drop(finished);
        result
    })
}
