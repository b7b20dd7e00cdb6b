//! The builder in Fortran 2008. A table's row is a column here, and its indices start at 0.

use super::builder::Builder;
use super::tables::{Constant, Table};
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::element::Element;
use crate::element::per_cell::Space;
use crate::render::export::fortran::{SYNTAX, node_data};
use crate::render::export::fortran_lines::folded;
use crate::render::export::routine::lines_of;

pub(in crate::render::export) const SHARED: &str = include_str!("shared.f90.in");

pub(in crate::render::export) fn module(element: &Element, space: &Space) -> Result<String> {
    let builder = Builder::new(element, space, &SYNTAX, 1)?;
    let name = &builder.name;
    let comment = lines_of(&builder.preface, |line| format!("! {line}").trim_end().to_owned());
    let constants: String = builder.constants.iter().map(constant).collect();
    let nodes = node_data(name, &builder.nodes);
    let tables: String = builder.tables.iter().map(table).collect();
    let declarations =
        format!("{constants}\n  real(dp), protected :: {name}_nodes(AXES, FUNCTION_COUNT)\n{nodes}{tables}");
    Ok(folded(&(comment + &builder.filled_in(include_str!("builder.f90.in"), SHARED, &declarations))))
}

pub(in crate::render::export) fn constant(Constant { name, meaning, value }: &Constant) -> String {
    let kind = value.kind("integer", "real(dp)");
    format!("  ! {meaning}\n  {kind}, parameter :: {name} = {}\n", value.literal(&SYNTAX))
}

pub(in crate::render::export) fn table(Table { name, meaning, rows }: &Table) -> String {
    /// A statement may have only 255 lines.
    const ENTRIES_TO_A_STATEMENT: usize = 400;
    let meaning = meaning.replace('\n', "\n  ! ");
    let kind = rows[0][0].kind("integer", "real(dp)");
    let mut source = format!("\n  ! {meaning}\n  {kind} :: {name}(0:{}, 0:{})\n", rows[0].len() - 1, rows.len() - 1);
    for (index, row) in rows.iter().enumerate() {
        for (part, entries) in row.chunks(ENTRIES_TO_A_STATEMENT).enumerate() {
            let first = part * ENTRIES_TO_A_STATEMENT;
            let last = first + entries.len() - 1;
            let literals = join(entries.iter().map(|entry| entry.literal(&SYNTAX)), ", ");
            source += &format!("  data {name}({first}:{last}, {index}) / {literals} /\n");
        }
    }
    source
}
