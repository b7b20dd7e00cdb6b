//! Writes an element file.

use super::constraint::{Constraint, Demand};
use super::definition::Functions;
use super::notation::Notation;
use super::unknown::weight_as_written;
use super::{Element, Frame, Geometry, Operator, Purpose, Unknown};
use crate::algebra::{Number, Polynomial};
use crate::base::printable::is_unprintable;

/// Rounded numbers are written with this many more digits than are trusted, so that writing adds no error to speak of.
const SPARE_DIGITS: u8 = 5;

impl Element {
    /// An element file that reads back as this element.
    pub fn to_toml(&self) -> String {
        let written = &self.as_written();
        let mut tables = vec![top_level_keys(self)];
        if !self.definition().parameters.is_empty() {
            tables.push(parameter_table(self));
        }
        tables.extend(tables_of_unknowns(written));
        tables.extend(self.definition().constraints.iter().map(|constraint| constraint_table(self, constraint)));
        for index in self.unknown_count()..self.exact_basis().function_count() {
            tables.push(mode_table(written, index));
        }
        let tables: Vec<String> = tables.iter().map(|lines| lines.join("\n")).collect();
        tables.join("\n\n") + "\n"
    }
}

/// The lines of one table of the file.
type Table = Vec<String>;

/// A key whose value is the default is left out.
fn top_level_keys(element: &Element) -> Table {
    let definition = element.definition();
    let mut lines = vec!["format = 1".to_owned(), format!("name = {}", quoted(element.name()))];
    if let Some(title) = &definition.title {
        lines.push(format!("title = {}", quoted(title)));
    }
    if let Some(source) = &definition.source {
        lines.push(format!("source = {}", quoted(source)));
    }
    lines.push(format!("cell = \"{}\"", element.cell()));
    if definition.purpose != Purpose::default() {
        lines.push(format!("physics = \"{}\"", definition.purpose));
    }
    if definition.is_discontinuous {
        lines.push("discontinuous = true".to_owned());
    }
    lines.extend(keys_of_the_space(element));
    if definition.geometry != Geometry::default() {
        lines.push(format!("geometry = \"{}\"", definition.geometry));
    }
    if definition.taylor_correction {
        lines.push("mode_correction = \"taylor\"".to_owned());
    }
    if element.is_written_in_another_basis() {
        lines.push("nodal = false".to_owned());
    }
    lines.extend(notation_keys(element.notation()));
    if let Some(digits) = element.precision().digits {
        lines.push(format!("digits = {digits}"));
    }
    lines
}

/// A basis that is built on each cell is written as its space, since its functions hold on one cell only.
fn keys_of_the_space(element: &Element) -> Vec<String> {
    let definition = element.definition();
    let Functions::DualIn { members, .. } = &definition.functions else { return Vec::new() };
    if !element.is_built_per_cell() {
        return Vec::new();
    }
    let members = members.iter().map(|member| formula(element, &element.notation().polynomial(member)));
    let mut lines = vec![format!("space = {}", list(members))];
    if definition.frame != Frame::default() {
        lines.push(format!("frame = \"{}\"", definition.frame));
    }
    if let Some(split) = definition.split {
        lines.push(format!("split = \"{split}\""));
        lines.push(format!("smoothness = {}", definition.smoothness));
    }
    lines
}

/// The author's cell and names, where they are not ours.
fn notation_keys(notation: &Notation) -> Vec<String> {
    let ours = Notation::ours(notation.cell);
    let mut lines = Vec::new();
    if notation.authors_cell.is_some() {
        lines.push(format!("vertices = {}", list(notation.vertices().iter().map(|vertex| point(vertex)))));
    }
    if notation.coordinate_names != ours.coordinate_names {
        lines.push(format!("coordinates = {}", names(&notation.coordinate_names)));
    }
    if notation.barycentric_names != ours.barycentric_names {
        lines.push(format!("barycentric = {}", names(&notation.barycentric_names)));
    }
    lines
}

fn parameter_table(element: &Element) -> Table {
    let mut lines = vec!["[parameters]".to_owned()];
    for parameter in &element.definition().parameters {
        let key = if parameter.name.is_ascii() { parameter.name.clone() } else { quoted(&parameter.name) };
        lines.push(format!("{key} = {}", number(&parameter.value)));
    }
    lines
}

/// A table for each unknown at a node, and one for each run of like moments.
fn tables_of_unknowns(element: &Element) -> Vec<Table> {
    let unknowns = element.unknowns();
    let share_a_table = |&a: &usize, &b: &usize| {
        let starts_again = unknowns[b].entity < unknowns[a].entity;
        Moments::of(&unknowns[a]).is_some() && Moments::of(&unknowns[a]) == Moments::of(&unknowns[b]) && !starts_again
    };
    let indices: Vec<usize> = (0..element.unknown_count()).collect();
    let mut tables = Vec::new();
    for run in indices.chunk_by(share_a_table) {
        tables.push(match Moments::of(&unknowns[run[0]]) {
            Some(moments) => moment_table(element, moments, run),
            None => node_table(element, run[0]),
        });
    }
    tables
}

fn node_table(element: &Element, index: usize) -> Table {
    let mut lines = vec!["[[node]]".to_owned()];
    let Unknown { name, operator, .. } = &element.unknowns()[index];
    let default_name = (index + 1).to_string();
    if *name != default_name {
        // The reader adds the derivative to a node's name.
        let suffix = if *operator == Operator::Value { String::new() } else { format!("_{operator}") };
        lines.push(format!("name = {}", quoted(name.strip_suffix(&suffix).unwrap_or(name))));
    }
    let coordinates = element.text().listed_point(index).unwrap_or_default();
    lines.push(format!("at = {}", point(&coordinates)));
    if element.is_built_per_cell() {
        lines.push(format!("unknowns = [\"{operator}\"]"));
        return lines;
    }
    lines.push(format!("basis = {}", basis_function(element, index)));
    for gradient in element.definition().gradients.iter().filter(|gradient| gradient.function == index) {
        let derivatives = gradient.derivatives.iter().map(|derivative| element.notation().polynomial(derivative));
        lines.push(format!("gradient = {}", list(derivatives.map(|derivative| formula(element, &derivative)))));
    }
    lines
}

/// What moments must share to stand in one table.
#[derive(Clone, Copy, PartialEq)]
struct Moments {
    entity_dimension: usize,
    operator: Operator,
    /// `None` if they have weights of their own.
    degree: Option<u32>,
}

impl Moments {
    /// `None` for a node.
    fn of(unknown: &Unknown) -> Option<Self> {
        let degree = Some(unknown.moment_degree()?).filter(|_| unknown.own_weight().is_none());
        Some(Self { entity_dimension: unknown.entity.dimension, operator: unknown.operator, degree })
    }
}

fn moment_table(element: &Element, moments: Moments, indices: &[usize]) -> Table {
    let mut lines = vec!["[[moment]]".to_owned()];
    lines.extend(keys_of_a_trace(element, moments.entity_dimension, moments.operator));
    let on_the_first_entity =
        indices.iter().map(|&index| &element.unknowns()[index]).filter(|one| one.entity.index == 0);
    lines.push(match moments.degree {
        Some(degree) => format!("degree = {degree}"),
        None => weights(element, moments.entity_dimension, on_the_first_entity.filter_map(Unknown::own_weight)),
    });
    if element.is_built_per_cell() {
        return lines;
    }
    lines.push("basis = [".to_owned());
    for &index in indices {
        lines.push(format!("    {},", basis_function(element, index)));
    }
    lines.push("]".to_owned());
    lines
}

fn constraint_table(element: &Element, constraint: &Constraint) -> Table {
    let mut lines = vec!["[[constraint]]".to_owned()];
    lines.extend(keys_of_a_trace(element, constraint.entity_dimension, constraint.operator));
    lines.push(match &constraint.demand {
        Demand::Degree(degree) => format!("degree = {degree}"),
        Demand::VanishingMoments(list) => weights(element, constraint.entity_dimension, list.iter()),
    });
    lines
}

/// `on`, and `of` unless that is the value.
fn keys_of_a_trace(element: &Element, entity_dimension: usize, operator: Operator) -> Vec<String> {
    let cell = element.cell();
    let plural = if entity_dimension == cell.dimension() { "" } else { "s" };
    let mut lines = vec![format!("on = \"{}{plural}\"", cell.noun(entity_dimension))];
    if operator != Operator::Value {
        lines.push(format!("of = \"{operator}\""));
    }
    lines
}

fn weights<'a>(element: &Element, entity_dimension: usize, weights: impl Iterator<Item = &'a Polynomial>) -> String {
    let written = weights.map(|weight| quoted(&weight_as_written(weight, entity_dimension, element.notation())));
    format!("weights = {}", list(written))
}

fn mode_table(element: &Element, index: usize) -> Table {
    vec!["[[mode]]".to_owned(), format!("basis = {}", basis_function(element, index))]
}

fn basis_function(element: &Element, index: usize) -> String {
    let best_form = element.text().in_best_form(index, &element.exact_basis().formulas()[index]);
    formula(element, &best_form)
}

fn formula(element: &Element, polynomial: &Polynomial) -> String {
    let to_be_written = element.precision().trimmed(polynomial).map_coefficients(with_spare_digits);
    quoted(&element.text().display(&to_be_written))
}

fn point(coordinates: &[Number]) -> String {
    list(coordinates.iter().map(number))
}

/// Only a whole number stands without quotes.
fn number(value: &Number) -> String {
    match value.as_i64() {
        Some(whole) => whole.to_string(),
        None => quoted(&with_spare_digits(value).to_string()),
    }
}

fn with_spare_digits(value: &Number) -> Number {
    match value.trusted_digits() {
        Some(digits) => value.clone().trusted_to(digits + SPARE_DIGITS),
        None => value.clone(),
    }
}

fn names(names: &[String]) -> String {
    list(names.iter().map(|name| quoted(name)))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

/// A TOML string on one line.
pub(crate) fn quoted(text: &str) -> String {
    let escaped: String = text.chars().map(escaped).collect();
    format!("\"{escaped}\"")
}

fn escaped(character: char) -> String {
    match character {
        '"' | '\\' => format!("\\{character}"),
        _ if is_unprintable(character) => format!("\\u{:04X}", u32::from(character)),
        _ => character.to_string(),
    }
}
