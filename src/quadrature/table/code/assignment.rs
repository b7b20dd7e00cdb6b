//! Gives a variable its value: whole, or an index at a time.

use super::evaluator::Evaluator;
use super::functions::MOST_COPIES;
use super::language::{Language, undecided};
use super::scope::{Content, ONE_RULE, Variable, role_of};
use super::token::{DOUBLE_COLON, Token};
use super::value::Value;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::quadrature::table::entry::Entry;
use crate::quadrature::table::role::Role;
use std::collections::BTreeMap;

/// What stands to the left of `=`.
pub(super) struct Target<'a> {
    pub name: String,
    /// The brackets after the name: sizes in a declaration, and otherwise indices.
    pub brackets: Vec<&'a Token>,
    pub is_declaration: bool,
    /// Julia's `.=`, whose ranges include their ends.
    is_broadcast: bool,
}

enum Index {
    One(i64),
    /// Without a length, it is as long as the list that is assigned.
    Range {
        first: i64,
        length: Option<i64>,
    },
}

impl<'a> Target<'a> {
    pub fn read(tokens: &'a [Token]) -> Option<Self> {
        let is_broadcast = tokens.last().is_some_and(|token| token.is('.'));
        // A type may follow the name, as in `w: [f64; 3]`.
        let tokens = tokens.split(|token| token.is(':')).next()?;
        let is_member = |index: usize| index > 0 && tokens[index - 1].is('.');
        let start = (0..tokens.len()).rfind(|&index| tokens[index].name().is_some() && !is_member(index))?;
        let mut brackets: Vec<&Token> = tokens[start..].iter().filter(|token| token.inside("([").is_some()).collect();
        if let Some(attribute) = tokens[..start].iter().position(|token| token.is_named(&["dimension"]))
            && brackets.is_empty()
        {
            brackets.extend(Some(&tokens[attribute + 1]).filter(|token| token.inside("(").is_some()));
        }
        let name = join(tokens[start..].iter().filter_map(Token::name), ".");
        let is_declaration = tokens[..start].iter().any(|token| token.name().is_some() || token.is(DOUBLE_COLON));
        Some(Self { name, brackets, is_declaration, is_broadcast })
    }
}

impl Evaluator<'_> {
    pub fn assign(&mut self, target: &Target<'_>, value: &Value) -> Result<()> {
        let name = target.name.clone();
        let by_index = !target.brackets.is_empty() && !target.is_declaration;
        if let Some(other) = self.variable_named(&name).filter(|other| by_index && *other != name) {
            return Err(undecided(format!("`{name}` and `{other}` are one array in Fortran, and two elsewhere")));
        }
        let value = self.typed(&name, value)?;
        let role = role_of(&name);
        let has_own_roles = value.entries().iter().any(|entry| entry.role.is_some());
        let keeps_roles = has_own_roles && value.depth() > 1 || role.is_none();
        let value = if keeps_roles { value.clone() } else { value.with_role(role)? };
        if by_index {
            return self.assign_by_index(&name, target, &value);
        }
        if target.is_declaration {
            self.declare_shape(target);
        }
        let count = value.entries().len();
        if let Some(size) = self.scope.size_of(&name).filter(|&size| target.is_declaration && !value.has_size(size)) {
            refuse!("`{name}` is declared with {size} numbers, and {count} are given");
        }
        // Elsewhere a new value brings its own shape.
        let keeps_shape = target.is_declaration || self.language.is_compiled();
        let value = if keeps_shape { self.in_declared_shape(&name, value)? } else { value };
        self.assign_whole(&name, value)
    }

    fn in_declared_shape(&mut self, name: &str, value: Value) -> Result<Value> {
        match self.scope.shapes.get(name).cloned() {
            // Weights go with the points in the order in which they are stored.
            Some(shape) if role_of(name) != Some(Role::Weight) => self.fitted(name, &shape, value),
            _ => Ok(value),
        }
    }

    fn assign_whole(&mut self, name: &str, value: Value) -> Result<()> {
        let variable = Variable { content: Content::Whole(value), is_used: false };
        match self.scope.variables.insert(name.to_owned(), variable) {
            Some(earlier) if !earlier.is_used => Err(Error::new(format!("`{name}` is assigned twice")).hint(ONE_RULE)),
            _ => Ok(()),
        }
    }

    fn assign_by_index(&mut self, name: &str, target: &Target<'_>, value: &Value) -> Result<()> {
        let mut indices = self.indices(target)?;
        let mut entries = value.entries();
        let is_range = |index: &Index| matches!(index, Index::Range { .. });
        let start = self.language.first_index();
        let is_everything =
            |index: &Index| matches!(index, Index::Range { first, length: None } if *first <= start.unwrap_or(1));
        if indices.iter().all(is_everything) {
            let value = self.in_declared_shape(name, value.clone())?;
            return self.assign_whole(name, value);
        }
        if entries.len() > 1 && !indices.iter().any(is_range) {
            indices.push(Index::Range { first: start.unwrap_or(0), length: None });
        }
        match indices.iter().filter(|index| is_range(index)).collect::<Vec<_>>()[..] {
            [] => {}
            [Index::Range { length: Some(length @ 1..=MOST_COPIES), .. }] if entries.len() == 1 => {
                entries = vec![entries[0]; *length as usize];
                self.scope.count_copies(&Value::flat(entries.clone()))?;
            }
            [Index::Range { length: Some(length), .. }] if start.is_some() && *length != entries.len() as i64 => {
                refuse!("this range of `{name}` takes {length} numbers, and {} are given", entries.len())
            }
            [_] if entries.len() > 1 => {}
            _ => refuse!("it is not clear which entries of `{name}` this fills; write out their indices"),
        }
        for (step, entry) in (0..).zip(entries) {
            let place = indices.iter().map(|index| match index {
                Index::One(index) => *index,
                Index::Range { first, .. } => first + step,
            });
            self.set_entry(name, place.collect(), entry)?;
        }
        Ok(())
    }

    pub fn set_entry(&mut self, name: &str, place: Vec<i64>, entry: Entry) -> Result<()> {
        let place = self.resolved(name, place);
        self.check_bounds(name, &place)?;
        let empty = || Variable { content: Content::Indexed(BTreeMap::new()), is_used: false };
        let variable = self.scope.variables.entry(name.to_owned()).or_insert_with(empty);
        let Content::Indexed(entries) = &mut variable.content else {
            return Err(Error::new(format!("`{name}` is assigned both whole and by index")).hint(ONE_RULE));
        };
        let shown = join(&place, ", ");
        match entries.insert(place, entry) {
            Some(_) => Err(Error::new(format!("the entry {shown} of `{name}` is assigned twice")).hint(ONE_RULE)),
            None => Ok(()),
        }
    }

    /// Python's `w[-1]` is the last entry. One index into a matrix of MATLAB or Julia runs down its columns.
    fn resolved(&self, name: &str, place: Vec<i64>) -> Vec<i64> {
        let axes = self.scope.shapes.get(name).map_or(&[][..], |shape| &shape.axes);
        let length = |axis: usize| axes.get(axis).and_then(|axis| axis.length);
        if self.language == Language::Python {
            let from_start = |(axis, index): (usize, i64)| index + length(axis).filter(|_| index < 0).unwrap_or(0);
            return place.into_iter().enumerate().map(from_start).collect();
        }
        let is_by_columns = self.scope.shapes.get(name).is_some_and(|shape| !shape.is_by_rows);
        match (&place[..], length(0), length(1)) {
            (&[index @ 1..=i64::MAX], Some(height @ 2..), Some(2..))
                if is_by_columns && role_of(name) != Some(Role::Weight) =>
            {
                vec![(index - 1) % height + 1, (index - 1) / height + 1]
            }
            _ => place,
        }
    }

    fn indices(&mut self, target: &Target<'_>) -> Result<Vec<Index>> {
        let mut indices = Vec::new();
        for bracket in &target.brackets {
            let looks_so = bracket.inside("(").is_some() || target.is_broadcast;
            let counts_from_one = self.language.first_index().map_or(looks_so, |first| first == 1);
            for index in bracket.inside("([").unwrap_or_default().split(|token| token.is(',')) {
                let Some(colon) = index.iter().position(|token| token.is(':')) else {
                    indices.push(Index::One(self.whole_number(index)?));
                    continue;
                };
                let from = &index[..colon];
                let to = &index[colon + 1..];
                let first = if from.is_empty() { i64::from(counts_from_one) } else { self.whole_number(from)? };
                let end = if to.is_empty() { None } else { Some(self.whole_number(to)? + i64::from(counts_from_one)) };
                indices.push(Index::Range { first, length: end.map(|end| end - first) });
            }
        }
        Ok(indices)
    }

    pub fn whole_number(&mut self, tokens: &[Token]) -> Result<i64> {
        let number = self.expression(tokens)?.single().and_then(|entry| entry.whole_number());
        number.ok_or_else(|| Error::new("an index must be a whole number"))
    }
}
