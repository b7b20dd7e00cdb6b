//! The builder in Python, on NumPy. It evaluates many points at once.

use super::builder::{Builder, bracketed_rows};
use super::tables::{Constant, Table};
use crate::base::error::Result;
use crate::element::Element;
use crate::element::per_cell::Space;
use crate::render::export::python::SYNTAX;
use crate::render::export::routine::lines_of;

pub(in crate::render::export) const SHARED: &str = include_str!("shared.py.in");

/// The user's text comes after the second line, where a comment could still declare an encoding.
pub(in crate::render::export) fn module(element: &Element, space: &Space) -> Result<String> {
    const SUMMARY: &str = r#""""A finite element's basis on any cell, with its first and second derivatives.""""#;
    let builder = Builder::new(element, space, &SYNTAX, 0)?;
    let comment = lines_of(&builder.preface, |line| format!("# {line}").trim_end().to_owned());
    let constants: String = builder.constants.iter().map(constant).collect();
    let nodes = lines_of(&builder.nodes, |node| format!("    [{node}],"));
    let tables: String = builder.tables.iter().map(table).collect();
    let declarations = format!("{constants}\nNODES = np.array([\n{nodes}])\n{tables}");
    Ok(format!("{SUMMARY}\n\n{comment}\n{}", builder.filled_in(include_str!("builder.py.in"), SHARED, &declarations)))
}

pub(in crate::render::export) fn constant(Constant { name, meaning, value }: &Constant) -> String {
    format!("{name} = {}  # {meaning}\n", value.literal(&SYNTAX))
}

pub(in crate::render::export) fn table(table: &Table) -> String {
    let meaning = table.meaning.replace('\n', "\n# ");
    format!("\n# {meaning}\n{} = np.array([\n{}])\n", table.name, bracketed_rows(table, &SYNTAX, ['[', ']']))
}
