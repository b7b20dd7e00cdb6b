//! A first look at the formulas of a file, before any is parsed: which names and which decimals they hold.
//!
//! What one formula means can depend on all the others. `x[1]` is x or y as the file counts from 1 or from 0.

use super::decimal::Decimal;
use super::elementary::ElementaryFunction;
use super::lexer::{Lexeme, Lexer};
use super::vocabulary::Vocabulary;
use crate::base::error::Error;
use crate::base::source::Snippet;
use std::collections::HashSet;
use std::ops::Range;

/// How the number at the end of a name was attached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum IndexStyle {
    /// `x2`, or no number at all.
    Joined,
    /// `x_2` or `x₂`.
    Subscript,
    /// `x(2)`.
    Round,
    /// `x[2]`.
    Square,
}

/// The first use of a name in one style.
#[derive(Clone)]
pub(crate) struct Mention<'a> {
    /// As the vocabulary spells it: `x[0]` and `x₀` are both `x0`.
    pub name: String,
    /// As the author spelt it.
    pub spelling: String,
    pub style: IndexStyle,
    /// `None` if the vocabulary does not have it.
    pub variable: Option<usize>,
    formula: Snippet<'a>,
    span: Range<usize>,
}

impl Mention<'_> {
    /// The name without its number.
    pub fn stem(&self) -> &str {
        self.name.trim_end_matches(|c: char| c.is_ascii_digit())
    }

    pub fn index(&self) -> Option<usize> {
        self.name[self.stem().len()..].parse().ok()
    }

    pub fn is_bracketed(&self) -> bool {
        matches!(self.style, IndexStyle::Round | IndexStyle::Square)
    }

    pub fn blame(&self, error: Error) -> Error {
        self.formula.blame(self.span.clone(), error)
    }
}

/// Every decimal in a formula.
pub(crate) fn decimals(formula: Snippet<'_>) -> Vec<Decimal> {
    let mut lexer = Lexer::new(formula);
    let mut found = Vec::new();
    while let Some(token) = lexer.next_readable() {
        if let Lexeme::Number(_, Some(decimal)) = token.lexeme {
            found.push(decimal);
        }
    }
    found
}

/// The names in some formulas, each once, in the order of their first use. Functions such as `sqrt` are left out.
pub(crate) fn mentions<'a>(formulas: &[Snippet<'a>], vocabulary: &Vocabulary) -> Vec<Mention<'a>> {
    let mut seen_words = HashSet::new();
    let mut seen_names = HashSet::new();
    let mut found = Vec::new();
    for &formula in formulas {
        let mut lexer = Lexer::new(formula);
        while let Some(token) = lexer.next_readable() {
            let Lexeme::Word(word) = token.lexeme else { continue };
            let index = lexer.index_after(&word).filter(|_| vocabulary.takes_an_index(&word));
            let end = index.as_ref().map_or(token.span.end, |index| index.end);
            let span = token.span.start..end;
            if !seen_words.insert(&formula.text[span.clone()]) {
                continue;
            }
            let indexed_word = index.and_then(|index| index.joined_to(&word));
            for mention in names_in(&indexed_word.unwrap_or(word), formula, span, vocabulary) {
                if seen_names.insert((mention.name.clone(), mention.style)) {
                    found.push(mention);
                }
            }
        }
    }
    found
}

/// The names of which one word is made.
fn names_in<'a>(word: &str, formula: Snippet<'a>, span: Range<usize>, vocabulary: &Vocabulary) -> Vec<Mention<'a>> {
    let written = &formula.text[span.clone()];
    let names = vocabulary.split(word).unwrap_or_else(|| likely_names(word));
    let is_spelt_alone = names.len() == 1 && !written.contains('\\');
    let mut found = Vec::new();
    for (position, &name) in names.iter().enumerate() {
        let variable = vocabulary.variable(name);
        if variable.is_none() && ElementaryFunction::named(name).is_some() {
            continue;
        }
        let is_last = position + 1 == names.len();
        let style = match written.chars().last() {
            Some(')') if is_last => IndexStyle::Round,
            Some(']') if is_last => IndexStyle::Square,
            _ if written.contains(marks_a_subscript) => IndexStyle::Subscript,
            _ => IndexStyle::Joined,
        };
        let spelling = if is_spelt_alone { written } else { name }.to_owned();
        found.push(Mention { name: name.to_owned(), spelling, style, variable, formula, span: span.clone() });
    }
    found
}

fn marks_a_subscript(c: char) -> bool {
    c == '_' || ('₀'..='₉').contains(&c)
}

/// An unknown word, cut where a name most likely ends: after its number, or after a Greek letter.
fn likely_names(word: &str) -> Vec<&str> {
    let mut names = Vec::new();
    let mut start = 0;
    for ((position, c), previous) in word.char_indices().skip(1).zip(word.chars()) {
        let follows_an_end = previous.is_ascii_digit() || ('α'..='ω').contains(&previous);
        if follows_an_end && c.is_alphabetic() {
            names.push(&word[start..position]);
            start = position;
        }
    }
    names.push(&word[start..]);
    names
}
