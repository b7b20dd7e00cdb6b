//! The numbers, names, signs and brackets of source code.

use crate::quadrature::table::entry::Entry;

/// No table nests deeper, and the reader recurses.
pub(super) const DEEPEST: usize = 40;
/// Fortran's `::` is one sign.
pub(super) const DOUBLE_COLON: char = '∷';
/// So is `==`, which assigns nothing.
pub(super) const EQUALITY: char = '≡';
/// Julia's exact quotient, and Python's floored one.
pub(super) const DOUBLE_SLASH: char = '⫽';
/// The `'` after a matrix.
pub(super) const TRANSPOSE: char = 'ᵀ';

/// What a token is: a number, a name, a sign, or a pair of brackets.
#[derive(Clone, Debug)]
pub(super) enum Lexeme {
    Number(Entry),
    /// A name with its qualifiers, joined by dots: `std::sqrt` is `std.sqrt`.
    Name(String),
    Sign(char),
    LineEnd,
    /// An opening bracket, and all up to its partner.
    Group(char, Vec<Token>),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub lexeme: Lexeme,
    pub offset: usize,
    pub follows_space: bool,
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        matches!(self.lexeme, Lexeme::Sign(own) if own == sign)
    }

    pub fn is_any(&self, signs: &str) -> bool {
        signs.chars().any(|sign| self.is(sign))
    }

    pub fn is_line_end(&self) -> bool {
        matches!(self.lexeme, Lexeme::LineEnd)
    }

    pub fn name(&self) -> Option<&str> {
        if let Lexeme::Name(name) = &self.lexeme { Some(name) } else { None }
    }

    pub fn is_named(&self, names: &[&str]) -> bool {
        self.name().is_some_and(|own| names.iter().any(|name| name.eq_ignore_ascii_case(own)))
    }

    /// What stands inside it, if it is a group that opens with one of these brackets.
    pub fn inside(&self, brackets: &str) -> Option<&[Token]> {
        match &self.lexeme {
            Lexeme::Group(bracket, tokens) if brackets.contains(*bracket) => Some(tokens),
            _ => None,
        }
    }

    /// How many tokens it is, with those inside it.
    pub fn size(&self) -> usize {
        1 + self.inside("([{").unwrap_or_default().iter().map(Self::size).sum::<usize>()
    }

    /// Whether it is, or holds, a number that passes the test.
    pub fn has_number(&self, test: fn(&Entry) -> bool) -> bool {
        match &self.lexeme {
            Lexeme::Number(entry) => test(entry),
            Lexeme::Group(_, tokens) => tokens.iter().any(|token| token.has_number(test)),
            _ => false,
        }
    }
}
