//! From text to a formula in x, y and z.

use super::evaluation::Formula;
use super::program::Program;
use crate::algebra::expand::Expander;
use crate::algebra::indices::IndexedNames;
use crate::algebra::parser::parse;
use crate::algebra::vocabulary::{self, Vocabulary};
use crate::algebra::{Polynomial, survey};
use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::base::source::{Snippet, Source};

const AXES: [&str; 3] = ["x", "y", "z"];
/// The names that a point in space goes by, before an index.
pub(crate) const POINT_NAMES: [&str; 3] = ["x", "X", "r"];
/// A message quotes so many characters of a formula.
const QUOTED_LENGTH: usize = 60;

/// Reads the formulas of one file or one command, which all count their indices in the same way.
#[derive(Clone)]
pub(crate) struct FormulaReader {
    vocabulary: Vocabulary,
    /// How indices are read, if there are any.
    pub note: Option<String>,
}

impl FormulaReader {
    /// For these formulas, in a space of `dimension` coordinates. `point_names` may take an index.
    pub fn new(formulas: &[Snippet<'_>], dimension: usize, point_names: &[&'static str]) -> Result<Self> {
        let indexed = IndexedNames::coordinates(point_names, dimension);
        let mut with_both_counts = plain_vocabulary();
        indexed.mark(&mut with_both_counts);
        let mentions = survey::mentions(formulas, &with_both_counts);

        let mut reader = Self::without_indices();
        if let Some((first_index, note)) = indexed.read_coordinates(&mentions, &AXES)? {
            indexed.define(&mut reader.vocabulary, first_index, 0);
            reader.note = Some(note);
        }
        Ok(reader)
    }

    pub fn without_indices() -> Self {
        Self { vocabulary: plain_vocabulary(), note: None }
    }

    pub fn formula(&self, snippet: Snippet<'_>) -> Result<Formula> {
        let expression = parse(snippet, &self.vocabulary)?;
        let program = Program::compile(snippet, &expression)?;
        Ok(Formula { text: shortened(snippet.text, QUOTED_LENGTH), program })
    }

    /// The text as an exact polynomial in x, y and z.
    pub fn polynomial(&self, snippet: Snippet<'_>) -> Result<Polynomial> {
        Expander::in_total_degree().polynomial(snippet, &self.vocabulary)
    }
}

impl Formula {
    pub fn from_text(origin: &str, text: &str) -> Result<Self> {
        FormulaReader::without_indices().formula(Source::new(origin, text).whole())
    }

    /// A formula that must not depend on the point.
    pub fn number(snippet: Snippet<'_>) -> Result<f64> {
        let mut vocabulary = plain_vocabulary();
        vocabulary.hint = "a number is needed here, such as 0.5 or 1/3".to_owned();
        let program = Program::compile(snippet, &parse(snippet, &vocabulary)?)?;
        program.as_constant().ok_or_else(|| snippet.blame_all(Error::new(vocabulary.hint)))
    }
}

fn plain_vocabulary() -> Vocabulary {
    let mut names = Vocabulary::with_hint("use x, y, z, pi and functions such as sin, exp and sqrt");
    names.divides_by_variables = true;
    for (axis, name) in AXES.into_iter().enumerate() {
        names.define(name, axis);
    }
    for name in ["pi", "Pi", "PI"] {
        names.define(name, vocabulary::PI);
    }
    names.define("e", vocabulary::E);
    names
}
