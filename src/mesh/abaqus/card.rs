//! A keyword with its lines of data, and the numbers on them.

use super::commas;
use super::keyword::{Keyword, fields};
use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::base::source::Snippet;

pub(super) struct Card<'a> {
    pub keyword: &'a Keyword,
    pub line: Snippet<'a>,
    pub data: Vec<Snippet<'a>>,
    /// Whether it stands outside the part and its instance, where nodes are numbered afresh.
    pub is_in_assembly: bool,
}

impl Card<'_> {
    pub fn is(&self, name: &str) -> bool {
        self.keyword.name == name
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        self.line.blame_all(Error::new(message))
    }

    pub fn require(&self, parameter: &str) -> Result<&str> {
        let value = self.keyword.value(parameter).filter(|value| !value.is_empty());
        value.ok_or_else(|| self.error(format!("{} needs {parameter}=", self.keyword)))
    }

    /// Refuses any other parameter, since it might change what the data mean.
    pub fn allow(&self, known: &[&str]) -> Result<()> {
        match self.keyword.parameter_besides(known) {
            None => Ok(()),
            Some(other) => {
                Err(self.error(format!("the parameter {} of {} is not supported", shortened(other, 60), self.keyword)))
            }
        }
    }
}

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

/// The `N` numbers of a line; those that it leaves out are zero.
pub(super) fn reals<const N: usize>(line: Snippet<'_>) -> Result<[f64; N]> {
    commas::admit_numbers(&Vec::from_iter(entries(line)))?;
    let mut values = [0.0; N];
    for (index, entry) in entries(line).enumerate() {
        if index == N {
            return Err(entry.blame_all(Error::new(format!("expected at most {N} numbers on this line"))));
        }
        values[index] = real(entry)?;
    }
    Ok(values)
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
