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
}

/// A stretch of one line of input.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub origin: String,
    pub line: usize,
    pub column: usize,
    pub before: String,
    pub marked: String,
    pub after: String,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), hint: None, place: None }))
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Puts a hint before the one that there is.
    pub(crate) fn hint_first(mut self, hint: &str) -> Self {
        self.0.hint = Some(self.0.hint.take().map_or(hint.to_owned(), |earlier| format!("{hint}; {earlier}")));
        self
    }

    /// Keeps a place that is already known, since the innermost one is the most precise.
    pub(crate) fn placed(mut self, place: Place) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    pub(crate) fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }

    pub(crate) fn on_one_line(&self) -> String {
        printable(&self.0.hint.as_ref().map_or(self.0.message.clone(), |hint| format!("{}; {hint}", self.0.message)))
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
        let Details { message, hint, place } = &*self.0;
        write!(f, "{}", printable(message))?;
        let hint = hint.as_deref().map(printable);
        match (place, hint) {
            (Some(place), hint) => {
                let [before, marked, after] =
                    [&place.before, &place.marked, &place.after].map(|text| printable(&text.replace('\t', " ")));
                let (indent, carets) = (" ".repeat(before.chars().count()), "^".repeat(marked.chars().count().max(1)));
                write!(f, "\n  --> {}:{}:{}", printable(&place.origin), place.line, place.column)?;
                write!(f, "\n   |  {before}{marked}{after}\n   |  {indent}{carets}")?;
                hint.map_or(Ok(()), |hint| write!(f, " {hint}"))
            }
            (None, Some(hint)) => write!(f, "\n  hint: {hint}"),
            (None, None) => Ok(()),
        }
    }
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
