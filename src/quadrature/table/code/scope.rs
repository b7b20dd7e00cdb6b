//! The variables of a piece of code, and the lists that they come to.

use super::language::Language;
use super::shape::Shape;
use super::value::Value;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::base::printable::shortened;
use crate::base::source::Source;
use crate::quadrature::table::axes;
use crate::quadrature::table::entry::{Entry, Form, List, Listing};
use crate::quadrature::table::role::Role;
use std::collections::{BTreeMap, BTreeSet};

/// Variables can double each other, so their numbers are counted as they are copied.
const MOST_COPIED: usize = 2_000_000;
const DEEPEST: usize = 40;
pub(super) const ONE_RULE: &str = "keep one rule in a file";

#[derive(Clone, Debug)]
pub(super) enum Content {
    Whole(Value),
    /// Assigned one index at a time.
    Indexed(BTreeMap<Vec<i64>, Entry>),
    /// Added a row at a time, by calls or by bare rows.
    Rows(Vec<Value>),
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub content: Content,
    /// Whether its numbers went into another variable.
    pub is_used: bool,
}

/// What a declaration makes of the numbers that a name is given.
#[derive(Clone, Copy)]
pub(super) enum NumberType {
    Integer,
    Real,
    /// C++'s `auto`.
    AsGiven,
}

#[derive(Default)]
pub(super) struct Scope {
    pub variables: BTreeMap<String, Variable>,
    /// The shapes with which arrays were declared or allocated.
    pub shapes: BTreeMap<String, Shape>,
    /// For each name that was declared with a type.
    pub types: BTreeMap<String, NumberType>,
    /// The variables that in Python are lists, and not arrays.
    pub python_lists: BTreeSet<String>,
    /// The keys of records, numbered as they first appear.
    pub key_order: BTreeMap<String, usize>,
    pub unused_keys: BTreeSet<String>,
    /// At most one on each topic.
    pub notes: BTreeMap<&'static str, String>,
    /// The unknown names that were taken to hold their arguments.
    pub constructors: BTreeSet<String>,
    copied: usize,
}

/// The role in the last part of a dotted name that has one: `rule.weights.push_back` adds weights.
pub(super) fn role_of(name: &str) -> Option<Role> {
    name.rsplit('.').find_map(Role::of).filter(|&role| role != Role::Index)
}

impl Scope {
    pub fn size_of(&self, name: &str) -> Option<i64> {
        self.shapes.get(name)?.size()
    }

    /// Arrays that are filled by index must start where the language does, or at least where the others do.
    fn check_first_indices(&self, source: &Source, language: Language) -> Result<()> {
        let mut earlier: Option<(&str, BTreeSet<i64>)> = None;
        for (name, variable) in &self.variables {
            let Content::Indexed(entries) = &variable.content else { continue };
            let firsts = first_indices(entries);
            let is_declared = self.shapes.contains_key(name);
            let Some(&last_first) = firsts.last().filter(|_| !(is_declared && language.is_fortran())) else { continue };
            let blame = |message: String| variable.content.blame(source, Error::new(message));
            // A declared array that is not full gets a note instead.
            if language.first_index() == Some(0) && last_first > 0 && self.size_of(name).is_none() {
                let language = language.name();
                return Err(blame(format!("`{name}` has no entry with the index 0, from which {language} counts")));
            }
            match &earlier {
                Some((other, others)) if others.is_disjoint(&firsts) => {
                    let others = join(others, " and ");
                    return Err(blame(format!("`{name}` counts from {last_first}, and `{other}` from {others}")));
                }
                Some(_) => {}
                None => earlier = Some((name, firsts)),
            }
        }
        Ok(())
    }

    pub fn count_copies(&mut self, value: &Value) -> Result<()> {
        self.copied += value.entries().len() + 1;
        if self.copied > MOST_COPIED || value.depth() > DEEPEST {
            refuse!("this code builds more than a table can hold");
        }
        Ok(())
    }

    /// The whole of a variable, which thereby goes into another one.
    pub fn take(&mut self, name: &str) -> Result<Value> {
        let Some(variable) = self.variables.get_mut(name) else { refuse!("`{name}` has no value") };
        variable.is_used = true;
        let value = variable.content.value(name)?;
        self.count_copies(&value)?;
        if value.depth() == 0 { value.with_role(None) } else { Ok(value) }
    }

    pub fn into_listing(self, source: &Source, language: Language) -> Result<Listing> {
        let mut listing = Listing::default();
        let mut scalars = Vec::new();
        for (name, variable) in self.variables.iter().filter(|(_, variable)| !variable.is_used) {
            let value = variable.content.value(name).map_err(|error| variable.content.blame(source, error))?;
            let count = value.entries().len() as i64;
            if let Some(size) = self.size_of(name).filter(|&size| !value.has_size(size)) {
                listing.notes.push(format!("`{name}` is declared with {size} numbers, and {count} are given"));
                listing.may_lack_rows = true;
            }
            match value {
                Value::Number(entry) => {
                    scalars.push(List { name: name.clone(), rows: vec![vec![entry]], form: Form::Scalar })
                }
                _ if count == 0 => {}
                _ => listing.lists.extend(lists(name, value)),
            }
        }
        self.check_first_indices(source, language)?;
        add_scalars(&mut listing, scalars);
        listing.notes.extend(self.notes.into_values());
        if !self.unused_keys.is_empty() {
            let keys = shortened(&join(self.unused_keys.iter().map(|key| format!("`{key}`")), ", "), 80);
            listing.notes.push(format!("left out, as neither points nor weights: {keys}"));
        }
        listing.lists.sort_by_key(|list| list.rows[0][0].offset);
        if !self.constructors.is_empty() {
            let names = shortened(&join(self.constructors.iter().map(|name| format!("`{name}`")), ", "), 80);
            listing.notes.push(format!("the arguments of {names} are taken as they stand"));
        }
        Ok(listing)
    }
}

/// A lone number is a part of the rule if its name says so, and no list plays that part.
fn add_scalars(listing: &mut Listing, scalars: Vec<List>) {
    let has_points = listing.lists.iter().any(|list| !list.holds_weights());
    let weights = scalars.iter().filter(|scalar| scalar.holds_weights());
    let names: Vec<&str> = listing.lists.iter().chain(weights).map(|list| list.name.as_str()).collect();
    let coordinates = axes::u_v_w(&names).unwrap_or_default();
    let has_weights =
        listing.lists.iter().enumerate().any(|(place, list)| list.holds_weights() && !coordinates.contains(&place));
    let mut left_out = Vec::new();
    for scalar in scalars {
        let entry = scalar.rows[0][0];
        match entry.role {
            Some(Role::Weight) if !has_weights => listing.lists.push(scalar),
            Some(role) if role.is_coordinate() && !has_points => listing.lists.push(scalar),
            _ => {
                listing.may_lack_rows |= entry.whole_number().is_none();
                left_out.push(format!("{} = {}", scalar.name, entry.value));
            }
        }
    }
    if !left_out.is_empty() {
        listing.notes.push(format!("left out, as nothing uses it: {}", shortened(&left_out.join(", "), 200)));
    }
}

/// A value as rows of numbers. A pair such as `(points, weights)` gives two lists.
fn lists(name: &str, value: Value) -> Vec<List> {
    let list = |rows: Vec<Vec<Entry>>| vec![List { name: name.to_owned(), rows, form: Form::Array }];
    let value = value.unwrapped();
    let Value::List(items) = &value else { return list(vec![value.entries()]) };
    if items.iter().any(|item| item.depth() == 0) {
        return list(vec![value.entries()]);
    }
    let rows: Vec<Vec<Entry>> = items.iter().map(Value::entries).filter(|row| !row.is_empty()).collect();
    if let ([first, second], [first_row, second_row]) = (&items[..], &rows[..]) {
        let depth = |item: &Value| item.clone().unwrapped().depth();
        let names_weights = |row: &[Entry]| row.iter().all(|entry| entry.role == Some(Role::Weight));
        if depth(first) != depth(second) || names_weights(first_row) != names_weights(second_row) {
            return [lists("", first.clone()), lists("", second.clone())].concat();
        }
    }
    list(rows)
}

impl Content {
    fn value(&self, name: &str) -> Result<Value> {
        match self {
            Self::Whole(value) => Ok(value.clone()),
            Self::Rows(rows) => Ok(Value::List(rows.clone())),
            Self::Indexed(entries) => gathered(name, entries),
        }
    }

    fn blame(&self, source: &Source, error: Error) -> Error {
        match self {
            Self::Indexed(entries) => entries.values().take(1).fold(error, |error, first| first.blame(source, error)),
            _ => error,
        }
    }
}

/// The lowest index along each axis on which the index varies.
fn first_indices(entries: &BTreeMap<Vec<i64>, Entry>) -> BTreeSet<i64> {
    let rank = entries.keys().map(Vec::len).min().unwrap_or(0);
    let first = |axis: usize| {
        let used: BTreeSet<i64> = entries.keys().map(|indices| indices[axis]).collect();
        used.first().copied().filter(|_| used.len() > 1)
    };
    (0..rank).filter_map(first).collect()
}

/// The array that indexed assignments fill. They must fill all of it.
fn gathered(name: &str, entries: &BTreeMap<Vec<i64>, Entry>) -> Result<Value> {
    let rank = entries.keys().map(Vec::len).max().unwrap_or(0);
    if entries.keys().any(|indices| indices.len() != rank) {
        refuse!("`{name}` does not always have the same number of indices");
    }
    let mut lengths = Vec::new();
    for axis in 0..rank {
        let used: BTreeSet<i64> = entries.keys().map(|indices| indices[axis]).collect();
        // An index that never changes only picks this rule among others.
        let (Some(&first), 2..) = (used.first(), used.len()) else { continue };
        if let Some(missing) = (first.min(1)..).take(used.len()).find(|index| !used.contains(index)) {
            refuse!("`{name}` has no entry with the index {missing}");
        }
        lengths.push(used.len());
    }
    let size = lengths.iter().fold(1usize, |size, &length| size.saturating_mul(length));
    if size != entries.len() {
        refuse!("the indices of `{name}` span {size} entries, and only {} are assigned", entries.len());
    }
    let all: Vec<Entry> = entries.values().copied().collect();
    match lengths[..] {
        [] | [_] => Ok(Value::flat(all)),
        [_, width] => Ok(Value::List(all.chunks(width).map(|row| Value::flat(row.to_vec())).collect())),
        _ => Err(Error::new(format!("`{name}` varies in more than two indices")).hint(ONE_RULE)),
    }
}
