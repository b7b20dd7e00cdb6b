//! The unknowns of a vector element. Each takes parts of a field, at a node or as a weighted mean over an entity:
//!
//! ```text
//! l(v) = mean of (sum over its terms of weight * part(v))
//! ```

use super::mapping::Mapping;
use super::orientation::{Orientation, OrientedEntity};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::choices::named_variants;
use crate::cell::{Cell, Entity};

/// One number that is taken of a field `v` in space. None needs a square root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Part {
    /// Along an axis of space.
    Component(usize),
    /// `v . n` times the measure of the facet, so that its mean is the flux.
    Normal,
    /// `v . dx/du`, for one coordinate u of the entity. Its mean along an edge is the circulation.
    Tangent(usize),
    /// A component of the field `V` on our reference cell, which the mapping takes to `v`.
    ReferenceComponent(usize),
    /// `div v`
    Divergence,
    /// `div v` times `det J` and the measure of the reference cell, so that its mean is the integral of `div v`.
    Outflow,
}

impl Part {
    /// Whether it is the same on every cell as on the reference cell.
    pub fn is_kept_by(self, mapping: Mapping) -> bool {
        match self {
            Self::Component(_) => mapping == Mapping::Identity,
            Self::Normal | Self::Outflow => mapping == Mapping::Contravariant,
            Self::Tangent(_) => mapping == Mapping::Covariant,
            Self::ReferenceComponent(_) => true,
            Self::Divergence => false,
        }
    }

    pub fn quantity(self) -> Quantity {
        match self {
            Self::Component(_) | Self::ReferenceComponent(_) => Quantity::Value,
            Self::Normal => Quantity::Normal,
            Self::Tangent(_) => Quantity::Tangent,
            Self::Divergence | Self::Outflow => Quantity::Divergence,
        }
    }
}

/// What a file asks for under `of` or `unknowns`. It has one part or several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Value,
    Normal,
    Tangent,
    Divergence,
}

named_variants!(Quantity, "quantity of a vector", {
    Value => "value", Normal => "normal", Tangent => "tangent", Divergence => "divergence",
});

impl Quantity {
    /// Its parts at a node on an entity of this dimension.
    pub fn parts_at_a_node(self, cell: Cell, entity_dimension: usize) -> Vec<Part> {
        match self {
            Self::Value => (0..cell.dimension()).map(Part::Component).collect(),
            Self::Normal => vec![Part::Normal],
            Self::Tangent => (0..entity_dimension).map(Part::Tangent).collect(),
            Self::Divergence => vec![Part::Divergence],
        }
    }

    /// Its parts in a moment. No neighbour shares the interior, so there it takes what the mapping keeps.
    pub fn parts_in_a_moment(self, cell: Cell, entity_dimension: usize) -> Vec<Part> {
        let is_inside = entity_dimension == cell.dimension();
        match self {
            Self::Value if is_inside => (0..cell.dimension()).map(Part::ReferenceComponent).collect(),
            Self::Divergence if is_inside => vec![Part::Outflow],
            _ => self.parts_at_a_node(cell, entity_dimension),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct VectorUnknown {
    pub name: String,
    /// The vertex, edge, face or interior through which neighbours share it.
    pub entity: Entity,
    /// In the coordinates of the entity; `None` for a moment.
    pub node: Option<Vec<Number>>,
    /// Each part with its weight, in the coordinates of the entity. A node has one, with the weight 1.
    pub terms: Vec<(Part, Polynomial)>,
}

impl VectorUnknown {
    pub fn at_a_node(entity: Entity, local: Vec<Number>, part: Part) -> Self {
        Self { name: String::new(), entity, node: Some(local), terms: vec![(part, Polynomial::one())] }
    }

    /// `weight` has a component for each of the parts, and is not zero.
    pub fn moment(entity: Entity, parts: &[Part], weight: &[Polynomial]) -> Self {
        let terms = parts.iter().copied().zip(weight.iter().cloned()).filter(|(_, weight)| !weight.is_zero());
        Self { name: String::new(), entity, node: None, terms: terms.collect() }
    }

    pub fn quantity(&self) -> Quantity {
        self.terms[0].0.quantity()
    }

    /// Whether it gives a field on any cell the value that it gives that field's original on the reference cell.
    pub fn is_kept_by(&self, mapping: Mapping) -> bool {
        self.terms.iter().all(|(part, _)| part.is_kept_by(mapping))
    }

    /// The highest total degree of its weights.
    pub fn weight_degree(&self) -> u32 {
        self.terms.iter().map(|(_, weight)| weight.degree()).max().unwrap_or(0)
    }

    /// Its entity, as a cell with this orientation takes it.
    pub fn on(&self, cell: Cell, orientation: &Orientation) -> OrientedEntity {
        orientation.of(cell, self.entity)
    }

    /// The node, or the centre of a moment's entity, in our coordinates.
    pub fn anchor(&self, cell: Cell) -> Vec<Number> {
        let chart = OrientedEntity::as_on_the_reference_cell(cell, self.entity).chart();
        match &self.node {
            Some(local) => chart.point(local),
            None => chart.point(&chart.bernstein_peak(&Monomial::ONE, 0)),
        }
    }
}
