//! Cuts source code into tokens, whichever language it is in.

use super::fixed_form;
use super::language::Language;
use super::token::{DEEPEST, DOUBLE_COLON, DOUBLE_SLASH, EQUALITY, Lexeme, TRANSPOSE, Token};
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::quadrature::table::entry::{Entry, blame_at, lacks_exponent_letter, lost_exponent};
use std::collections::BTreeMap;

/// The signs that have other spellings, and the one character that stands for each.
const SIGN_SPELLINGS: [(&str, char); 16] = [
    ("**", '^'),
    (".^", '^'),
    (".*", '*'),
    ("./", '/'),
    (".+", '+'),
    (".-", '-'),
    ("//", DOUBLE_SLASH),
    ("−", '-'),
    ("+/-", '±'),
    ("::", DOUBLE_COLON),
    ("==", EQUALITY),
    ("<=", EQUALITY),
    (">=", EQUALITY),
    ("=>", ':'),
    ("->", '.'),
    ("<<", '='),
];

pub(super) fn tokens(source: &Source, language: Language) -> Result<Vec<Token>> {
    let mut lexer = Lexer { source, offset: 0, language, spellings: BTreeMap::new() };
    lexer.skip_prose();
    lexer.up_to(None, 0)
}

struct Lexer<'a> {
    source: &'a Source,
    offset: usize,
    language: Language,
    /// Fortran knows no letter case, so each name keeps its first spelling.
    spellings: BTreeMap<String, String>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text[self.offset..]
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        self.offset += if is_there { text.len() } else { 0 };
        is_there
    }

    fn eat_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !is_wanted(c)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// The tokens up to the closing bracket of the group that opened at `opening`, or to the end of the file.
    fn up_to(&mut self, opening: Option<(usize, &str)>, depth: usize) -> Result<Vec<Token>> {
        let mut tokens = Vec::new();
        loop {
            let previous_end = self.offset;
            self.skip_layout();
            let offset = self.offset;
            match opening {
                Some((_, closing)) if self.eat(closing) => return Ok(tokens),
                Some((start, _)) if self.rest().is_empty() => {
                    return Err(blame_at(self.source, start, Error::new("this bracket is not closed")));
                }
                None if self.rest().is_empty() => return Ok(tokens),
                _ => {}
            }
            let lexeme = self.lexeme(depth).map_err(|error| blame_at(self.source, offset, error))?;
            let token = Token { lexeme, offset, follows_space: offset > previous_end };
            if !token.is_named(&["new", "call"]) {
                tokens.push(token);
            }
        }
    }

    /// Skips spaces, quotes, macros, and the marks that continue a line.
    fn skip_layout(&mut self) {
        loop {
            if self.is_at_transpose() {
                return;
            }
            self.eat_while(|c| c != '\n' && (c.is_whitespace() || "\"'$".contains(c)));
            if self.eat("@") {
                self.eat_while(char::is_alphanumeric);
            } else if self.eat("...") || self.eat("&") || self.eat("\\") {
                self.eat_while(char::is_whitespace);
            } else if !(self.eat(".'") || self.eat_fixed_form_continuation()) {
                return;
            }
        }
    }

    fn is_at_transpose(&self) -> bool {
        let has_transposes = self.language.has_matrix_brackets() || self.language == Language::Unknown;
        let follows_bracket = self.source.text[..self.offset].ends_with([']', ')']);
        has_transposes && follows_bracket && (self.rest().starts_with('\'') || self.rest().starts_with(".'"))
    }

    /// Comment lines, which are blank by now, may stand before the line that continues.
    fn eat_fixed_form_continuation(&mut self) -> bool {
        let rest = self.rest();
        if self.language != Language::FixedFortran || !rest.starts_with('\n') {
            return false;
        }
        let blanks = &rest[..rest.len() - rest.trim_start().len()];
        let line_start = blanks.rfind('\n').map_or(0, |end| end + 1);
        let mark_end = fixed_form::continuation(&rest[line_start..]);
        self.offset += mark_end.map_or(0, |end| line_start + end);
        mark_end.is_some()
    }

    /// Skips a comment such as `C  Gauss points`, in what may be an excerpt of fixed-form Fortran.
    fn skip_prose(&mut self) {
        let is_prose = self.rest().get(1..).is_some_and(|rest| {
            rest.starts_with("  ") && rest.trim_start_matches(' ').starts_with(char::is_alphabetic)
        });
        if fixed_form::is_comment(self.rest()) && is_prose {
            self.eat_while(|c| c != '\n');
        }
    }

    fn lexeme(&mut self, depth: usize) -> Result<Lexeme> {
        let start = self.offset;
        let rest = self.rest();
        if self.eat("\n") {
            let blanks = &rest[..rest.len() - rest.trim_start().len()];
            self.offset = start + blanks.rfind('\n').map_or(1, |end| end + 1);
            self.skip_prose();
            return Ok(Lexeme::LineEnd);
        }
        if self.eat("'") || self.eat(".'") {
            return Ok(Lexeme::Sign(TRANSPOSE));
        }
        if rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
            return self.number();
        }
        if rest.starts_with(starts_name) {
            let name = self.name();
            if self.language.is_fortran() {
                return Ok(Lexeme::Name(self.spellings.entry(name.to_lowercase()).or_insert(name).clone()));
            }
            return Ok(Lexeme::Name(name));
        }
        for (opening, closing, bracket) in [("(/", "/)", '['), ("(", ")", '('), ("[", "]", '['), ("{", "}", '{')] {
            if self.eat(opening) {
                if depth == DEEPEST {
                    return Err(Error::new(format!("brackets are nested past the limit of {DEEPEST} for a table")));
                }
                return Ok(Lexeme::Group(bracket, self.up_to(Some((start, closing)), depth + 1)?));
            }
        }
        self.sign().map(Lexeme::Sign)
    }

    fn sign(&mut self) -> Result<char> {
        if let Some((_, sign)) = SIGN_SPELLINGS.iter().find(|(spelling, _)| self.eat(spelling)) {
            return Ok(*sign);
        }
        let sign = self.rest().chars().next().unwrap_or(' ');
        self.offset += sign.len_utf8();
        match sign {
            ')' | ']' | '}' => Err(Error::new("this bracket closes nothing")),
            '^' if matches!(self.language, Language::C | Language::Python) => {
                Err(Error::new(format!("`^` is no power in {}", self.language.name())).hint("write `pow(a, b)`"))
            }
            '%' => Ok('.'),
            _ => Ok(sign),
        }
    }

    fn number(&mut self) -> Result<Lexeme> {
        let start = self.offset;
        let text = if self.language == Language::FixedFortran { self.number_with_blanks() } else { self.number_text() };
        if lacks_exponent_letter(&self.source.text[start..]) {
            return Err(lost_exponent());
        }
        let unreadable = || Error::new(format!("`{text}` is not a number below 1e100"));
        let entry = Entry::literal(&text, start).ok_or_else(unreadable)?;
        let digits = text.split('_').next().unwrap_or("").trim_end_matches(['l', 'L']);
        let is_integer = digits.bytes().all(|byte| byte.is_ascii_digit());
        if is_integer && self.language == Language::C && digits.starts_with('0') && entry.value > 7.0 {
            return Err(Error::new(format!("`{text}` is octal in C")).hint("a decimal point may be missing"));
        }
        Ok(Lexeme::Number(Entry { is_integer, ..entry }))
    }

    fn number_text(&mut self) -> String {
        let start = self.offset;
        self.eat_while(|c| c.is_ascii_digit());
        if !self.rest().starts_with("...") && self.eat(".") {
            self.eat_while(|c| c.is_ascii_digit());
        }
        let letters = self.eat_while(|c| c.is_ascii_alphanumeric() || c == '_');
        if ["e", "E", "d", "D", "q", "Q"].contains(&letters) && (self.eat("-") || self.eat("+")) {
            self.eat_while(|c| c.is_ascii_alphanumeric() || c == '_');
        }
        self.source.text[start..self.offset].to_owned()
    }

    /// Fixed form ignores blanks, and the ends of continued lines: `0.57735 02691 D0` is one number.
    fn number_with_blanks(&mut self) -> String {
        // The `8` of `REAL*8 D1` takes no exponent.
        let is_length = self.source.text[..self.offset]
            .trim_end()
            .as_bytes()
            .last_chunk::<5>()
            .is_some_and(|before| before.eq_ignore_ascii_case(b"real*"));
        let mut text = String::new();
        self.take_spaced(&mut text, "0123456789", usize::MAX);
        self.take_spaced(&mut text, ".", 1);
        self.take_spaced(&mut text, "0123456789", usize::MAX);
        let mantissa_end = self.offset;
        let mut exponent = String::new();
        let has_letter = !is_length && self.take_spaced(&mut exponent, "eEdDqQ", 1);
        self.take_spaced(&mut exponent, "+-", 1);
        if has_letter && self.take_spaced(&mut exponent, "0123456789", usize::MAX) {
            text += &exponent;
        } else {
            self.offset = mantissa_end;
        }
        if self.rest().starts_with('_') {
            text += self.eat_while(|c| c.is_ascii_alphanumeric() || c == '_');
        }
        text
    }

    /// Takes up to `most` of the wanted characters, across blanks. Says whether there was one.
    fn take_spaced(&mut self, text: &mut String, wanted: &str, most: usize) -> bool {
        let length = text.len();
        while text.len() - length < most {
            let before_blanks = self.offset;
            self.eat_while(|c| c == ' ' || c == '\t');
            while self.eat_fixed_form_continuation() {
                self.eat_while(|c| c == ' ' || c == '\t');
            }
            let Some(next) = self.rest().chars().next().filter(|&next| wanted.contains(next)) else {
                self.offset = before_blanks;
                break;
            };
            text.push(next);
            self.offset += 1;
        }
        text.len() > length
    }

    fn name(&mut self) -> String {
        let mut name = String::new();
        loop {
            let word = self.eat_while(|c| c.is_alphanumeric() || c == '_');
            name += word;
            self.eat("!");
            self.skip_type_arguments();
            let is_fortran_type = ["real", "integer", "precision", "parameter"].contains(&&*word.to_lowercase());
            let joins =
                |joint: &&str| self.rest().strip_prefix(joint).is_some_and(|rest| rest.starts_with(starts_name));
            match [".", "::", "->", "%"].into_iter().find(joins).filter(|_| !is_fortran_type) {
                Some(joint) => self.offset += joint.len(),
                None => return name,
            }
            name.push('.');
        }
    }

    /// Skips the `<double, 3>` of a template.
    fn skip_type_arguments(&mut self) {
        let rest = self.rest();
        let mut depth = 0;
        for (index, c) in rest.char_indices().take(200).take_while(|_| rest.starts_with('<')) {
            match c {
                '<' => depth += 1,
                '>' if depth == 1 => return self.offset += index + 1,
                '>' => depth -= 1,
                _ if c.is_alphanumeric() || "_:, *".contains(c) => {}
                _ => return,
            }
        }
    }
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}
