//! Substitutes the macros of `#define` as C does: as text, with no brackets around it.

use super::token::{DEEPEST, Lexeme, Token};
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::quadrature::table::entry::blame_at;
use std::collections::BTreeMap;

/// Macros can double each other.
const MOST_SUBSTITUTED: usize = 1_000_000;

#[derive(Clone)]
struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<Token>,
}

struct Expander<'a> {
    source: &'a Source,
    macros: BTreeMap<String, Macro>,
    /// A macro is not substituted within itself.
    in_progress: Vec<String>,
    substituted: usize,
}

pub(super) fn expanded(source: &Source, tokens: &[Token]) -> Result<Vec<Token>> {
    Expander { source, macros: BTreeMap::new(), in_progress: Vec::new(), substituted: 0 }.expand(tokens, 0)
}

impl Expander<'_> {
    fn expand(&mut self, mut tokens: &[Token], depth: usize) -> Result<Vec<Token>> {
        let mut expanded = Vec::new();
        while let Some(token) = tokens.split_off_first() {
            self.substituted += usize::from(!self.in_progress.is_empty());
            if depth > DEEPEST || self.substituted > MOST_SUBSTITUTED {
                return Err(self.too_much(token));
            }
            if token.is('#') {
                let (line, rest) = tokens.split_at(tokens.iter().position(Token::is_line_end).unwrap_or(tokens.len()));
                self.define(line);
                tokens = rest;
            } else if let Lexeme::Group(bracket, inside) = &token.lexeme {
                expanded.push(Token { lexeme: Lexeme::Group(*bracket, self.expand(inside, depth + 1)?), ..*token });
            } else {
                expanded.extend(self.substitute(token, &mut tokens, depth)?);
            }
        }
        Ok(expanded)
    }

    fn too_much(&self, token: &Token) -> Error {
        blame_at(self.source, token.offset, Error::new("these macros build more than a table can hold"))
    }

    fn define(&mut self, line: &[Token]) {
        let [word, name, rest @ ..] = line else { return };
        let Some(name) = name.name() else { return };
        if word.is_named(&["undef"]) {
            self.macros.remove(name);
            return;
        }
        let bracket = rest.first().filter(|first| !first.follows_space).and_then(|first| first.inside("("));
        let parameters = bracket.map(|inside| inside.iter().filter_map(Token::name).map(str::to_owned).collect());
        let body = rest[usize::from(bracket.is_some())..].to_vec();
        self.macros.insert(name.to_owned(), Macro { parameters, body });
    }

    /// What a token stands for. A macro with parameters takes its arguments from `rest`.
    fn substitute(&mut self, token: &Token, rest: &mut &[Token], depth: usize) -> Result<Vec<Token>> {
        let name = token.name().filter(|name| !self.in_progress.iter().any(|outer| outer == name));
        let Some((name, found)) = name.and_then(|name| Some((name, self.macros.get(name)?.clone()))) else {
            return Ok(vec![token.clone()]);
        };
        let mut body = found.body;
        if let Some(parameters) = found.parameters {
            let Some(inside) = rest.first().and_then(|next| next.inside("(")) else { return Ok(vec![token.clone()]) };
            *rest = &rest[1..];
            let mut arguments = BTreeMap::new();
            for (parameter, argument) in parameters.into_iter().zip(inside.split(|token| token.is(','))) {
                arguments.insert(parameter, self.expand(argument, depth + 1)?);
            }
            body = self.with_arguments(&body, &arguments)?;
        }
        self.in_progress.push(name.to_owned());
        let mut body = self.expand(&body, depth + 1)?;
        self.in_progress.pop();
        if let Some(first) = body.first_mut() {
            first.follows_space = token.follows_space;
        }
        Ok(body)
    }

    fn with_arguments(&mut self, body: &[Token], arguments: &BTreeMap<String, Vec<Token>>) -> Result<Vec<Token>> {
        let mut filled = Vec::new();
        for token in body {
            if let Some(argument) = token.name().and_then(|name| arguments.get(name)) {
                self.substituted += argument.iter().map(Token::size).sum::<usize>();
                if self.substituted > MOST_SUBSTITUTED {
                    return Err(self.too_much(token));
                }
                filled.extend_from_slice(argument);
            } else if let Lexeme::Group(bracket, inside) = &token.lexeme {
                filled
                    .push(Token { lexeme: Lexeme::Group(*bracket, self.with_arguments(inside, arguments)?), ..*token });
            } else {
                filled.push(token.clone());
            }
        }
        Ok(filled)
    }
}
