//! A spinner on standard error, for work that takes a while.

use super::terminal::is_interactive;
use crate::fem::Progress;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(100);

/// Work that is done sooner shows no spinner, which would only flicker.
const DELAY: Duration = Duration::from_millis(400);

/// Runs long work, with a spinner that names its stage once it has taken a moment, if there is a terminal to show it.
pub(super) fn with_progress<T>(work: impl FnOnce(Progress<'_>) -> T) -> T {
    if !is_interactive(&std::io::stderr()) {
        return work(&|_stage| ());
    }
    let spinner = &hidden_spinner();
    let (working, end_of_work) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || spin_until(&end_of_work, spinner));
        let result = work(&|stage| spinner.set_message(stage.to_owned()));
        drop(working);
        result
    })
}

fn hidden_spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}");
    ProgressBar::hidden().with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
}

/// Nothing is ever sent: the channel closes when the work ends, even by a panic.
fn spin_until(end_of_work: &Receiver<()>, spinner: &ProgressBar) {
    let start = Instant::now();
    while end_of_work.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        if spinner.is_hidden() && start.elapsed() > DELAY {
            spinner.set_draw_target(ProgressDrawTarget::stderr());
        }
        spinner.tick();
    }
    spinner.finish_and_clear();
}
