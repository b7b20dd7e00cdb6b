//! Which unknowns of two cells are one.
//!
//! Every entity of one dimension has the same unknowns in its own coordinates. Two cells that take a common entity in
//! one order therefore share its unknowns slot by slot.

use super::definition::VectorDefinition;
use super::orientation::OrientedEntity;
use super::unknown::{Part, VectorUnknown};
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result};
use crate::cell::{Cell, Entity};

/// An unknown without its name and its entity.
type Pattern<'a> = (&'a Option<Vec<Number>>, &'a [(Part, Polynomial)]);

const DISCONTINUOUS_HINT: &str = "or else write discontinuous = true";

/// For each unknown, its place among those of its entity.
pub(super) fn slots(unknowns: &[VectorUnknown]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..unknowns.len()).collect();
    order.sort_by_key(|&index| (unknowns[index].entity, pattern(&unknowns[index])));
    let mut slots = vec![0; unknowns.len()];
    for on_one_entity in order.chunk_by(|&a, &b| unknowns[a].entity == unknowns[b].entity) {
        for (slot, &index) in on_one_entity.iter().enumerate() {
            slots[index] = slot;
        }
    }
    slots
}

/// Refuses nodes that a neighbour would not have at the same places.
pub(super) fn admit_sharing(definition: &VectorDefinition) -> Result<()> {
    let cell = definition.cell;
    if definition.is_discontinuous {
        return Ok(());
    }
    for dimension in 0..cell.dimension() {
        let first = Entity { dimension, index: 0 };
        let on_the_first = patterns_on(first, &definition.unknowns);
        let differs = |entity: &Entity| patterns_on(*entity, &definition.unknowns) != on_the_first;
        if let Some(other) = cell.entities(dimension).find(differs) {
            let [first, other] = [first, other].map(|entity| cell.describe(entity));
            let error = Error::new(format!("{first} and {other} have different unknowns, so cells cannot share them"));
            return Err(error.hint(format!("give the nodes orbit = true, {DISCONTINUOUS_HINT}")));
        }
        if !has_symmetric_nodes(cell, first, &on_the_first) {
            let entity = cell.describe(first);
            let error = Error::new(format!("a neighbour would have the nodes of {entity} at other places"));
            return Err(error.hint(format!("place them symmetrically, {DISCONTINUOUS_HINT}")));
        }
    }
    Ok(())
}

fn pattern(unknown: &VectorUnknown) -> Pattern<'_> {
    (&unknown.node, &unknown.terms)
}

fn patterns_on(entity: Entity, unknowns: &[VectorUnknown]) -> Vec<Pattern<'_>> {
    let mut patterns: Vec<Pattern<'_>> = unknowns.iter().filter(|one| one.entity == entity).map(pattern).collect();
    patterns.sort();
    patterns
}

/// Whether the nodes lie at the same points of the cell, in whichever order it takes the entity.
fn has_symmetric_nodes(cell: Cell, entity: Entity, patterns: &[Pattern<'_>]) -> bool {
    let nodes_in = |order: &OrientedEntity| {
        let chart = order.chart();
        let mut nodes: Vec<_> =
            patterns.iter().filter_map(|(node, terms)| Some((chart.point(node.as_ref()?), terms[0].0))).collect();
        nodes.sort();
        nodes
    };
    let orders = OrientedEntity::in_every_order(cell, entity);
    orders.iter().all(|order| nodes_in(order) == nodes_in(&orders[0]))
}
