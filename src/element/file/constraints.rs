//! The `[[constraint]]` tables of an element file.

use super::keys::{TOP_KEYS, Top};
use super::moments::{entity_dimension, operator};
use super::weights::{WeightReader, Weights};
use crate::base::document::Table;
use crate::base::error::Result;
use crate::base::limits;
use crate::element::Definition;
use crate::element::constraint::{Constraint, Demand, cut_down};
use crate::element::definition::Functions;
use crate::element::split::Split;

pub(super) fn constraints(
    top: &Top<'_>,
    definition: &Definition,
    reader: &mut WeightReader<'_, '_>,
) -> Result<Vec<Constraint>> {
    let mut constraints = Vec::new();
    let mut count = 0;
    for table in top.root.tables("constraint")? {
        count += table.get("weights").map_or(1, |list| list.items().len());
        if count > limits::CONSTRAINTS {
            return Err(table.error(format!("this passes the limit of {} constraints", limits::CONSTRAINTS)));
        }
        if top.get("space").is_none() {
            return Err(table.error("a constraint cuts a `space` down, and there is none"));
        }
        constraints.push(constraint(&table, definition, reader)?);
    }
    Ok(constraints)
}

fn constraint(table: &Table<'_>, definition: &Definition, reader: &mut WeightReader<'_, '_>) -> Result<Constraint> {
    let cell = definition.cell;
    table.allow(&["on", "of", "degree", "weights"], TOP_KEYS)?;
    let entity_dimension = entity_dimension(cell, table)?;
    let operator = operator(cell, table, entity_dimension)?;
    let demand = match Weights::of(cell, table, entity_dimension)? {
        Weights::Written(list) => {
            let weights = list.into_iter().map(|written| reader.weight(entity_dimension, written));
            Demand::VanishingMoments(weights.collect::<Result<_>>()?)
        }
        Weights::OfDegree(degree) => {
            let is_the_interior = entity_dimension == cell.dimension();
            if definition.split.is_some_and(|split| is_the_interior || split == Split::Midpoints) {
                return Err(table.error("this trace is in pieces, and has no one `degree`").hint("give `weights`"));
            }
            Demand::Degree(degree)
        }
    };
    Ok(Constraint { entity_dimension, operator, demand })
}

/// Where nothing else differs from cell to cell, constraints cut the space down once and for all.
pub(super) fn apply_constraints_on_values(definition: &mut Definition) {
    if definition.constraints.is_empty() || definition.why_built_per_cell().is_some() {
        return;
    }
    let constraints = std::mem::take(&mut definition.constraints);
    if let Functions::DualIn { members, .. } = &mut definition.functions {
        *members = cut_down(definition.cell, members, &constraints);
    }
}
