//! Writes an element file.

use super::notation::Notation;
use super::{Element, Geometry, Unknown};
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

/// A table for each node, and one for each run of like moments.
fn tables_of_unknowns(element: &Element) -> Vec<Table> {
    let moments_at = |index: usize| Moments::of(&element.unknowns()[index]);
    let share_a_table = |&a: &usize, &b: &usize| moments_at(a).is_some() && moments_at(a) == moments_at(b);
    let indices: Vec<usize> = (0..element.unknown_count()).collect();
    let mut tables = Vec::new();
    for run in indices.chunk_by(share_a_table) {
        tables.push(match moments_at(run[0]) {
            Some(moments) => moment_table(element, moments, run),
            None => node_table(element, run[0]),
        });
    }
    tables
}

fn node_table(element: &Element, index: usize) -> Table {
    let mut lines = vec!["[[node]]".to_owned()];
    let name = &element.unknowns()[index].name;
    let default_name = (index + 1).to_string();
    if *name != default_name {
        lines.push(format!("name = {}", quoted(name)));
    }
    let coordinates = element.text().listed_point(index).unwrap_or_default();
    lines.push(format!("at = {}", point(&coordinates)));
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
    degree: u32,
}

impl Moments {
    /// `None` for a node.
    fn of(unknown: &Unknown) -> Option<Self> {
        Some(Self { entity_dimension: unknown.entity.dimension, degree: unknown.moment_degree()? })
    }
}

fn moment_table(element: &Element, moments: Moments, indices: &[usize]) -> Table {
    let cell = element.cell();
    let entities = if moments.entity_dimension == cell.dimension() {
        "interior".to_owned()
    } else {
        format!("{}s", cell.noun(moments.entity_dimension))
    };
    let mut lines = vec!["[[moment]]".to_owned()];
    lines.push(format!("on = \"{entities}\""));
    lines.push(format!("degree = {}", moments.degree));
    lines.push("basis = [".to_owned());
    for &index in indices {
        lines.push(format!("    {},", basis_function(element, index)));
    }
    lines.push("]".to_owned());
    lines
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
