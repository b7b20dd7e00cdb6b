//! The names that a formula may use, and how a word falls apart into them.

use super::decimal::Rounding;
use super::elementary::ElementaryFunction;
use crate::base::choices::nearest;
use crate::base::error::Error;
use crate::base::printable::shortened;
use std::collections::{BTreeSet, HashMap};

/// Variables that no polynomial has. The constants come first, then whatever a reader defines for itself.
pub(super) const PI: usize = 100;
pub(super) const E: usize = 101;
pub(crate) const FIRST_DEFINED: usize = 200;

/// No function's name is longer.
const LONGEST_FUNCTION: usize = 7;

/// The names that a formula may use, and how its numbers are read.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    variables: HashMap<String, usize>,
    /// In the order of their definition, which settles a tie between guesses.
    names: Vec<String>,
    name_lengths: BTreeSet<usize>,
    /// What to tell someone who used another name.
    pub hint: String,
    /// Whether a variable may divide, which makes `1/2x` ambiguous.
    pub divides_by_variables: bool,
    pub rounding: Option<Rounding>,
}

impl Vocabulary {
    pub fn with_hint(hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..Self::default() }
    }

    /// A name keeps its first meaning.
    pub fn define(&mut self, name: impl Into<String>, variable: usize) {
        let name = name.into();
        if !self.variables.contains_key(&name) {
            self.name_lengths.insert(name.len());
            self.variables.insert(name.clone(), variable);
            self.names.push(name);
        }
    }

    pub fn variable(&self, name: &str) -> Option<usize> {
        self.variables.get(name).copied()
    }

    /// A word as known names written together, longest first, as in `L1L2L3`. The last may be a function.
    pub fn split<'w>(&self, mut word: &'w str) -> Option<Vec<&'w str>> {
        let mut names = Vec::new();
        while !word.is_empty() {
            let is_function = word.len() <= LONGEST_FUNCTION && ElementaryFunction::named(word).is_some();
            let name = if is_function { word } else { self.longest_name_starting(word)? };
            names.push(name);
            word = &word[name.len()..];
        }
        Some(names)
    }

    fn longest_name_starting<'w>(&self, word: &'w str) -> Option<&'w str> {
        let lengths = self.name_lengths.range(..=word.len()).rev();
        lengths.filter_map(|&length| word.get(..length)).find(|start| self.variables.contains_key(*start))
    }

    /// Whether a number in brackets after this word is an index.
    /// After `sin` it is an argument, and after `pi` a factor.
    pub(super) fn takes_an_index(&self, word: &str) -> bool {
        let Some(names) = self.split(word) else { return true };
        let last = names.last().and_then(|name| self.variable(name));
        last.is_some_and(|variable| variable != PI && variable != E)
    }

    pub(super) fn unknown_variable(&self, word: &str) -> Error {
        let error = Error::new(format!("unknown variable `{}`", shortened(word, 40)));
        let functions = ElementaryFunction::ALL.iter().map(|function| function.name());
        let guess = nearest(word, self.names.iter().map(String::as_str).chain(functions));
        // Any short word is near to some short name.
        match guess.filter(|guess| word.len() > 2 || guess.eq_ignore_ascii_case(word)) {
            Some(guess) => error.hint(format!("did you mean `{guess}`? {}", self.hint)),
            None => error.hint(self.hint.clone()),
        }
    }
}
