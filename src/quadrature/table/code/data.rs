//! Fortran's DATA statement.

use super::assignment::Target;
use super::expression::Evaluator;
use super::functions;
use super::token::Token;
use super::value::Value;
use crate::base::error::{Error, Result, refuse};

impl Evaluator<'_> {
    /// Fortran's `DATA x / a, 2*b /, w(1), w(2) / c, d /`.
    pub fn data(&mut self, tokens: &[Token]) -> Result<()> {
        let parts: Vec<&[Token]> = tokens.split(|token| token.is('/')).collect();
        if parts.len().is_multiple_of(2) || parts.last().is_some_and(|rest| !rest.is_empty()) {
            refuse!("the numbers of a DATA statement stand between two slashes");
        }
        for pair in parts.chunks_exact(2) {
            let mut entries = Vec::new();
            for item in pair[1].split(|token| token.is(',')) {
                let value = match item {
                    [count, star, number @ ..] if star.is('*') => {
                        let count = self.expression(std::slice::from_ref(count))?;
                        functions::copies(&self.expression(number)?, &[count])?
                    }
                    _ => self.expression(item)?,
                };
                self.scope.count_copies(&value)?;
                entries.extend(value.entries());
            }
            let names = pair[0].split(|token| token.is(',')).filter(|name| !name.is_empty());
            let targets: Vec<Target<'_>> = names.map(data_target).collect::<Result<_>>()?;
            match &targets[..] {
                [target] => self.assign(target, &Value::flat(entries))?,
                _ if targets.len() == entries.len() => {
                    for (target, entry) in targets.iter().zip(entries) {
                        self.assign(target, &Value::Number(entry))?;
                    }
                }
                _ => refuse!("this DATA statement has {} names and {} numbers", targets.len(), entries.len()),
            }
        }
        Ok(())
    }
}

/// A name, or the array in an implied loop such as `(w(i), i = 1, 3)`.
fn data_target(tokens: &[Token]) -> Result<Target<'_>> {
    let mut tokens = tokens;
    while let Some(inside) = tokens.first().and_then(|token| token.inside("(")) {
        tokens = inside.get(..1).unwrap_or_default();
    }
    Target::read(tokens).ok_or_else(|| Error::new("a name is missing in this DATA statement"))
}

pub(super) fn is_data(first: &Token, rest: &[Token]) -> bool {
    first.is_named(&["data"]) && rest.iter().any(|token| token.is('/')) && !rest.iter().any(|token| token.is('='))
}
