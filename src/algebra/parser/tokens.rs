//! The parser's place in a formula, and errors that point at it.

use crate::algebra::lexer::{Lexeme, Lexer, Token};
use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::base::source::Snippet;
use std::ops::Range;

/// A message quotes so many characters of a part of a formula.
const QUOTED_LENGTH: usize = 20;

/// The tokens of a formula, of which the parser sees one at a time.
pub(super) struct Tokens<'a> {
    pub snippet: Snippet<'a>,
    /// It stands just past `current`.
    pub lexer: Lexer<'a>,
    pub current: Token,
    /// The later names of a word such as `L1L2L3`, last first.
    pub pending: Vec<Token>,
    /// Where the token before `current` ends.
    pub previous_end: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(snippet: Snippet<'a>) -> Result<Self> {
        let mut lexer = Lexer::new(snippet);
        let current = lexer.next()?;
        Ok(Self { snippet, lexer, current, pending: Vec::new(), previous_end: 0 })
    }

    pub fn lexeme(&self) -> &Lexeme {
        &self.current.lexeme
    }

    pub fn span(&self) -> Range<usize> {
        self.current.span.clone()
    }

    /// Moves on, and returns the token that was current.
    pub fn advance(&mut self) -> Result<Token> {
        let next = match self.pending.pop() {
            Some(name) => name,
            None => self.lexer.next()?,
        };
        self.previous_end = self.current.span.end;
        Ok(std::mem::replace(&mut self.current, next))
    }

    /// Moves on if `lexeme` is current, and says whether it was.
    pub fn eat(&mut self, lexeme: &Lexeme) -> Result<bool> {
        let is_current = self.lexeme() == lexeme;
        if is_current {
            self.advance()?;
        }
        Ok(is_current)
    }

    pub fn quoted(&self, span: &Range<usize>) -> String {
        shortened(&self.snippet.text[span.clone()], QUOTED_LENGTH)
    }

    pub fn error_at(&self, span: Range<usize>, message: impl Into<String>, hint: impl Into<String>) -> Error {
        self.snippet.blame(span, Error::new(message).hint(hint))
    }

    pub fn error_here(&self, message: impl Into<String>, hint: impl Into<String>) -> Error {
        self.error_at(self.span(), message, hint)
    }

    /// The error for a current token that the grammar has no place for.
    pub fn unexpected(&self) -> Error {
        match self.lexeme() {
            Lexeme::End => {
                self.error_here("the expression ends too early", "a number, a variable or a bracket must follow")
            }
            Lexeme::Comma => self.error_here("a comma is ambiguous here", "for a decimal comma write a point: 0.5"),
            Lexeme::Close(_) => self.error_here("unexpected closing bracket", "check the brackets before it"),
            _ => self.error_here(format!("unexpected `{}`", self.quoted(&self.span())), "check the operators"),
        }
    }
}
