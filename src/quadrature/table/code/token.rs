//! Cuts source code into numbers, names, signs and brackets, whichever language it is in.

use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::quadrature::table::entry::{Entry, blame_at};

/// No table nests deeper, and the reader recurses.
const DEEPEST: usize = 40;
/// Fortran's `::` is one sign.
pub(super) const DOUBLE_COLON: char = '∷';
/// So is `==`, which assigns nothing.
const EQUALITY: char = '≡';

#[derive(Clone, Debug)]
pub(super) enum Kind {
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
    pub kind: Kind,
    pub offset: usize,
    pub follows_space: bool,
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        matches!(self.kind, Kind::Sign(own) if own == sign)
    }

    pub fn is_any(&self, signs: &str) -> bool {
        signs.chars().any(|sign| self.is(sign))
    }

    pub fn is_line_end(&self) -> bool {
        matches!(self.kind, Kind::LineEnd)
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub fn is_named(&self, names: &[&str]) -> bool {
        self.name().is_some_and(|own| names.iter().any(|name| name.eq_ignore_ascii_case(own)))
    }

    /// What stands inside it, if it is a group that opens with one of these brackets.
    pub fn inside(&self, brackets: &str) -> Option<&[Token]> {
        match &self.kind {
            Kind::Group(bracket, tokens) if brackets.contains(*bracket) => Some(tokens),
            _ => None,
        }
    }

    /// Whether it is, or holds, a number that passes the test.
    pub fn has_number(&self, test: fn(&Entry) -> bool) -> bool {
        match &self.kind {
            Kind::Number(entry) => test(entry),
            Kind::Group(_, tokens) => tokens.iter().any(|token| token.has_number(test)),
            _ => false,
        }
    }
}

pub(super) fn tokens(source: &Source) -> Result<Vec<Token>> {
    let is_fixed_form = source.text.lines().any(|line| {
        let statement = line.strip_prefix("      ").unwrap_or("").trim_start().to_lowercase();
        statement.starts_with("data ") && !statement.contains("data =")
    });
    let is_fixed_form = is_fixed_form && !source.text.lines().any(|line| line.trim_end().ends_with('&'));
    let mut lexer = Lexer { source, offset: 0, is_fixed_form };
    lexer.skip_fixed_form_comment();
    lexer.up_to(None, 0)
}

struct Lexer<'a> {
    source: &'a Source,
    offset: usize,
    /// Fortran 77, where the first column marks a comment and the sixth a continued line.
    is_fixed_form: bool,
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
            let kind = self.kind(depth).map_err(|error| blame_at(self.source, offset, error))?;
            let token = Token { kind, offset, follows_space: offset > previous_end };
            if !token.is_named(&["new", "call"]) {
                tokens.push(token);
            }
        }
    }

    /// Skips spaces, quotes, macros, and the marks that continue a line.
    fn skip_layout(&mut self) {
        loop {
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

    fn eat_fixed_form_continuation(&mut self) -> bool {
        let marked = self.rest().strip_prefix("\n     ").filter(|_| self.is_fixed_form);
        let mark = marked.and_then(|line| line.chars().next()).filter(|mark| !mark.is_whitespace());
        self.offset += mark.map_or(0, |mark| 6 + mark.len_utf8());
        mark.is_some()
    }

    fn skip_fixed_form_comment(&mut self) {
        let starts_comment = self.rest().starts_with(['c', 'C', '*']);
        let is_prose = self.rest().get(1..).is_some_and(|rest| {
            rest.starts_with("  ") && rest.trim_start_matches(' ').starts_with(char::is_alphabetic)
        });
        if starts_comment && (self.is_fixed_form || is_prose) {
            self.eat_while(|c| c != '\n');
        }
    }

    fn kind(&mut self, depth: usize) -> Result<Kind> {
        let start = self.offset;
        let rest = self.rest();
        if self.eat("\n") {
            self.skip_fixed_form_comment();
            return Ok(Kind::LineEnd);
        }
        if rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
            return self.number();
        }
        if rest.starts_with(starts_name) {
            return Ok(Kind::Name(self.name()));
        }
        for (opening, closing, bracket) in [("(/", "/)", '['), ("(", ")", '('), ("[", "]", '['), ("{", "}", '{')] {
            if self.eat(opening) {
                if depth == DEEPEST {
                    return Err(Error::new(format!("brackets are nested past the limit of {DEEPEST} for a table")));
                }
                return Ok(Kind::Group(bracket, self.up_to(Some((start, closing)), depth + 1)?));
            }
        }
        self.sign().map(Kind::Sign)
    }

    fn sign(&mut self) -> Result<char> {
        #[rustfmt::skip]
        const SPELLINGS: [(&str, char); 16] = [
            ("**", '^'), (".^", '^'), (".*", '*'), ("./", '/'), (".+", '+'), (".-", '-'), ("//", '/'), ("−", '-'),
            ("+/-", '±'), ("::", DOUBLE_COLON), ("==", EQUALITY), ("<=", EQUALITY), (">=", EQUALITY), ("=>", ':'),
            ("->", '.'), ("<<", '='),
        ];
        if let Some((_, sign)) = SPELLINGS.iter().find(|(spelling, _)| self.eat(spelling)) {
            return Ok(*sign);
        }
        let sign = self.rest().chars().next().unwrap_or(' ');
        self.offset += sign.len_utf8();
        match sign {
            ')' | ']' | '}' => Err(Error::new("this bracket closes nothing")),
            '%' => Ok('.'),
            _ => Ok(sign),
        }
    }

    fn number(&mut self) -> Result<Kind> {
        let start = self.offset;
        self.eat_while(|c| c.is_ascii_digit());
        if !self.rest().starts_with("...") && self.eat(".") {
            self.eat_while(|c| c.is_ascii_digit());
        }
        let letters = self.eat_while(|c| c.is_ascii_alphanumeric() || c == '_');
        if ["e", "E", "d", "D", "q", "Q"].contains(&letters) && (self.eat("-") || self.eat("+")) {
            self.eat_while(|c| c.is_ascii_alphanumeric() || c == '_');
        }
        let text = &self.source.text[start..self.offset];
        let unreadable = || Error::new(format!("`{text}` is not a number below 1e100"));
        Entry::literal(text, start).map(Kind::Number).ok_or_else(unreadable)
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
