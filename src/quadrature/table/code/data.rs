//! Fortran's DATA statement.

use super::assignment::Target;
use super::evaluator::Evaluator;
use super::functions::{self, MOST_COPIES};
use super::scope::{Content, Variable, role_of};
use super::token::{Lexeme, Token};
use super::value::Value;
use crate::base::error::{Error, Result, refuse};
use crate::quadrature::table::entry::{Entry, blame_at, lost_exponent};

/// What takes the next numbers of a DATA statement.
enum Slot<'a> {
    Whole(Target<'a>),
    /// An entry that an implied loop reaches.
    Entry(String, Vec<i64>),
}

impl Evaluator<'_> {
    /// Fortran's `DATA x / a, 2*b /, w(1), w(2) / c, d /`.
    pub fn data(&mut self, tokens: &[Token]) -> Result<()> {
        let parts: Vec<&[Token]> = tokens.split(|token| token.is('/')).collect();
        if parts.len().is_multiple_of(2) || parts.last().is_some_and(|rest| !rest.is_empty()) {
            refuse!("the numbers of a DATA statement stand between two slashes");
        }
        for pair in parts.chunks_exact(2) {
            let entries = self.constants(pair[1])?;
            let mut slots = Vec::new();
            for name in pair[0].split(|token| token.is(',')).filter(|name| !name.is_empty()) {
                match name[0].inside("(") {
                    Some(inside) => self.implied_loop(inside, &mut slots)?,
                    None => slots.push(Slot::Whole(data_target(name)?)),
                }
            }
            self.fill(&slots, &entries)?;
        }
        Ok(())
    }

    fn constants(&mut self, tokens: &[Token]) -> Result<Vec<Entry>> {
        let is_number = |token: &Token| matches!(token.lexeme, Lexeme::Number(_));
        if let Some(pair) = tokens.windows(2).find(|pair| is_number(&pair[0]) && pair[1].is_any("+-")) {
            let error = lost_exponent().hint_first("DATA does no arithmetic, so a comma may be missing");
            return Err(blame_at(self.source, pair[0].offset, error));
        }
        let mut entries = Vec::new();
        for item in tokens.split(|token| token.is(',')) {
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
        Ok(entries)
    }

    fn fill(&mut self, slots: &[Slot<'_>], mut entries: &[Entry]) -> Result<()> {
        let size_of = |slot: &Slot<'_>| match slot {
            Slot::Whole(_) if slots.len() == 1 => entries.len(),
            Slot::Whole(target) if target.brackets.is_empty() => self.scope.size_of(&target.name).unwrap_or(1) as usize,
            _ => 1,
        };
        let sizes: Vec<usize> = slots.iter().map(size_of).collect();
        let total = sizes.iter().copied().fold(0, usize::saturating_add);
        if total != entries.len() {
            refuse!("the names of this DATA statement take {total} numbers, and {} are given", entries.len());
        }
        for (slot, size) in slots.iter().zip(sizes) {
            let own = entries.split_off(..size).unwrap_or_default();
            match (slot, own) {
                (Slot::Entry(name, place), [entry]) => {
                    self.set_entry(name, place.clone(), Entry { role: role_of(name), is_integer: false, ..*entry })?;
                }
                (Slot::Whole(target), [entry]) if self.scope.size_of(&target.name).is_none() => {
                    self.assign(target, &Value::Number(*entry))?;
                }
                (Slot::Whole(target), _) => self.assign(target, &Value::flat(own.to_vec()))?,
                (Slot::Entry(..), _) => {}
            }
        }
        Ok(())
    }

    /// The entries that `(p(i,1), p(i,2), i = 1, 3)` reaches, in order.
    fn implied_loop(&mut self, tokens: &[Token], slots: &mut Vec<Slot<'_>>) -> Result<()> {
        let malformed = || Error::new("an implied loop is written as `(w(i), i = 1, 3)`");
        let equals = tokens.iter().position(|token| token.is('=')).ok_or_else(malformed)?;
        let [body @ .., _comma, counter] = &tokens[..equals] else { return Err(malformed()) };
        let counter = counter.name().ok_or_else(malformed)?;
        let limits = tokens[equals + 1..].split(|token| token.is(',')).map(|limit| self.whole_number(limit));
        let (first, last, step) = match limits.collect::<Result<Vec<_>>>()?[..] {
            [first, last] => (first, last, 1),
            [first, last, step] if step != 0 => (first, last, step),
            _ => return Err(malformed()),
        };
        let outer = self.scope.variables.remove(counter);
        for turn in 0..(last - first + step) / step {
            let index = Value::Number(Entry { is_integer: true, ..Entry::exact((first + turn * step) as f64, 0) });
            self.scope.count_copies(&index)?;
            self.scope.variables.insert(counter.to_owned(), Variable { content: Content::Whole(index), is_used: true });
            for item in body.split(|token| token.is(',')) {
                match item.first().and_then(|first| first.inside("(")) {
                    Some(inner) => self.implied_loop(inner, slots)?,
                    None => slots.push(self.entry_slot(&data_target(item)?)?),
                }
            }
            if slots.len() > MOST_COPIES as usize {
                refuse!("an implied loop may reach up to {MOST_COPIES} entries");
            }
        }
        self.scope.variables.remove(counter);
        self.scope.variables.extend(outer.map(|outer| (counter.to_owned(), outer)));
        Ok(())
    }

    fn entry_slot(&mut self, target: &Target<'_>) -> Result<Slot<'static>> {
        let insides = target.brackets.iter().filter_map(|bracket| bracket.inside("("));
        let indices = insides.flat_map(|inside| inside.split(|token| token.is(',')));
        Ok(Slot::Entry(target.name.clone(), indices.map(|index| self.whole_number(index)).collect::<Result<_>>()?))
    }
}

fn data_target(tokens: &[Token]) -> Result<Target<'_>> {
    Target::read(tokens).ok_or_else(|| Error::new("a name is missing in this DATA statement"))
}

pub(super) fn is_data(first: &Token, rest: &[Token]) -> bool {
    first.is_named(&["data"]) && rest.iter().any(|token| token.is('/')) && !rest.iter().any(|token| token.is('='))
}
