//! What single characters stand for, among them those of a typeset page.

use super::token::{Bracket, Lexeme};
use crate::algebra::Number;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// LaTeX's dollar and tie, and the characters that a page does not show.
const OTHER_SPACES: &str = "$~\u{200b}\u{2061}\u{2062}\u{feff}";

/// Each denominator, and its fractions with their numerators.
const VULGAR_FRACTIONS: [(i64, &[(char, i64)]); 9] = [
    (2, &[('½', 1)]),
    (3, &[('⅓', 1), ('⅔', 2)]),
    (4, &[('¼', 1), ('¾', 3)]),
    (5, &[('⅕', 1), ('⅖', 2), ('⅗', 3), ('⅘', 4)]),
    (6, &[('⅙', 1), ('⅚', 5)]),
    (7, &[('⅐', 1)]),
    (8, &[('⅛', 1), ('⅜', 3), ('⅝', 5), ('⅞', 7)]),
    (9, &[('⅑', 1)]),
    (10, &[('⅒', 1)]),
];

pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || OTHER_SPACES.contains(c)
}

pub(super) fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

pub(super) fn superscript_digit(c: char) -> Option<usize> {
    SUPERSCRIPTS.chars().position(|digit| digit == c)
}

pub(super) fn subscript_digit(c: char) -> Option<usize> {
    SUBSCRIPTS.chars().position(|digit| digit == c)
}

/// The operator, bracket or fraction that one character stands for.
pub(super) fn symbol(c: char) -> Option<Lexeme> {
    Some(match c {
        '+' => Lexeme::Plus,
        '-' | '−' | '–' | '—' | '‐' | '‑' | '‒' => Lexeme::Minus,
        '*' | '·' | '⋅' | '×' | '∗' | '∙' | '•' => Lexeme::Times,
        '/' | '÷' | '⁄' | '∕' => Lexeme::Divide,
        '^' => Lexeme::Power,
        ',' => Lexeme::Comma,
        '(' => Lexeme::Open(Bracket::Round),
        '[' => Lexeme::Open(Bracket::Square),
        '{' => Lexeme::Open(Bracket::Curly),
        ')' => Lexeme::Close(Bracket::Round),
        ']' => Lexeme::Close(Bracket::Square),
        '}' => Lexeme::Close(Bracket::Curly),
        '√' => Lexeme::Radical,
        _ => Lexeme::exact(vulgar_fraction(c)?),
    })
}

fn vulgar_fraction(c: char) -> Option<Number> {
    for (denominator, fractions) in VULGAR_FRACTIONS {
        if let Some(&(_, numerator)) = fractions.iter().find(|(symbol, _)| *symbol == c) {
            return Some(Number::ratio(numerator, denominator));
        }
    }
    None
}

/// The plain letter for a mathematical italic one, as copied from a PDF or an equation editor.
pub(super) fn upright(c: char) -> char {
    let shifted = |italic: char, plain: char| char::from_u32(plain as u32 + c as u32 - italic as u32).unwrap_or(c);
    match c {
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        _ => c,
    }
}

/// The names of the Greek letters that have a meaning here.
pub(super) fn spelt_out(letter: char) -> Option<&'static str> {
    match letter {
        'ξ' => Some("xi"),
        'η' => Some("eta"),
        'ζ' => Some("zeta"),
        'λ' => Some("lambda"),
        'π' => Some("pi"),
        _ => None,
    }
}
