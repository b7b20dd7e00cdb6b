//! From the text of a formula to its tree. Where two readings are plausible it asks, and never guesses.

mod grammar;
mod names;
mod tokens;

pub(super) use grammar::parse;
pub(crate) use names::variable_spelling;
