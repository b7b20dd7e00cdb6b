//! The pieces of which a formula is made.

use crate::algebra::Number;
use crate::algebra::decimal::Decimal;
use std::ops::Range;

/// A lexeme and where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub lexeme: Lexeme,
    pub span: Range<usize>,
    pub after_space: bool,
}

/// What a piece of a formula means, however it was spelt: `*`, `×` and `\cdot` are all `Times`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Lexeme {
    /// The value, and its shape if it was typed as a decimal.
    Number(Box<Number>, Option<Decimal>),
    /// A run of letters and digits, which may be several names written together.
    Word(String),
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Comma,
    Open(Bracket),
    Close(Bracket),
    /// `√` or `\sqrt`.
    Radical,
    /// A raised whole number, as in `x²`.
    Superscript(i64),
    /// `\frac`.
    Fraction,
    End,
}

impl Lexeme {
    /// A number that was not typed as a decimal.
    pub(super) fn exact(value: Number) -> Self {
        Self::Number(Box::new(value), None)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    pub fn closing(self) -> char {
        match self {
            Self::Round => ')',
            Self::Square => ']',
            Self::Curly => '}',
        }
    }
}
