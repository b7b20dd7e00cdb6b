//! The entries of a line of data, and the numbers that they spell.

use super::keyword::fields;
use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::base::source::Snippet;

pub(super) fn entries(line: Snippet<'_>) -> impl Iterator<Item = Snippet<'_>> {
    fields(line.text).map(move |field| line.part(field))
}

/// The number of a node or of an element.
pub(super) fn label(entry: Snippet<'_>) -> Result<u64> {
    entry.text.parse().map_err(|_| unexpected(entry, "a whole number"))
}

/// A number as Fortran reads it: the exponent may follow a `D`, and an empty entry is zero.
pub(super) fn real(entry: Snippet<'_>) -> Result<f64> {
    if entry.text.is_empty() {
        return Ok(0.0);
    }
    let value = entry.text.parse().or_else(|_| entry.text.replace(['d', 'D'], "e").parse::<f64>());
    value.ok().filter(|value| value.is_finite()).ok_or_else(|| unexpected(entry, "a number"))
}

fn unexpected(entry: Snippet<'_>, what: &str) -> Error {
    let error = Error::new(format!("expected {what}, found `{}`", shortened(entry.text, 30)));
    entry.blame_all(if entry.text.starts_with('<') {
        error.hint("the values of *PARAMETER are not substituted; write the number out")
    } else if entry.text.contains(char::is_whitespace) {
        error.hint("entries are parted by commas")
    } else {
        error
    })
}
