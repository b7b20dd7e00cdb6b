//! Writes an element file.

use super::notation::Notation;
use super::{Element, Geometry, Unknown};
use crate::algebra::{Number, Polynomial};
use crate::base::phrases::join;
use crate::base::printable::is_unprintable;

/// Rounded numbers are written with this many more digits than are trusted, so that writing adds no error to speak of.
const SPARE_DIGITS: u8 = 5;

/// A TOML string on one line.
pub(crate) fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if is_unprintable(c) => format!("\\u{:04X}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

impl Element {
    /// An element file that reads back as this element.
    pub fn to_toml(&self) -> String {
        write(self)
    }
}

fn write(element: &Element) -> String {
    let mut lines = heading(element);
    lines.extend(notation(element.notation()));
    lines.extend(element.precision().digits.map(|digits| format!("digits = {digits}")));
    lines.extend(parameters(element));

    let indices: Vec<usize> = (0..element.unknown_count()).collect();
    let table_of = |&index: &usize| moment_table(&element.unknowns()[index]);
    for group in indices.chunk_by(|a, b| table_of(a).is_some() && table_of(a) == table_of(b)) {
        match table_of(&group[0]) {
            Some((dimension, degree)) => lines.push(moments(element, group, dimension, degree)),
            None => lines.extend(node(element, group[0])),
        }
    }
    for index in element.unknown_count()..element.exact_basis().function_count() {
        lines.push(format!("\n[[mode]]\nbasis = {}", basis(element, index)));
    }
    lines.join("\n") + "\n"
}

fn heading(element: &Element) -> Vec<String> {
    let definition = element.definition();
    let mut lines = vec!["format = 1".to_owned(), format!("name = {}", quoted(element.name()))];
    for (key, text) in [("title", &definition.title), ("source", &definition.source)] {
        lines.extend(text.as_ref().map(|text| format!("{key} = {}", quoted(text))));
    }
    lines.push(format!("cell = \"{}\"", element.cell()));
    if definition.geometry != Geometry::default() {
        lines.push(format!("geometry = \"{}\"", definition.geometry));
    }
    if definition.taylor_correction {
        lines.push("mode_correction = \"taylor\"".to_owned());
    }
    lines
}

fn notation(notation: &Notation) -> Vec<String> {
    let ours = Notation::ours(notation.cell);
    let names = |names: &[String]| list(names.iter().map(|name| quoted(name)));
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

fn parameters(element: &Element) -> Vec<String> {
    let parameters = &element.definition().parameters;
    let mut lines = Vec::from_iter((!parameters.is_empty()).then(|| "\n[parameters]".to_owned()));
    for parameter in parameters {
        let key = if parameter.name.is_ascii() { parameter.name.clone() } else { quoted(&parameter.name) };
        lines.push(format!("{key} = {}", number(&parameter.value)));
    }
    lines
}

fn node(element: &Element, index: usize) -> Vec<String> {
    let name = &element.unknowns()[index].name;
    let mut lines = vec!["\n[[node]]".to_owned()];
    if *name != (index + 1).to_string() {
        lines.push(format!("name = {}", quoted(name)));
    }
    lines.push(format!("at = {}", point(&element.text().listed_point(index).unwrap_or_default())));
    lines.push(format!("basis = {}", basis(element, index)));
    for gradient in element.definition().gradients.iter().filter(|gradient| gradient.function == index) {
        let derivative = |written: &Polynomial| formula(element, &element.notation().polynomial(written));
        lines.push(format!("gradient = {}", list(gradient.derivatives.iter().map(derivative))));
    }
    lines
}

/// The dimension of its entity and its degree, which moments must share to stand in one table. `None` for a node.
fn moment_table(unknown: &Unknown) -> Option<(usize, u32)> {
    unknown.moment_degree().map(|degree| (unknown.entity.dimension, degree))
}

fn moments(element: &Element, indices: &[usize], dimension: usize, degree: u32) -> String {
    let cell = element.cell();
    let on = if dimension == cell.dimension() { "interior".to_owned() } else { format!("{}s", cell.noun(dimension)) };
    let functions = join(indices.iter().map(|&index| format!("    {},\n", basis(element, index))), "");
    format!("\n[[moment]]\non = \"{on}\"\ndegree = {degree}\nbasis = [\n{functions}]")
}

fn basis(element: &Element, index: usize) -> String {
    formula(element, &element.text().in_best_form(index, &element.exact_basis().formulas()[index]))
}

fn formula(element: &Element, polynomial: &Polynomial) -> String {
    quoted(&element.text().display(&element.precision().trimmed(polynomial).map_coefficients(with_spare_digits)))
}

fn point(coordinates: &[Number]) -> String {
    list(coordinates.iter().map(number))
}

fn number(value: &Number) -> String {
    value.as_i64().map_or_else(|| quoted(&with_spare_digits(value).to_string()), |whole| whole.to_string())
}

fn with_spare_digits(value: &Number) -> Number {
    value.trusted_digits().map_or_else(|| value.clone(), |digits| value.clone().trusted_to(digits + SPARE_DIGITS))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", join(items, ", "))
}
