//! The fields of a vector element: its `space`, or the `basis` of each table.

use super::constraints;
use super::fields::{FieldReader, after_the_word_vector};
use super::moments::Readers;
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::phrases::counted;
use crate::cell::Cell;
use crate::element::file::keys::{TOO_MANY_UNKNOWNS, Top};
use crate::element::vector::pieces::joined;
use crate::element::vector::{FieldSpan, VectorDefinition, VectorField};

/// A table, and how many unknowns it gives.
pub(super) struct Group<'a> {
    pub table: Table<'a>,
    pub unknown_count: usize,
}

/// Fills in the space with its constraints, or the written functions.
pub(super) fn read_space(
    top: &Top<'_>,
    groups: &[Group<'_>],
    definition: &mut VectorDefinition,
    smoothness: u32,
    readers: &mut Readers<'_>,
) -> Result<()> {
    let constraints = top.root.tables("constraint")?;
    let Some(Ok(reader)) = readers.last_mut() else { unreachable!("the last reader is that of the cell") };
    let Some(list) = top.get("space") else {
        if let Some(table) = constraints.first() {
            return Err(table.error("a constraint cuts a `space` down, and there is none"));
        }
        return read_written_functions(groups, definition, reader);
    };
    if let Some(group) = groups.iter().find(|group| group.table.get("basis").is_some()) {
        let error = group.table.error("`basis` and `space` are both given");
        return Err(error.hint("leave out `basis` everywhere, or leave out `space`"));
    }
    definition.place_of_the_space = Some(list.place());
    definition.space = independent_members(list, definition.cell, reader)?;
    if let Some(split) = definition.split {
        if definition.space.len() * split.pieces(definition.cell).len() > limits::SPACE_PER_CELL {
            let limit = limits::SPACE_PER_CELL;
            return Err(list.error(format!("the space has more than the limit of {limit} members over all its pieces")));
        }
        definition.space = joined(definition.cell, split, smoothness, &definition.space);
    }
    if let Some(table) = constraints.get(limits::CONSTRAINTS) {
        return Err(table.error(format!("this passes the limit of {} constraints", limits::CONSTRAINTS)));
    }
    constraints.iter().try_for_each(|table| constraints::apply(table, definition, readers))
}

/// The members of `space`, less those that depend on earlier ones.
fn independent_members(list: Value<'_>, cell: Cell, reader: &mut FieldReader<'_>) -> Result<Vec<VectorField>> {
    let mut span = FieldSpan::empty(cell, None);
    let mut members = Vec::new();
    for item in list.items() {
        if !item.is_list() && after_the_word_vector(item.text()?).is_none() {
            let hint =
                "write a field as a list, such as [\"xi\", \"eta\"], and a scalar in each component as \"vector P1\"";
            return Err(item.error("this is a scalar, in the space of a vector element").hint(hint));
        }
        members.extend(reader.fields(item, cell.dimension())?.into_iter().filter(|field| span.insert(field)));
        if members.len() > limits::ELEMENT_UNKNOWNS {
            return Err(item.error(TOO_MANY_UNKNOWNS));
        }
    }
    Ok(members)
}

fn read_written_functions(
    groups: &[Group<'_>],
    definition: &mut VectorDefinition,
    reader: &mut FieldReader<'_>,
) -> Result<()> {
    let mut span = FieldSpan::empty(definition.cell, None);
    for Group { table, unknown_count } in groups {
        let Some(list) = table.get("basis") else {
            let error = table.error("`basis` is missing");
            return Err(error.hint("give every unknown its function, or give a `space` to solve in"));
        };
        if definition.is_built_per_cell() || definition.split.is_some() {
            let reason =
                if definition.split.is_some() { "a split cell" } else { "unknowns that its mapping does not keep" };
            let error = list.error(format!("an element with {reason} has its basis solved for"));
            return Err(
                error.hint("see that `mapping` is right; or leave out `basis`, and list the fields under `space`")
            );
        }
        let is_one_field = !list.items().iter().any(Value::is_list);
        let functions = if is_one_field { vec![list] } else { list.items() };
        if functions.len() != *unknown_count {
            let expected = counted(*unknown_count, "field");
            return Err(list.error(format!("expected {expected}, one for each unknown, and found {}", functions.len())));
        }
        for function in functions {
            let field = reader.field(function, definition.cell.dimension())?;
            if !span.insert(&field) {
                return Err(function.error("this function is zero, or a combination of those before it"));
            }
            definition.space.push(field);
        }
        definition.place_of_the_space.get_or_insert_with(|| list.place());
    }
    definition.has_written_functions = true;
    Ok(())
}
