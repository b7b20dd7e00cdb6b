//! The one error type.

use super::printable::printable;
use std::fmt;

/// A result whose error is patchlab's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input, or work that could not be done. Displaying it shows the cause, the place and what to do.
#[derive(Clone)]
#[non_exhaustive]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    message: String,
    hint: Option<String>,
    place: Option<Place>,
    /// Lines of evidence, shown under the message.
    notes: Vec<String>,
}

/// A stretch of one line of input.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub origin: String,
    pub line: usize,
    pub column: usize,
    /// The text of the line: before the stretch, in it, and after it.
    pub before: String,
    pub marked: String,
    pub after: String,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), hint: None, place: None, notes: Vec::new() }))
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    /// Puts a hint before the one that there is.
    pub(crate) fn hint_first(mut self, hint: &str) -> Self {
        self.0.hint = match &self.0.hint {
            Some(earlier) => Some(format!("{hint}; {earlier}")),
            None => Some(hint.to_owned()),
        };
        self
    }

    /// Keeps a place that is already known, since the innermost one is the most precise.
    pub(crate) fn placed(mut self, place: Place) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    /// Puts what was being done before the message.
    pub(crate) fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }

    /// The message and the hint, without the place.
    pub(crate) fn on_one_line(&self) -> String {
        let message = &self.0.message;
        match &self.0.hint {
            Some(hint) => printable(&format!("{message}; {hint}")),
            None => printable(message),
        }
    }

    /// The cause, without the place and the hint.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the input at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, hint, place, notes } = &*self.0;
        write!(f, "{}", printable(message))?;
        for note in notes {
            write!(f, "\n  {}", printable(note))?;
        }
        if let Some(place) = place {
            write_place(f, place)?;
        }
        match hint {
            Some(hint) if place.is_some() => write!(f, " {}", printable(hint)),
            Some(hint) => write!(f, "\n  hint: {}", printable(hint)),
            None => Ok(()),
        }
    }
}

/// Three lines: where the place is, its text, and carets under the stretch at fault.
fn write_place(f: &mut fmt::Formatter<'_>, place: &Place) -> fmt::Result {
    let shown = |text: &str| printable(&text.replace('\t', " "));
    let before = shown(&place.before);
    let marked = shown(&place.marked);
    let after = shown(&place.after);
    let indent = " ".repeat(before.chars().count());
    let carets = "^".repeat(marked.chars().count().max(1));
    write!(f, "\n  --> {}:{}:{}", printable(&place.origin), place.line, place.column)?;
    write!(f, "\n   |  {before}{marked}{after}")?;
    write!(f, "\n   |  {indent}{carets}")
}

/// The same text as `Display`, so that `unwrap` and `?` in a test show a readable message.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Returns an [`Error`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)*) => { return Err($crate::base::error::Error::new(format!($($message)*))) };
}
pub(crate) use refuse;
