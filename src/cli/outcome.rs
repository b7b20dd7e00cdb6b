//! How a command ends, and the exit code that says so.

use std::process::ExitCode;

#[derive(Clone, Copy)]
pub(super) enum Outcome {
    /// The work is done, and its verdict, if it has one, is a pass.
    Done = 0,
    /// The work is done, and its verdict is a failure.
    FailingVerdict = 1,
    /// The input is bad, or the work could not be done.
    Refused = 2,
}

impl Outcome {
    pub fn of_verdict(pass: bool) -> Self {
        if pass { Self::Done } else { Self::FailingVerdict }
    }

    pub fn exit_code(self) -> ExitCode {
        ExitCode::from(self as u8)
    }
}
