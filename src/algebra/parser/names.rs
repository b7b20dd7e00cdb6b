//! The names in a word: `L1L2L3` is three of them, and `x[0]` is one.

use super::tokens::Tokens;
use crate::algebra::elementary::ElementaryFunction;
use crate::algebra::lexer::{self, Lexeme, Token};
use crate::algebra::vocabulary::Vocabulary;
use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::base::source::Snippet;
use std::ops::Range;

pub(super) enum Name {
    Variable(usize),
    /// With the place of the word that it ends.
    Function(ElementaryFunction, Range<usize>),
}

/// A name as expressions must spell it, or `None` if they could not.
pub(crate) fn variable_spelling(name: Snippet<'_>) -> Option<String> {
    lexer::spelling(name).filter(|word| ElementaryFunction::named(word).is_none())
}

/// Takes the first name of `word`, which is the current token. The others wait as tokens of their own.
pub(super) fn take_name(tokens: &mut Tokens<'_>, word: String, vocabulary: &Vocabulary) -> Result<Name> {
    let word = with_its_index(tokens, word, vocabulary)?;
    let span = tokens.span();
    let Some(names) = vocabulary.split(&word) else {
        return Err(tokens.snippet.blame(span, vocabulary.unknown_variable(&word)));
    };
    for &later_name in names[1..].iter().rev() {
        let lexeme = Lexeme::Word(later_name.to_owned());
        tokens.pending.push(Token { lexeme, span: span.clone(), after_space: false });
    }
    tokens.advance()?;

    if let Some(variable) = vocabulary.variable(names[0]) {
        Ok(Name::Variable(variable))
    } else if let Some(function) = ElementaryFunction::named(names[0]) {
        Ok(Name::Function(function, span))
    } else {
        Err(tokens.snippet.blame(span, vocabulary.unknown_variable(&word)))
    }
}

/// Joins `x[0]` into the one name `x0`. An index after a variable is never a factor.
fn with_its_index(tokens: &mut Tokens<'_>, word: String, vocabulary: &Vocabulary) -> Result<String> {
    let Some(index) = tokens.lexer.index_after(&word) else { return Ok(word) };
    let ends_its_word = tokens.pending.is_empty();
    if !ends_its_word || !vocabulary.takes_an_index(&word) {
        return Ok(word);
    }
    tokens.lexer.skip(&index);
    tokens.current.span.end = index.end;

    let known_name = index.joined_to(&word).filter(|name| vocabulary.split(name).is_some());
    if let Some(second_index) = tokens.lexer.index_after(known_name.as_ref().unwrap_or(&word)) {
        tokens.current.span.end = second_index.end;
        return Err(unknown_indexed_name(tokens, vocabulary));
    }
    known_name.ok_or_else(|| unknown_indexed_name(tokens, vocabulary))
}

fn unknown_indexed_name(tokens: &Tokens<'_>, vocabulary: &Vocabulary) -> Error {
    let message = format!("unknown variable `{}`", shortened(&tokens.snippet.text[tokens.span()], 40));
    let hint = format!("a number in brackets after a name is an index, so a product needs *; {}", vocabulary.hint);
    tokens.error_here(message, hint)
}
