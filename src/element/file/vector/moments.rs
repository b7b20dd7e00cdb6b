//! What a `[[moment]]` or a `[[constraint]]` of a vector element takes, and against which weights.

use super::fields::FieldReader;
use crate::base::document::{Table, Value};
use crate::base::error::{Error, Result, refuse};
use crate::cell::{Cell, Chart, Entity};
use crate::element::file::keys::admit_count;
use crate::element::file::moments::entity_dimension;
use crate::element::file::weights::Weights;
use crate::element::vector::weights::{Weight, bernstein, for_each_part, moments};
use crate::element::vector::{FieldSpan, Mapping, Quantity, VectorDefinition, VectorUnknown};

/// A reader of weights for each dimension of an entity, from the edges up to the interior. One is an error if a helper
/// has taken the name of its coordinate.
pub(super) type Readers<'a> = Vec<Result<FieldReader<'a>>>;

/// The keys `on` and `of`.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub cell: Cell,
    pub entity_dimension: usize,
    pub quantity: Quantity,
}

impl Subject {
    pub fn of(definition: &VectorDefinition, table: &Table<'_>) -> Result<Self> {
        let cell = definition.cell;
        let entity_dimension = entity_dimension(cell, table)?;
        let Some(of) = table.get("of") else { return Ok(Self { cell, entity_dimension, quantity: Quantity::Value }) };
        let quantity = of.choice()?;
        admit_quantity(cell, quantity, entity_dimension).map_err(|error| of.blame(error))?;
        if quantity == Quantity::Divergence && definition.mapping == Mapping::Covariant {
            return Err(of.error("a covariant element has a curl, and no moment of its divergence"));
        }
        Ok(Self { cell, entity_dimension, quantity })
    }

    pub fn is_the_interior(self) -> bool {
        self.entity_dimension == self.cell.dimension()
    }

    pub fn first_entity(self) -> Entity {
        Entity { dimension: self.entity_dimension, index: 0 }
    }

    pub fn part_count(self) -> usize {
        self.quantity.parts_in_a_moment(self.cell, self.entity_dimension).len()
    }

    /// The moments on every entity. Inside, the weights' components are those of the author's cell.
    pub fn moments(self, mut weights: Vec<Weight>, definition: &VectorDefinition) -> Vec<VectorUnknown> {
        if self.is_the_interior() && self.quantity == Quantity::Value {
            weights = weights.iter().map(|weight| definition.our_interior_weight(weight)).collect();
        }
        moments(self.cell, self.entity_dimension, self.quantity, &weights)
    }

    /// The items of `weights`, in the coordinates of the entity.
    pub fn written_weights(self, items: &[Value<'_>], readers: &mut Readers<'_>) -> Result<Vec<Weight>> {
        let reader = match &mut readers[self.entity_dimension - 1] {
            Ok(reader) => reader,
            Err(error) => return Err(items[0].blame(error.clone())),
        };
        let interior = Chart::of(self.cell, self.cell.interior());
        let mut span = FieldSpan::empty(self.cell, None);
        let mut weights = Vec::new();
        for &item in items {
            for field in reader.fields(item, self.part_count())? {
                if field.is_zero() {
                    return Err(item.error("this weight is zero"));
                }
                if !span.insert(&field) {
                    return Err(item.error("this weight is a combination of those before it"));
                }
                let mut weight = field.polynomials();
                if self.is_the_interior() {
                    weight = weight.iter().map(|component| interior.trace(component)).collect();
                }
                weights.push(weight);
            }
        }
        Ok(weights)
    }
}

/// The moments of one table, entity by entity.
pub(super) fn moments_of(
    table: &Table<'_>,
    definition: &VectorDefinition,
    readers: &mut Readers<'_>,
) -> Result<Vec<VectorUnknown>> {
    let subject = Subject::of(definition, table)?;
    let entity_count = subject.cell.entities(subject.entity_dimension).count();
    let admit = |per_entity: usize| admit_count(table, definition.unknowns.len() + entity_count * per_entity);
    let weights = match Weights::on_any_entity(table)? {
        Weights::Written(items) => subject.written_weights(&items, readers)?,
        Weights::OfDegree(degree) => {
            let shape = subject.cell.shape_of(subject.first_entity()).unwrap_or(subject.cell);
            admit(shape.monomial_count(degree) * subject.part_count())?;
            for_each_part(&bernstein(shape, degree), subject.part_count())
        }
    };
    admit(weights.len())?;
    Ok(subject.moments(weights, definition))
}

/// Refuses a quantity that an entity of this dimension does not have.
pub(super) fn admit_quantity(cell: Cell, quantity: Quantity, entity_dimension: usize) -> Result<()> {
    let facet = cell.noun(cell.dimension() - 1);
    match quantity {
        Quantity::Normal if entity_dimension + 1 != cell.dimension() => {
            refuse!("on {}, `normal` is taken inside each {facet}", cell.with_article())
        }
        Quantity::Tangent if entity_dimension == 0 || entity_dimension == cell.dimension() => {
            let error = Error::new("`tangent` is taken inside an edge or a face");
            Err(error.hint("at a vertex and in the interior, take the `value`"))
        }
        _ => Ok(()),
    }
}
