//! The builder in Rust.

use super::builder::{Builder, bracketed_rows};
use super::tables::{Constant, Table};
use crate::base::error::Result;
use crate::element::Element;
use crate::element::per_cell::Space;
use crate::render::export::routine::lines_of;
use crate::render::export::rust::SYNTAX;

pub(in crate::render::export) const SHARED: &str = include_str!("shared.rs.in");

pub(in crate::render::export) fn module(element: &Element, space: &Space) -> Result<String> {
    let builder = Builder::new(element, space, &SYNTAX, 0)?;
    let comment = lines_of(&builder.preface, |line| format!("// {line}").trim_end().to_owned());
    let constants: String = builder.constants.iter().map(constant).collect();
    let nodes = lines_of(&builder.nodes, |node| format!("    [{node}],"));
    let tables: String = builder.tables.iter().map(table).collect();
    let declarations = format!(
        "{constants}
/// The reference coordinates of the nodes.
pub const NODES: [[f64; AXES]; FUNCTION_COUNT] = [
{nodes}];
{tables}"
    );
    Ok(format!("{comment}\n{}", builder.filled_in(include_str!("builder.rs.in"), SHARED, &declarations)))
}

pub(in crate::render::export) fn constant(Constant { name, meaning, value }: &Constant) -> String {
    let is_in_the_interface = ["AXES", "VERTEX_COUNT", "EDGE_COUNT", "FUNCTION_COUNT", "CURL_AXES"].contains(name);
    let visibility = if is_in_the_interface { "pub " } else { "" };
    format!("/// {meaning}\n{visibility}const {name}: {} = {};\n", value.kind("usize", "f64"), value.literal(&SYNTAX))
}

pub(in crate::render::export) fn table(table: &Table) -> String {
    let Table { name, meaning, rows } = table;
    let meaning = meaning.replace('\n', "\n/// ");
    let kind = rows[0][0].kind("usize", "f64");
    let entries = bracketed_rows(table, &SYNTAX, ['[', ']']);
    format!("\n/// {meaning}\nstatic {name}: [[{kind}; {}]; {}] = [\n{entries}];\n", rows[0].len(), rows.len())
}
