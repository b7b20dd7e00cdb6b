//! Writes an element file.

use super::{Element, Geometry};
use crate::algebra::Number;
use crate::base::words::{is_unprintable, join};

/// A TOML string on one line.
pub(crate) fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if is_unprintable(c) => format!("\\u{:04X}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn number(value: &Number) -> String {
    value.as_i64().map_or_else(|| quoted(&value.to_string()), |whole| whole.to_string())
}

pub(super) fn write(element: &Element) -> String {
    let (definition, cell) = (element.definition(), element.cell());
    let mut lines = vec!["format = 1".to_owned(), format!("name = {}", quoted(element.name()))];
    for (key, text) in [("title", &definition.title), ("source", &definition.source)] {
        lines.extend(text.as_ref().map(|text| format!("{key} = {}", quoted(text))));
    }
    lines.push(format!("cell = \"{cell}\""));
    if definition.geometry != Geometry::default() {
        lines.push(format!("geometry = \"{}\"", definition.geometry));
    }
    if definition.taylor_correction {
        lines.push("mode_correction = \"taylor\"".to_owned());
    }
    if !definition.parameters.is_empty() {
        lines.push("\n[parameters]".to_owned());
    }
    for parameter in &definition.parameters {
        let key = if parameter.name.is_ascii() { parameter.name.clone() } else { quoted(&parameter.name) };
        lines.push(format!("{key} = {}", number(&parameter.value)));
    }
    let basis = |index: usize| {
        let function = if definition.is_solved && index < element.unknown_count() {
            element.shown_function(index, true)
        } else {
            definition.written[index].clone()
        };
        quoted(&element.display(&function))
    };
    let indexed: Vec<_> = element.unknowns().iter().enumerate().collect();
    let kind = |unknown: &super::Unknown| unknown.moment_degree().map(|degree| (unknown.entity.dimension, degree));
    for group in indexed.chunk_by(|(_, a), (_, b)| kind(a).is_some() && kind(a) == kind(b)) {
        let (index, unknown) = group[0];
        if let Some(point) = unknown.point() {
            lines.push("\n[[node]]".to_owned());
            lines
                .extend((unknown.name != (index + 1).to_string()).then(|| format!("name = {}", quoted(&unknown.name))));
            lines.push(format!(
                "at = [{}]\nbasis = {}",
                join(cell.shown(point).iter().map(number), ", "),
                basis(index)
            ));
        } else if let Some((dimension, degree)) = kind(unknown) {
            let on = if dimension == cell.dimension() {
                "interior".to_owned()
            } else {
                format!("{}s", cell.noun(dimension))
            };
            let functions = join(group.iter().map(|(index, _)| format!("    {},\n", basis(*index))), "");
            lines.push(format!("\n[[moment]]\non = \"{on}\"\ndegree = {degree}\nbasis = [\n{functions}]"));
        }
    }
    lines.extend(
        (element.unknown_count()..element.functions().len())
            .map(|index| format!("\n[[mode]]\nbasis = {}", basis(index))),
    );
    lines.join("\n") + "\n"
}
