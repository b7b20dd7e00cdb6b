//! The `[[constraint]]` tables of a vector element.

use super::moments::{Readers, Subject};
use crate::base::document::Table;
use crate::base::error::Result;
use crate::base::limits;
use crate::element::constraint::orthogonal_weights;
use crate::element::file::keys::TOP_KEYS;
use crate::element::file::weights::Weights;
use crate::element::split::Split;
use crate::element::vector::pieces::DivergenceConstraint;
use crate::element::vector::weights::for_each_part;
use crate::element::vector::{AffineCell, Mapping, Quantity, VectorDefinition, VectorField};

/// Adds the moments that must vanish to the definition, or cuts its space down at once.
pub(super) fn apply(table: &Table<'_>, definition: &mut VectorDefinition, readers: &mut Readers<'_>) -> Result<()> {
    table.allow(&["on", "of", "degree", "weights", "smoothness"], TOP_KEYS)?;
    let subject = Subject::of(definition, table)?;
    let demand = Weights::on_any_entity(table)?;
    if let (Weights::OfDegree(degree), Some(split)) = (&demand, definition.split)
        && (subject.is_the_interior() || split == Split::Midpoints)
    {
        return apply_on_pieces(table, subject, *degree, split, definition);
    }
    if let Some(smoothness) = table.get("smoothness") {
        return Err(smoothness.error("here `smoothness` is for the `degree` of the divergence on a split cell"));
    }
    let weights = match demand {
        Weights::Written(items) => subject.written_weights(&items, readers)?,
        Weights::OfDegree(degree) => {
            let highest = definition.space.iter().map(VectorField::total_degree).max().unwrap_or(0);
            let too_high = orthogonal_weights(subject.cell, subject.first_entity(), degree + 1, highest);
            for_each_part(&too_high, subject.part_count())
        }
    };
    let moments = subject.moments(weights, definition);
    definition.constraints.extend(moments);
    if definition.constraints.len() > limits::ELEMENT_UNKNOWNS {
        return Err(table.error("the constraints come to more than the limit of 1,000 moments"));
    }
    Ok(())
}

fn apply_on_pieces(
    table: &Table<'_>,
    subject: Subject,
    degree: u32,
    split: Split,
    definition: &mut VectorDefinition,
) -> Result<()> {
    if !subject.is_the_interior() || subject.quantity != Quantity::Divergence {
        return Err(table.error("this trace is in pieces, and has no one `degree`").hint("give `weights`"));
    }
    if definition.mapping != Mapping::Contravariant {
        let error = table.error("only the contravariant map keeps the degree of the divergence on each piece");
        return Err(error.hint("write mapping = \"contravariant\""));
    }
    let smoothness = table.get("smoothness");
    if let Some(value) = smoothness
        && value.whole_number()? != 0
    {
        return Err(value.error("`smoothness` is 0 for a continuous divergence; otherwise leave it out"));
    }
    let constraint = DivergenceConstraint { degree, is_continuous: smoothness.is_some() };
    definition.space = constraint.cut_down(&definition.space, &AffineCell::of_the_author(&definition.notation), split);
    Ok(())
}
