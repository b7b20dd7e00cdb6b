//! Refuses unknowns of a vector element that repeat each other, or that have no one value.

use crate::base::error::Result;
use crate::base::printable::printable;
use crate::element::file::keys::Top;
use crate::element::vector::{AffineCell, Part, VectorDefinition};

pub(super) fn admit_distinct_unknowns(definition: &VectorDefinition, top: &Top<'_>) -> Result<()> {
    if definition.unknowns.is_empty() {
        return Err(top.root.error("the element has no unknowns").hint("add a [[node]] or a [[moment]]"));
    }
    for (index, unknown) in definition.unknowns.iter().enumerate() {
        for earlier in &definition.unknowns[..index] {
            if earlier.name == unknown.name {
                return Err(top.root.error(format!("two unknowns are named `{}`", printable(&unknown.name))));
            }
            if earlier.entity == unknown.entity && earlier.node == unknown.node && earlier.terms == unknown.terms {
                return Err(top.root.error(format!("the {} is given twice", definition.describe(unknown))));
            }
        }
    }
    Ok(())
}

/// Where pieces meet, the divergence may have a value from each.
pub(super) fn admit_one_value_at_each_node(definition: &VectorDefinition, top: &Top<'_>) -> Result<()> {
    let cell = AffineCell::of_the_author(&definition.notation);
    let nodes = definition.unknowns.iter().filter(|one| one.node.is_some() && one.terms[0].0 == Part::Divergence);
    for unknown in nodes.filter(|_| definition.split.is_some()) {
        for member in &definition.space {
            let values = cell.divergence(member).values_at(cell.cell, &unknown.anchor(cell.cell));
            if values.iter().any(|value| *value != values[0]) {
                let what = definition.describe(unknown);
                let error = top.root.error(format!("the {what} has another value on each piece that meets there"));
                return Err(error.hint("make it continuous by a constraint with smoothness = 0, or move the node"));
            }
        }
    }
    Ok(())
}
