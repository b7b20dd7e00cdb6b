//! Reads one token after another.

use super::characters::{is_digit, is_space, spelt_out, subscript_digit, superscript_digit, symbol, upright};
use super::index::Index;
use super::numeral::Numeral;
use super::token::{Lexeme, Token};
use crate::algebra::Number;
use crate::base::error::{Error, Result, refuse};
use crate::base::source::Snippet;

/// What other languages put before `sqrt` or `pi`.
const LIBRARY_PREFIXES: [&str; 9] = ["std::", "np.", "numpy.", "math.", "Math.", "sp.", "sympy.", "ufl.", "jnp."];
/// The power of Fortran and Python, and the elementwise operators of MATLAB.
const LONG_OPERATORS: [(&str, Lexeme); 4] =
    [("**", Lexeme::Power), (".^", Lexeme::Power), (".*", Lexeme::Times), ("./", Lexeme::Divide)];
/// The LaTeX commands that only affect layout.
const LAYOUT_COMMANDS: [&str; 10] =
    ["left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "quad", "displaystyle"];
/// What makes a space after a backslash.
const LATEX_SPACES: [&str; 5] = [",", ";", ":", "!", " "];

pub(crate) struct Lexer<'a> {
    snippet: Snippet<'a>,
    position: usize,
    /// Arguments of a `\frac12` or `\sqrt3` that are still to come, each a single digit.
    single_digits: u8,
}

impl<'a> Lexer<'a> {
    pub fn new(snippet: Snippet<'a>) -> Self {
        Self { snippet, position: 0, single_digits: 0 }
    }

    pub fn next(&mut self) -> Result<Token> {
        let previous_end = self.position;
        loop {
            self.take_while(is_space);
            let start = self.position;
            let lexeme = self.lexeme().map_err(|error| self.snippet.blame(start..self.position, error))?;
            if let Some(lexeme) = lexeme {
                return Ok(Token { lexeme, span: start..self.position, after_space: start > previous_end });
            }
        }
    }

    /// The next token that can be read, for a survey; `None` at the end. Faults are left for the parser to report.
    pub fn next_readable(&mut self) -> Option<Token> {
        loop {
            self.take_while(is_space);
            let start = self.position;
            match self.lexeme() {
                Ok(Some(Lexeme::End)) => return None,
                Ok(Some(lexeme)) => return Some(Token { lexeme, span: start..self.position, after_space: false }),
                Ok(None) | Err(_) => {}
            }
        }
    }

    /// The index of the word just read, if it has one.
    pub fn index_after(&self, word: &str) -> Option<Index<'a>> {
        // `L1 (4)` has its number already, and the space shows a product.
        if word.ends_with(is_digit) && self.rest().starts_with(" (") {
            return None;
        }
        Index::at(self.snippet.text, self.position)
    }

    pub fn skip(&mut self, index: &Index<'_>) {
        self.position = index.end;
    }

    /// The next lexeme, or `None` for something that only affects layout.
    fn lexeme(&mut self) -> Result<Option<Lexeme>> {
        let Some(c) = self.rest().chars().next() else { return Ok(Some(Lexeme::End)) };
        if let Some(digit) = self.single_digit_argument(c) {
            return Ok(Some(digit));
        }
        if is_digit(c) || (c == '.' && self.rest()[1..].starts_with(is_digit)) {
            return self.numeral().lexeme().map(Some);
        }
        if c.is_alphabetic() {
            self.skip_library_prefix();
            return self.word(String::new()).map(Some);
        }
        if c == '⁻' || superscript_digit(c).is_some() {
            return self.superscript().map(Some);
        }
        for (text, operator) in &LONG_OPERATORS {
            if self.eat(text) {
                return Ok(Some(operator.clone()));
            }
        }
        self.position += c.len_utf8();
        if c == '\\' {
            return self.latex_command();
        }
        symbol(c).map(Some).ok_or_else(|| unexpected_character(c))
    }

    fn single_digit_argument(&mut self, c: char) -> Option<Lexeme> {
        // Anything but a digit ends the wait for them.
        let awaited = std::mem::take(&mut self.single_digits);
        let digit = c.to_digit(10).filter(|_| awaited > 0)?;
        self.position += 1;
        self.single_digits = awaited - 1;
        Some(Lexeme::exact(Number::int(digit.into())))
    }

    fn numeral(&mut self) -> Numeral<'a> {
        let whole = self.take_while(is_digit);
        let has_point = self.eat(".");
        let fraction = self.take_while(is_digit);
        let exponent = self.exponent().unwrap_or(0);
        if has_point && self.eat("_") {
            // Fortran's kind, as in 0.5_dp.
            self.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
        }
        Numeral { whole, has_point, fraction, exponent }
    }

    /// Such as `e-3`, or Fortran's `d0`. Without digits the letter starts a name, as in `2eta`.
    fn exponent(&mut self) -> Option<i64> {
        let signed = self.rest().strip_prefix(['e', 'E', 'd', 'D'])?;
        let unsigned = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
        if !unsigned.starts_with(is_digit) {
            return None;
        }
        self.position += self.rest().len() - unsigned.len();
        let size = i64::from(self.take_while(is_digit).parse::<u32>().unwrap_or(u32::MAX));
        Some(if signed.starts_with(['-', '−']) { -size } else { size })
    }

    fn superscript(&mut self) -> Result<Lexeme> {
        let sign = if self.eat("⁻") { -1 } else { 1 };
        let digits = self.take_while(|c| superscript_digit(c).is_some());
        if digits.is_empty() {
            refuse!("a raised minus without digits");
        }
        let mut power: i64 = 0;
        for digit in digits.chars().filter_map(superscript_digit) {
            power = power.saturating_mul(10).saturating_add(digit as i64);
        }
        Ok(Lexeme::Superscript(sign * power))
    }

    fn skip_library_prefix(&mut self) {
        for prefix in LIBRARY_PREFIXES {
            if self.rest().strip_prefix(prefix).is_some_and(|name| name.starts_with(char::is_alphabetic)) {
                self.position += prefix.len();
                return;
            }
        }
    }

    /// Reads the rest of a name, with Greek letters spelt out and subscripts lowered: `λ_{1}` gives `lambda1`.
    fn word(&mut self, mut word: String) -> Result<Lexeme> {
        while let Some(typed) = self.rest().chars().next() {
            if self.eat("_{") {
                word += self.braced_subscript()?;
                continue;
            }
            let c = upright(typed);
            if let Some(name) = spelt_out(c) {
                word += name;
            } else if c == '_' && self.rest()[1..].starts_with(is_digit) {
                // `L_1` is `L1`.
            } else if c.is_alphabetic() || is_digit(c) || c == '_' {
                word.push(c);
            } else if let Some(digit) = subscript_digit(c) {
                word += &digit.to_string();
            } else {
                break;
            }
            self.position += typed.len_utf8();
        }
        Ok(Lexeme::Word(word))
    }

    fn braced_subscript(&mut self) -> Result<&'a str> {
        let subscript = self.take_while(|c| c.is_ascii_alphanumeric() || c == ' ');
        if !self.eat("}") {
            refuse!("this subscript is not closed");
        }
        Ok(subscript.trim())
    }

    /// What follows a backslash; `None` if it only affects layout.
    fn latex_command(&mut self) -> Result<Option<Lexeme>> {
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        match name {
            "" if LATEX_SPACES.iter().any(|space| self.eat(space)) => Ok(None),
            "" if self.rest().starts_with(['{', '}']) => Ok(None),
            "" => refuse!("unexpected `\\`"),
            "cdot" | "times" => Ok(Some(Lexeme::Times)),
            "frac" | "dfrac" | "tfrac" => {
                self.single_digits = 2;
                Ok(Some(Lexeme::Fraction))
            }
            "sqrt" if self.rest().trim_start().starts_with('[') => refuse!("only square roots are supported"),
            "sqrt" => {
                self.single_digits = 1;
                Ok(Some(Lexeme::Radical))
            }
            _ if LAYOUT_COMMANDS.contains(&name) => Ok(None),
            _ => self.word(name.to_owned()).map(Some),
        }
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

    /// Steps over `text` if it comes next, and says whether it did.
    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.position += text.len();
        }
        is_next
    }
}

fn unexpected_character(c: char) -> Error {
    match c {
        '=' => Error::new("unexpected `=`").hint("give only the right-hand side"),
        '|' => Error::new("unexpected `|`").hint("write abs(x) for an absolute value"),
        _ => Error::new(format!("unexpected character `{c}`")),
    }
}

/// A name as the lexer would spell it, if it is a single word, with or without an index.
pub(crate) fn spelling(name: Snippet<'_>) -> Option<String> {
    let mut lexer = Lexer::new(name);
    let Lexeme::Word(mut word) = lexer.next().ok()?.lexeme else { return None };
    if let Some(index) = lexer.index_after(&word) {
        word = index.joined_to(&word)?;
        lexer.skip(&index);
    }
    let is_alone = lexer.next().ok()?.lexeme == Lexeme::End;
    is_alone.then_some(word)
}
