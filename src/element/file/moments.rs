//! A `[[moment]]` table of an element file.

use super::formulas::Meaning;
use super::keys::{TOP_KEYS, admit_count};
use super::nodes::Entry;
use super::weights::Weights;
use crate::algebra::{Number, Polynomial};
use crate::base::choices::choose;
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::cell::{Cell, Entity};
use crate::element::{Operator, Unknown};

/// The moments of one table, entity by entity. `earlier` unknowns stand before them.
pub(super) fn moment_entries<'a>(cell: Cell, table: &Table<'a>, earlier: usize) -> Result<Vec<Entry<'a>>> {
    table.allow(&["on", "of", "degree", "weights", "basis"], TOP_KEYS)?;
    let dimension = entity_dimension(cell, table)?;
    let operator = operator(cell, table, dimension)?;
    let weights = Weights::of(cell, table, dimension)?;
    let count_on = |shape: Cell| match &weights {
        Weights::OfDegree(degree) => shape.monomial_count(*degree),
        Weights::Written(list) => list.len(),
    };
    let count: usize = cell.entities(dimension).filter_map(|entity| cell.shape_of(entity)).map(count_on).sum();
    admit_count(table, earlier + count)?;

    let formulas = table.get("basis").map(|list| list.items()).unwrap_or_default();
    if let Some(list) = table.get("basis").filter(|_| formulas.len() != count) {
        return Err(
            list.error(format!("expected {count} functions, one for each moment, and found {}", formulas.len()))
        );
    }
    let mut functions = formulas.into_iter().map(Meaning::Formula);
    let mut entries: Vec<Entry<'a>> = Vec::new();
    for entity in cell.entities(dimension) {
        for (unknown, weight) in moments_on(cell, entity, &weights, earlier + entries.len()) {
            let function = functions.next();
            entries.push(Entry {
                unknown: unknown.of(operator),
                function,
                gradient: None,
                weight,
                table: table.clone(),
            });
        }
    }
    Ok(entries)
}

/// A written weight is read once the file's names are known. Till then the unknown's position stands in for it.
fn moments_on<'a>(
    cell: Cell,
    entity: Entity,
    weights: &Weights<'a>,
    earlier: usize,
) -> Vec<(Unknown, Option<Value<'a>>)> {
    let stand_in =
        |position: usize| Unknown::weighted_mean(cell, entity, Polynomial::constant(Number::int(position as i64)));
    match weights {
        Weights::OfDegree(degree) => {
            Unknown::moments(cell, entity, *degree).into_iter().map(|moment| (moment, None)).collect()
        }
        Weights::Written(list) => {
            (earlier..).zip(list).map(|(position, &weight)| (stand_in(position), Some(weight))).collect()
        }
    }
}

/// What `of` names.
pub(super) fn operator(cell: Cell, table: &Table<'_>, entity_dimension: usize) -> Result<Operator> {
    let Some(of) = table.get("of") else { return Ok(Operator::Value) };
    let choices = [("value", Operator::Value), ("dn", Operator::Dn)];
    let operator = choose("quantity", of.text()?.text, &choices).map_err(|error| of.blame(error))?;
    if operator == Operator::Dn && !(cell.dimension() == 2 && entity_dimension == 1) {
        return Err(of.error("`dn` is taken on the edges of a triangle or a quadrilateral"));
    }
    Ok(operator)
}

pub(super) fn entity_dimension(cell: Cell, table: &Table<'_>) -> Result<usize> {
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
