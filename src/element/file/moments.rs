//! A `[[moment]]` table of an element file.

use super::formulas::Meaning;
use super::keys::{TOP_KEYS, admit_count};
use super::nodes::Entry;
use crate::algebra::expand::degree_too_high;
use crate::base::choices::choose;
use crate::base::document::Table;
use crate::base::error::Result;
use crate::base::limits;
use crate::cell::Cell;
use crate::element::Unknown;

/// The moments of one table, entity by entity. `earlier` unknowns stand before them.
pub(super) fn moment_entries<'a>(cell: Cell, table: &Table<'a>, earlier: usize) -> Result<Vec<Entry<'a>>> {
    table.allow(&["on", "degree", "basis"], TOP_KEYS)?;
    let dimension = entity_dimension(cell, table)?;
    let degree = degree(table)?;
    let shapes = cell.entities(dimension).filter_map(|entity| cell.shape_of(entity));
    let count: usize = shapes.map(|shape| shape.monomial_count(degree)).sum();
    admit_count(table, earlier + count)?;

    let formulas = table.get("basis").map(|list| list.items()).unwrap_or_default();
    if let Some(list) = table.get("basis").filter(|_| formulas.len() != count) {
        return Err(
            list.error(format!("expected {count} functions, one for each moment, and found {}", formulas.len()))
        );
    }
    let mut functions = formulas.into_iter().map(Meaning::Formula);
    let unknowns = cell.entities(dimension).flat_map(|entity| Unknown::moments(cell, entity, degree));
    Ok(unknowns
        .map(|unknown| Entry { unknown, function: functions.next(), gradient: None, table: table.clone() })
        .collect())
}

fn entity_dimension(cell: Cell, table: &Table<'_>) -> Result<usize> {
    let on = table.require("on", "\"edges\"")?;
    let word = on.text()?.text;
    let choices = [("edges", 1), ("faces", 2), ("interior", cell.dimension())];
    let dimension = choose("entity", word, &choices).map_err(|error| on.blame(error))?;
    if dimension >= cell.dimension() && !word.trim().eq_ignore_ascii_case("interior") {
        return Err(on
            .error(format!("{} has no {word} but itself", cell.with_article()))
            .hint("write on = \"interior\""));
    }
    Ok(dimension)
}

fn degree(table: &Table<'_>) -> Result<u32> {
    let value = table.require("degree", "0")?;
    let degree = u32::try_from(value.whole_number()?).ok().filter(|&degree| degree <= limits::DEGREE);
    degree.ok_or_else(|| value.blame(degree_too_high()))
}
