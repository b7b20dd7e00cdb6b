//! Reads an element file.

use super::nodes::{decimal_slip, read_node, unit_box_slip};
use super::vocabulary::{is_reserved, vocabulary};
use super::{Definition, Parameter, Unknown, space};
use crate::algebra::Polynomial;
use crate::algebra::expand::{Expander, degree_too_high};
use crate::algebra::parser::{Vocabulary, variable_spelling};
use crate::algebra::polynomial::BARYCENTRIC;
use crate::base::document::{Document, Table, Value};
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::source::Source;
use crate::base::words::{choose, printable};
use crate::cell::Cell;
use std::collections::HashSet;

pub(super) const TOP_KEYS: &[&str] = &[
    "format",
    "name",
    "title",
    "source",
    "cell",
    "geometry",
    "space",
    "mode_correction",
    "parameters",
    "node",
    "moment",
    "mode",
];

const TOO_MANY_UNKNOWNS: &str = "this passes the limit of 1,000 unknowns in one element";

/// The state of reading one file.
pub(super) struct Reader {
    pub cell: Cell,
    pub expander: Expander,
    pub vocabulary: Vocabulary,
    pub hints: Vec<String>,
}

/// An unknown as the file gave it.
pub(super) struct Entry<'a> {
    pub unknown: Unknown,
    pub function: Option<Polynomial>,
    pub table: Table<'a>,
}

pub(super) fn read(source: &Source, default_name: &str) -> Result<Definition> {
    // Parsed tables take a hundred times their text, so a file with far too many is refused first.
    if let Some((start, _)) = source.text.match_indices("\n[[").nth(2 * limits::ELEMENT_UNKNOWNS) {
        return Err(Error::new(TOO_MANY_UNKNOWNS).placed(source.place(start + 1..start + 3)));
    }
    let document = Document::parse(source)?;
    let root = document.root()?;
    root.allow(TOP_KEYS, &[])?;
    let cell: Cell = root.require("cell", "\"triangle\"")?.choice()?;
    let name = root.text("name")?.filter(|name| !name.trim().is_empty()).unwrap_or_else(|| default_name.to_owned());
    let mut definition =
        Definition { title: root.text("title")?, source: root.text("source")?, ..Definition::new(name, cell) };
    definition.geometry = root.choice("geometry")?.unwrap_or_default();
    if let Some(value) = root.get("mode_correction") {
        let choices = [("taylor", true), ("none", false)];
        definition.taylor_correction =
            choose("mode correction", value.text()?.text, &choices).map_err(|error| value.blame(error))?;
    }
    let mut reader = Reader {
        cell,
        expander: Expander::new(!cell.is_unit_simplex()),
        vocabulary: Vocabulary::default(),
        hints: Vec::new(),
    };
    definition.parameters =
        root.get("parameters").map_or(Ok(Vec::new()), |table| reader.parameters(&table.table()?))?;
    reader.vocabulary = vocabulary(cell, &definition.parameters);

    let entries = reader.entries(&root)?;
    definition.unknowns = entries.iter().map(|entry| entry.unknown.clone()).collect();
    definition.is_solved = root.get("space").is_some();
    if let Some(odd) = entries.iter().find(|entry| entry.function.is_some() == definition.is_solved) {
        return Err(match definition.is_solved {
            true => odd
                .table
                .error("`basis` and `space` are both given")
                .hint("leave out `basis` everywhere, or leave out `space`"),
            false => odd
                .table
                .error("`basis` is missing")
                .hint("give every unknown its function, or give a `space` to solve in"),
        });
    }
    definition.written = match root.get("space") {
        Some(value) => {
            space::solve(cell, &reader.space(value)?, &definition.unknowns).map_err(|error| value.blame(error))?
        }
        None => entries.into_iter().filter_map(|entry| entry.function).collect(),
    };
    for table in root.tables("mode")? {
        table.allow(&["basis"], TOP_KEYS)?;
        admit_count(&table, definition.written.len() + 1)?;
        definition.written.push(reader.function(table.require("basis", "\"1 - xi^2\"")?)?);
    }
    reader.hints.extend(unit_box_slip(cell, &definition.unknowns));
    definition.hints = reader.hints;
    Ok(definition)
}

fn admit_count(table: &Table<'_>, count: usize) -> Result<()> {
    if count > limits::ELEMENT_UNKNOWNS { Err(table.error(TOO_MANY_UNKNOWNS)) } else { Ok(()) }
}

impl Reader {
    fn parameters(&mut self, table: &Table<'_>) -> Result<Vec<Parameter>> {
        let mut parameters: Vec<Parameter> = Vec::new();
        for (key, value) in table.entries() {
            let refusal =
                |why: &str| key.blame_all(Error::new(format!("`{}` cannot name a parameter", key.text)).hint(why));
            let name =
                variable_spelling(key).ok_or_else(|| refusal("use letters and digits, and no function's name"))?;
            if TOP_KEYS.contains(&name.to_lowercase().as_str()) {
                return Err(refusal("it is a key of the element; move it to the top, above the first [table]"));
            }
            if is_reserved(&name) || parameters.iter().any(|earlier| earlier.name == name) {
                return Err(refusal("that name is taken"));
            }
            if parameters.len() == limits::PARAMETERS {
                return Err(refusal(&format!("the limit is {} parameters", limits::PARAMETERS)));
            }
            parameters.push(Parameter { name, value: self.number(value)?, is_set: false });
        }
        Ok(parameters)
    }

    pub fn number(&mut self, value: Value<'_>) -> Result<crate::algebra::Number> {
        let snippet = value.formula()?;
        self.note_slip(value)?;
        self.expander.number(snippet)
    }

    pub fn function(&mut self, value: Value<'_>) -> Result<Polynomial> {
        self.note_slip(value)?;
        let function = self.expander.polynomial(value.formula()?, &self.vocabulary)?;
        // Multilinear vertex functions multiply out to far more terms than were written.
        let expanded = if function.degree_in(BARYCENTRIC) > 0 {
            self.cell.monomial_count(function.degree_in(0..BARYCENTRIC.end))
        } else {
            0
        };
        self.expander.spend((expanded * function.terms().len().isqrt()) as u64).map_err(|error| value.blame(error))?;
        Ok(function)
    }

    fn note_slip(&mut self, value: Value<'_>) -> Result<()> {
        let snippet = value.text()?;
        if let Some(slip) = decimal_slip(snippet.text)
            .filter(|slip| self.hints.len() < 5 && !self.hints.iter().any(|hint| hint.ends_with(slip)))
        {
            let place = snippet.source.place(snippet.start..snippet.start);
            self.hints.push(format!("{}:{}: {slip}", printable(&place.origin), place.line));
        }
        Ok(())
    }

    /// All nodes, then all moments, named and known to be distinct.
    fn entries<'a>(&mut self, root: &Table<'a>) -> Result<Vec<Entry<'a>>> {
        let mut entries = Vec::new();
        for table in root.tables("node")? {
            entries.extend(read_node(self, &table)?);
            admit_count(&table, entries.len())?;
        }
        for table in root.tables("moment")? {
            entries.extend(self.moments(&table, entries.len())?);
        }
        if entries.is_empty() {
            return Err(root.error("the element has no unknowns").hint("add a [[node]] or a [[moment]]"));
        }
        let (mut names, mut places) = (HashSet::new(), HashSet::new());
        let vertices = self.cell.corners(self.cell.interior());
        for (position, Entry { unknown, table, .. }) in entries.iter_mut().enumerate() {
            if unknown.name.is_empty() {
                unknown.name = (position + 1).to_string();
            }
            if !places.insert(unknown.identity(self.cell, vertices)) {
                let message = format!("the {} at {} is given twice", unknown.noun(), unknown.place(self.cell));
                return Err(table.error(message).hint("remove one; `orbit = true` already adds a node's images"));
            }
            if !names.insert(unknown.name.clone()) {
                let message = format!("two unknowns are named `{}`", unknown.name);
                return Err(table.error(message).hint("an unknown without `name` is named by its position, from 1"));
            }
        }
        Ok(entries)
    }

    fn moments<'a>(&mut self, table: &Table<'a>, earlier: usize) -> Result<Vec<Entry<'a>>> {
        table.allow(&["on", "degree", "basis"], TOP_KEYS)?;
        let (cell, on) = (self.cell, table.require("on", "\"edges\"")?);
        let choices = [("edges", 1), ("faces", 2), ("interior", cell.dimension())];
        let dimension = choose("entity", on.text()?.text, &choices).map_err(|error| on.blame(error))?;
        if dimension >= cell.dimension() && !on.text()?.text.trim().eq_ignore_ascii_case("interior") {
            return Err(on
                .error(format!("{} has no {} but itself", cell.with_article(), on.text()?.text))
                .hint("write on = \"interior\""));
        }
        let degree = table.require("degree", "0")?;
        let degree = u32::try_from(degree.whole_number()?)
            .ok()
            .filter(|&k| k <= limits::DEGREE)
            .ok_or_else(|| degree.blame(degree_too_high()))?;
        let count: usize = cell
            .entities(dimension)
            .filter_map(|entity| cell.shape_of(entity))
            .map(|shape| shape.monomial_count(degree))
            .sum();
        admit_count(table, earlier + count)?;
        let mut functions = match table.get("basis") {
            Some(list) if list.items().len() != count => {
                return Err(list.error(format!(
                    "expected {count} functions, one for each moment, and found {}",
                    list.items().len()
                )));
            }
            list => list
                .iter()
                .flat_map(Value::items)
                .map(|item| self.function(item))
                .collect::<Result<Vec<_>>>()?
                .into_iter(),
        };
        let unknowns = cell.entities(dimension).flat_map(|entity| Unknown::moments(cell, entity, degree));
        Ok(unknowns.map(|unknown| Entry { unknown, function: functions.next(), table: table.clone() }).collect())
    }

    /// The independent members of `space`, in the coordinates.
    fn space(&mut self, list: Value<'_>) -> Result<Vec<Polynomial>> {
        let mut members = space::Members::default();
        for item in list.items() {
            let more = match space::named(self.cell, item.text()?.text).map_err(|error| item.blame(error))? {
                Some(monomials) => {
                    self.expander.spend(50 * monomials.len() as u64).map_err(|error| item.blame(error))?;
                    monomials
                }
                None => vec![self.cell.in_coordinates(&self.function(item)?)],
            };
            members.extend(more).map_err(|error| item.blame(error))?;
        }
        Ok(members.independent)
    }
}
