//! Whether the space and the shared unknowns of a vector element depend on how the vertices are numbered.

use super::cells::{OnACell, VectorScope, renumbered, sample_cells};
use crate::algebra::{Number, Polynomial};
use crate::cell::{Chart, Entity, Symmetry};
use crate::element::vector::{AffineCell, FieldSpan, OrientedEntity, Part, VectorElement, VectorField, VectorUnknown};

#[derive(Clone, Debug)]
pub(crate) enum Asymmetry {
    /// Once the cell is numbered anew its space has this field, which it had not before.
    OfTheSpace { cell: Box<AffineCell>, symmetry: &'static Symmetry, field: VectorField },
    /// This moment is no combination of those that its entity has in the other order.
    OfAMoment { unknown: usize, order: OrientedEntity },
}

/// The first asymmetry, or else where there is none.
pub(super) fn symmetry(element: &VectorElement) -> OnACell<Result<VectorScope, Asymmetry>> {
    let samples = sample_cells(element.cell());
    let authors_cell = [element.authors_cell()];
    let for_the_space = if element.has_a_space_per_cell() { &samples[..] } else { &authors_cell };
    for cell in for_the_space {
        if let Some(asymmetry) = of_the_space(element, cell)? {
            return Ok(Err(asymmetry));
        }
    }
    let for_the_moments = if element.is_built_per_cell() { &samples[..] } else { &authors_cell };
    let scope = if element.is_built_per_cell() { VectorScope::Cells(samples.len()) } else { VectorScope::EveryMesh };
    Ok(for_the_moments.iter().find_map(|cell| of_the_moments(element, cell)).map_or(Ok(scope), Err))
}

/// Whether it is proved that the space on any cell is the same under all numberings.
pub(super) fn has_a_symmetric_space(element: &VectorElement) -> bool {
    !element.has_a_space_per_cell() && matches!(of_the_space(element, &element.authors_cell()), Ok(None))
}

/// A mapping of a product of maps is the product of their mappings, so for a mapped space the generators decide.
fn of_the_space(element: &VectorElement, cell: &AffineCell) -> OnACell<Option<Asymmetry>> {
    let span = element.span_of(&element.space_on(cell)?);
    for symmetry in element.cell().symmetry_generators() {
        for renumbered_field in element.space_on(&renumbered(cell, symmetry))? {
            let field = renumbered_field.map(|component| component.carried_by(symmetry));
            if !span.contains(&field) {
                return Ok(Some(Asymmetry::OfTheSpace { cell: Box::new(cell.clone()), symmetry, field }));
            }
        }
    }
    Ok(None)
}

/// The moments of an edge or a face must span the same functionals in every order of its vertices.
/// Its nodes do, or the element would have been refused.
pub(super) fn of_the_moments(element: &VectorElement, cell: &AffineCell) -> Option<Asymmetry> {
    let mut shared_entities = (1..cell.cell.dimension()).flat_map(|dimension| cell.cell.entities(dimension));
    shared_entities.find_map(|entity| of_the_moments_on(entity, element, cell))
}

fn of_the_moments_on(entity: Entity, element: &VectorElement, cell: &AffineCell) -> Option<Asymmetry> {
    let unknowns = element.unknowns();
    let is_a_moment_here = |index: &usize| unknowns[*index].entity == entity && unknowns[*index].node.is_none();
    let moments: Vec<usize> = (0..unknowns.len()).filter(is_a_moment_here).collect();
    let weights_in = |order: &OrientedEntity| -> Vec<VectorField> {
        moments.iter().map(|&index| weight_in_space(&unknowns[index], order, cell)).collect()
    };
    let own_order = OrientedEntity::as_on_the_reference_cell(cell.cell, entity);
    let own_weights = weights_in(&own_order);

    for symmetry in cell.cell.shape_of(entity)?.symmetry_generators() {
        let corners = symmetry.vertices.iter().map(|&position| own_order.corners[position]).collect();
        let order = OrientedEntity { corners, ..own_order.clone() };
        let span = FieldSpan::of(cell.cell, None, &weights_in(&order));
        let new_coordinates = Chart::reordering(&symmetry.vertices, entity.dimension);
        let is_lost = |weight: &VectorField| !span.contains(&weight.map(|part| part.trace(&new_coordinates).into()));
        if let Some(position) = own_weights.iter().position(is_lost) {
            return Some(Asymmetry::OfAMoment { unknown: moments[position], order });
        }
    }
    None
}

/// The moment is the mean of `(v, div v) . weight`. The weight is in the coordinates of the entity.
fn weight_in_space(moment: &VectorUnknown, on: &OrientedEntity, cell: &AffineCell) -> VectorField {
    let dimension = cell.cell.dimension();
    let unit = |axis: usize| (0..=dimension).map(|other| Number::int((other == axis).into())).collect();
    let mut weight = vec![Polynomial::zero(); dimension + 1];
    for (part, factor) in &moment.terms {
        let direction: Vec<Number> = match *part {
            Part::Component(axis) | Part::ReferenceComponent(axis) => unit(axis),
            Part::Normal => cell.normal(on),
            Part::Tangent(local_axis) => cell.tangent(on, local_axis),
            Part::Divergence | Part::Outflow => unit(dimension),
        };
        for (component, step) in weight.iter_mut().zip(&direction) {
            component.add_scaled(step, factor);
        }
    }
    weight.into_iter().collect()
}
