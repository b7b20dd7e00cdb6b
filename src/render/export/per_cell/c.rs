//! The builder in C99.

use super::builder::{Builder, bracketed_rows};
use super::tables::{Constant, Entry, Table};
use crate::base::error::Result;
use crate::element::Element;
use crate::element::per_cell::Space;
use crate::render::export::c::{SYNTAX, comment_line};
use crate::render::export::routine::lines_of;

pub(in crate::render::export) const SHARED: &str = include_str!("shared.c.in");

pub(in crate::render::export) fn source(element: &Element, space: &Space) -> Result<String> {
    let builder = Builder::new(element, space, &SYNTAX, 0)?;
    let name = &builder.name;
    let comment = lines_of(&builder.preface, |line| comment_line(line).trim_end().to_owned());
    let constants: String = builder.constants.iter().map(constant).collect();
    let nodes = lines_of(&builder.nodes, |node| format!("    {{{node}}},"));
    let tables: String = builder.tables.iter().map(table).collect();
    let declarations = format!(
        "{constants}
const double {name}_nodes[FUNCTION_COUNT][AXES] = {{
{nodes}}};
{tables}"
    );
    let sizes = sizes(&builder);
    let code = builder.filled_in(include_str!("builder.c.in"), SHARED, &declarations);
    Ok(format!("/*\n{comment} */\n\n{sizes}\n{code}"))
}

/// In plain numbers, so that a caller can copy them without the tables.
fn sizes(builder: &Builder) -> String {
    let name = &builder.name;
    let dimension = builder.count("AXES");
    let functions = builder.count("FUNCTION_COUNT");
    let pieces = builder.count("PIECE_COUNT");
    let monomials = builder.count("MONOMIAL_COUNT");
    format!(
        "enum {{ {name}_dimension = {dimension}, {name}_functions = {functions} }};
extern const double {name}_nodes[{functions}][{dimension}];

/* A basis is so many doubles: a polynomial for each coordinate of the map, and for each function on each piece. */
enum {{ {name}_basis_size = ({dimension} + {functions} * {pieces}) * {monomials} }};
"
    )
}

pub(in crate::render::export) fn constant(Constant { name, meaning, value }: &Constant) -> String {
    let literal = value.literal(&SYNTAX);
    match value {
        Entry::Whole(_) => format!("enum {{ {name} = {literal} }}; /* {meaning} */\n"),
        Entry::Real(_) => format!("static const double {name} = {literal}; /* {meaning} */\n"),
    }
}

pub(in crate::render::export) fn table(table: &Table) -> String {
    let Table { name, meaning, rows } = table;
    let meaning = meaning.replace('\n', "\n * ");
    let kind = rows[0][0].kind("int", "double");
    let entries = bracketed_rows(table, &SYNTAX, ['{', '}']);
    format!("\n/* {meaning} */\nstatic const {kind} {name}[{}][{}] = {{\n{entries}}};\n", rows.len(), rows[0].len())
}
