//! Splits a formula into tokens, whether it was typed or pasted from LaTeX, Fortran, MATLAB or a typeset page.

use super::Number;
use super::decimal::Decimal;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::source::Snippet;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// The value, and its shape if it was typed as a decimal.
    Number(Box<Number>, Option<Decimal>),
    /// A run of letters and digits, which may be several names written together.
    Word(String),
    /// `+ - * / ^ ,`, a bracket, or `√`.
    Sign(char),
    Superscript(i64),
    Fraction,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
    pub after_space: bool,
}

/// A number in brackets after a name.
pub(super) struct Index<'a> {
    number: &'a str,
    /// Where its closing bracket ends.
    pub end: usize,
}

impl Index<'_> {
    /// `x[0]` is spelt `x0`. `None` where that would give another name: `N1(2)` is not `N12`.
    pub fn joined_to(&self, word: &str) -> Option<String> {
        let is_whole = self.number.bytes().all(|byte| byte.is_ascii_digit());
        (is_whole && !word.ends_with(|c: char| c.is_ascii_digit())).then(|| format!("{word}{}", self.number))
    }
}

/// What other languages put before `sqrt` or `pi`.
const LIBRARY_PREFIXES: [&str; 9] = ["std::", "np.", "numpy.", "math.", "Math.", "sp.", "sympy.", "ufl.", "jnp."];
/// No index with its brackets and colons is longer, so the search for one stays short.
const LONGEST_INDEX: usize = 32;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
#[rustfmt::skip]
const VULGAR_FRACTIONS: [(char, i64, i64); 18] = [
    ('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅕', 1, 5), ('⅖', 2, 5), ('⅗', 3, 5), ('⅘', 4, 5),
    ('⅙', 1, 6), ('⅚', 5, 6), ('⅐', 1, 7), ('⅛', 1, 8), ('⅜', 3, 8), ('⅝', 5, 8), ('⅞', 7, 8), ('⅑', 1, 9), ('⅒', 1, 10),
];

fn is_space(c: char) -> bool {
    c.is_whitespace() || "$~\u{200b}\u{2061}\u{2062}\u{feff}".contains(c)
}

fn digit_among(digits: &str, c: char) -> Option<usize> {
    digits.chars().position(|digit| digit == c)
}

/// The plain letter for a mathematical italic one, as copied from a PDF or an equation editor.
fn upright(c: char) -> char {
    let shifted = |first: u32, base: char| char::from_u32(base as u32 + c as u32 - first).unwrap_or(c);
    match c as u32 {
        0x1d434..=0x1d44d => shifted(0x1d434, 'A'),
        0x1d44e..=0x1d467 => shifted(0x1d44e, 'a'),
        0x1d6fc..=0x1d714 => shifted(0x1d6fc, 'α'),
        _ => c,
    }
}

pub(super) struct Lexer<'a> {
    snippet: Snippet<'a>,
    position: usize,
    /// Arguments of a `\frac12` or `\sqrt3` that are still to come, each a single digit.
    single_digits: u8,
}

impl<'a> Lexer<'a> {
    pub fn new(snippet: Snippet<'a>) -> Self {
        Self { snippet, position: 0, single_digits: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.snippet.text[self.position..]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.position += if found { text.len() } else { 0 };
        found
    }

    pub fn next(&mut self) -> Result<Token> {
        let previous_end = self.position;
        loop {
            self.take_while(is_space);
            let start = self.position;
            let kind = self.kind().map_err(|error| self.snippet.blame(start..self.position, error))?;
            if let Some(kind) = kind {
                return Ok(Token { kind, span: start..self.position, after_space: start > previous_end });
            }
        }
    }

    /// The next token that can be read, for a survey; `None` at the end. Faults are left for the parser to report.
    pub fn next_readable(&mut self) -> Option<Token> {
        loop {
            self.take_while(is_space);
            let start = self.position;
            match self.kind() {
                Ok(Some(Kind::End)) => return None,
                Ok(Some(kind)) => return Some(Token { kind, span: start..self.position, after_space: false }),
                Ok(None) | Err(_) => {}
            }
        }
    }

    /// The index of the word just read, if it has one: `[0]`, `(2)`, `{1}`, `[[1]]`, or a column such as `[:, 0]`.
    pub fn index_after(&self, word: &str) -> Option<Index<'a>> {
        // `L1 (4)` has its number already, and the space shows a product.
        if word.ends_with(|c: char| c.is_ascii_digit()) && self.rest().starts_with(" (") {
            return None;
        }
        let rest = self.rest().trim_start();
        let brackets = [("[[", "]]"), ("[", "]"), ("(", ")"), ("{", "}")];
        let (opening, closing) = brackets.into_iter().find(|(opening, _)| rest.starts_with(opening))?;
        let near = &rest[opening.len()..rest.floor_char_boundary(LONGEST_INDEX)];
        let inside = near.split_once(closing)?.0;
        let mut numbers = inside.split(',').map(str::trim).filter(|part| ![":", "..."].contains(part));
        let number = numbers.next().filter(|number| !number.is_empty() && numbers.next().is_none())?;
        // In square brackets `-1`, `1.0` and `1 + 1` are indices too, though of nothing that we know.
        let fits = |c: char| c.is_ascii_digit() || (opening == "[" && "-.+*/ ".contains(c));
        let end = self.snippet.text.len() - rest.len() + opening.len() + inside.len() + closing.len();
        number.chars().all(fits).then_some(Index { number, end })
    }

    pub fn skip(&mut self, index: &Index<'_>) {
        self.position = index.end;
    }

    /// The next token, or `None` for something that only affects layout.
    fn kind(&mut self) -> Result<Option<Kind>> {
        let Some(c) = self.rest().chars().next() else { return Ok(Some(Kind::End)) };
        let single_digits = std::mem::take(&mut self.single_digits);
        if let Some(digit) = c.to_digit(10).filter(|_| single_digits > 0) {
            (self.position, self.single_digits) = (self.position + 1, single_digits - 1);
            return Ok(Some(Kind::Number(Box::new(Number::int(digit.into())), None)));
        }
        if c.is_ascii_digit() || (c == '.' && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit())) {
            return self.number().map(Some);
        }
        if c.is_alphabetic() {
            self.skip_library_prefix();
            return self.word(String::new()).map(Some);
        }
        if c == '⁻' || SUPERSCRIPTS.contains(c) {
            let sign = if self.eat("⁻") { -1 } else { 1 };
            let digits =
                self.take_while(|c| SUPERSCRIPTS.contains(c)).chars().filter_map(|c| digit_among(SUPERSCRIPTS, c));
            let power =
                digits.map(|digit| digit as i64).reduce(|power, digit| power.saturating_mul(10).saturating_add(digit));
            return power
                .map(|power| Some(Kind::Superscript(sign * power)))
                .ok_or_else(|| Error::new("a raised minus without digits"));
        }
        for (text, sign) in [("**", '^'), (".^", '^'), (".*", '*'), ("./", '/')] {
            if self.eat(text) {
                return Ok(Some(Kind::Sign(sign)));
            }
        }
        self.position += c.len_utf8();
        if let Some(&(_, numerator, denominator)) = VULGAR_FRACTIONS.iter().find(|(symbol, ..)| *symbol == c) {
            return Ok(Some(Kind::Number(Box::new(Number::ratio(numerator, denominator)), None)));
        }
        Ok(Some(Kind::Sign(match c {
            '+' | '-' | '*' | '/' | '^' | ',' | '(' | ')' | '[' | ']' | '{' | '}' | '√' => c,
            '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
            '·' | '⋅' | '×' | '∗' | '∙' | '•' => '*',
            '÷' | '⁄' | '∕' => '/',
            '\\' => return self.command(),
            '=' => return Err(Error::new("unexpected `=`").hint("give only the right-hand side")),
            '|' => return Err(Error::new("unexpected `|`").hint("write abs(x) for an absolute value")),
            _ => return Err(Error::new(format!("unexpected character `{c}`"))),
        })))
    }

    fn skip_library_prefix(&mut self) {
        let rest = self.rest();
        let leads_a_name =
            |prefix: &&str| rest.strip_prefix(*prefix).is_some_and(|name| name.starts_with(char::is_alphabetic));
        self.position += LIBRARY_PREFIXES.into_iter().find(leads_a_name).map_or(0, str::len);
    }

    fn command(&mut self) -> Result<Option<Kind>> {
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        Ok(Some(match name {
            "" if [",", ";", ":", "!", " "].iter().any(|space| self.eat(space)) => return Ok(None),
            "" if self.rest().starts_with(['{', '}']) => return Ok(None),
            "" => return Err(Error::new("unexpected `\\`")),
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "quad" | "displaystyle" => {
                return Ok(None);
            }
            "cdot" | "times" => Kind::Sign('*'),
            "frac" | "dfrac" | "tfrac" => {
                self.single_digits = 2;
                Kind::Fraction
            }
            "sqrt" if self.rest().trim_start().starts_with('[') => {
                return Err(Error::new("only square roots are supported"));
            }
            "sqrt" => {
                self.single_digits = 1;
                Kind::Sign('√')
            }
            _ => self.word(name.to_owned())?,
        }))
    }

    /// Reads a name, with Greek letters spelt out and subscripts lowered: `λ_{1}` gives `lambda1`.
    fn word(&mut self, mut word: String) -> Result<Kind> {
        while let Some(c) = self.rest().chars().next() {
            if self.eat("_{") {
                word += self.take_while(|c| c.is_ascii_alphanumeric() || c == ' ').trim();
                if !self.eat("}") {
                    return Err(Error::new("this subscript is not closed"));
                }
                continue;
            }
            match upright(c) {
                'ξ' => word += "xi",
                'η' => word += "eta",
                'ζ' => word += "zeta",
                'λ' => word += "lambda",
                'π' => word += "pi",
                '_' if self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) => {}
                c if c.is_alphabetic() || c.is_ascii_digit() || c == '_' => word.push(c),
                c => match digit_among(SUBSCRIPTS, c) {
                    Some(digit) => word += &digit.to_string(),
                    None => break,
                },
            }
            self.position += c.len_utf8();
        }
        Ok(Kind::Word(word))
    }

    fn number(&mut self) -> Result<Kind> {
        let is_digit = |c: char| c.is_ascii_digit();
        let whole = self.take_while(is_digit);
        let has_point = self.eat(".");
        let decimals = self.take_while(is_digit);
        let mut exponent = 0i64;
        if let Some(tail) = self.rest().strip_prefix(['e', 'E', 'd', 'D']) {
            let unsigned = tail.strip_prefix(['+', '-', '−']).unwrap_or(tail);
            if unsigned.starts_with(is_digit) {
                self.position += 1 + tail.len() - unsigned.len();
                let size = self.take_while(is_digit).parse::<u32>().unwrap_or(u32::MAX);
                exponent = if tail.starts_with(['-', '−']) { -i64::from(size) } else { size.into() };
            }
        }
        if has_point && self.eat("_") {
            // Fortran's kind, as in 0.5_dp.
            self.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
        }
        let (written, shift) = ((whole.len() + decimals.len()) as i64, exponent - decimals.len() as i64);
        if (written + shift.max(0)).max(-shift) > limits::DIGITS as i64 {
            return Err(too_many_digits());
        }
        let digits = format!("{whole}{decimals}");
        let mantissa = match digits.parse::<i64>() {
            Ok(small) => Number::int(small),
            Err(_) => Number::whole(digits.parse().map_err(|_| Error::new("not a number"))?),
        };
        let scale = Number::int(10).pow(shift.unsigned_abs() as u32);
        let value = if shift >= 0 { &mantissa * &scale } else { &mantissa / &scale };
        let decimal = (has_point || exponent < 0).then(|| Decimal::new(whole, decimals, exponent));
        Ok(Kind::Number(Box::new(value), decimal))
    }
}

pub(super) fn too_many_digits() -> Error {
    Error::new("this number is past the limit of 2,000 digits")
}

/// A name as the lexer would spell it, if it is a single word, with or without an index.
pub(super) fn spelling(name: Snippet<'_>) -> Option<String> {
    let mut lexer = Lexer::new(name);
    let Kind::Word(mut word) = lexer.next().ok()?.kind else { return None };
    if let Some(index) = lexer.index_after(&word) {
        word = index.joined_to(&word)?;
        lexer.skip(&index);
    }
    (lexer.next().ok()?.kind == Kind::End).then_some(word)
}
