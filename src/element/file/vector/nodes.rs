//! The unknowns at the `[[node]]`s of a vector element.

use super::moments::admit_quantity;
use crate::algebra::Number;
use crate::base::document::Table;
use crate::base::error::Result;
use crate::cell::{Cell, Chart, Entity};
use crate::element::file::nodes::Entry;
use crate::element::notation::unit_coordinate;
use crate::element::vector::{Part, Quantity, VectorUnknown};

/// Those at one node, which `entry` places and names.
pub(super) fn unknowns_at(cell: Cell, entry: &Entry<'_>) -> Result<Vec<VectorUnknown>> {
    let node = &entry.unknown;
    let local = in_the_chart(cell, node.entity, node.anchor());
    let mut unknowns = Vec::new();
    for quantity in quantities(cell, &entry.table, node.entity)? {
        for part in quantity.parts_at_a_node(cell, node.entity.dimension) {
            let mut unknown = VectorUnknown::at_a_node(node.entity, local.clone(), part);
            if !node.name.is_empty() {
                unknown.name = format!("{}_{}", node.name, ending(part, node.entity));
            }
            unknowns.push(unknown);
        }
    }
    Ok(unknowns)
}

/// What `unknowns` lists.
fn quantities(cell: Cell, table: &Table<'_>, entity: Entity) -> Result<Vec<Quantity>> {
    if let Some(gradient) = table.get("gradient") {
        return Err(gradient.error("a vector element cannot have a written `gradient`"));
    }
    let Some(list) = table.get("unknowns") else { return Ok(vec![Quantity::Value]) };
    let mut quantities = Vec::new();
    for item in list.items() {
        let quantity: Quantity = item.choice()?;
        if quantities.contains(&quantity) {
            return Err(item.error(format!("`{quantity}` is given twice")));
        }
        admit_quantity(cell, quantity, entity.dimension).map_err(|error| item.blame(error))?;
        quantities.push(quantity);
    }
    if quantities.is_empty() {
        return Err(list.error("the node has no unknown").hint("write unknowns = [\"value\"], or leave the key out"));
    }
    Ok(quantities)
}

/// The x component at the node `a` is named `a_x`.
fn ending(part: Part, entity: Entity) -> &'static str {
    match part {
        Part::Component(axis) | Part::ReferenceComponent(axis) => ["x", "y", "z"][axis],
        Part::Normal => "n",
        Part::Tangent(axis) => Chart::names(entity.dimension)[axis],
        Part::Divergence | Part::Outflow => "div",
    }
}

/// The coordinates on an entity of one of its points. They blend those of its corners, as the point blends the corners.
fn in_the_chart(cell: Cell, entity: Entity, point: &[Number]) -> Vec<Number> {
    let Some(shape) = cell.shape_of(entity) else { return Vec::new() };
    let weights = cell.vertex_weights(point);
    let coordinate = |axis: usize| {
        let at_corner = |corner: usize| unit_coordinate(shape, axis).at(&shape.exact_vertex(corner)).value();
        cell.corners(entity).iter().enumerate().map(|(corner, &vertex)| &weights[vertex] * &at_corner(corner)).sum()
    };
    (0..entity.dimension).map(coordinate).collect()
}
