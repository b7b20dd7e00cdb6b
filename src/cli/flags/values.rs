//! Reading the value of a flag.

use crate::algebra::Number;
use crate::algebra::formula::Formula;
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use std::str::FromStr;

/// Reads it by the library's own parser. An error has its hint on the same line.
pub(crate) fn parsed<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: Error| error.on_one_line())
}

/// A number, which may be written as `1/3` or `1e-9`.
pub(crate) fn number(text: &str) -> Result<f64, String> {
    let source = Source::new("value", text);
    Formula::number(source.whole()).map_err(|error| error.on_one_line())
}

/// Refuses the first of these flags that is given. Each comes with whether it is.
pub(crate) fn admit_none_for(subject: &str, flags: &[(&str, bool)]) -> Result<()> {
    match flags.iter().find(|(_, is_given)| *is_given) {
        Some((flag, _)) => Err(Error::new(format!("{flag} has no meaning for {subject}")).hint("leave it out")),
        None => Ok(()),
    }
}

/// `NAME=VALUE`
pub(crate) struct Assignment<'a> {
    pub name: &'a str,
    pub value: &'a str,
}

impl<'a> Assignment<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let Some((name, value)) = text.split_once('=') else {
            let error = Error::new(format!("expected NAME=VALUE, and found `{text}`"));
            return Err(error.hint("write a decimal with a point, or a fraction such as 1/12"));
        };
        Ok(Self { name: name.trim(), value })
    }
}

/// Each `NAME=VALUE`, with its value as an exact number.
pub(crate) fn named_numbers(assignments: &[String]) -> Result<Vec<(String, Number)>> {
    let mut numbers = Vec::new();
    for text in assignments {
        let Assignment { name, value } = Assignment::read(text)?;
        numbers.push((name.to_owned(), value.parse()?));
    }
    Ok(numbers)
}
