//! The parts of a field on a facet.

use crate::algebra::{Number, Polynomial};
use crate::analysis::jump::SideFunction;
use crate::base::choices::named_variants;
use crate::cell::Chart;
use crate::element::vector::{AffineCell, Mapping, OrientedEntity, VectorField};

/// What may jump across a facet. It displays as its lower-case name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldPart {
    /// `v . n`, times the measure of the facet, so that its mean is the flux.
    Normal,
    /// `v . dx/dt`, and on a face `v . dx/ds` before it.
    Tangential,
    /// Each component.
    Whole,
}

named_variants!(FieldPart, "part of a field", { Normal => "normal", Tangential => "tangential", Whole => "whole" });

/// A space to which the fields of a mesh may conform. It displays as `H1`, `H(div)` or `H(curl)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SobolevSpace {
    /// Nothing jumps. It lies in both of the others.
    H1,
    /// The normal part does not jump.
    HDiv,
    /// The tangential part does not jump.
    HCurl,
}

named_variants!(SobolevSpace, "space", { H1 => "H1", HDiv => "H(div)", HCurl => "H(curl)" });

impl FieldPart {
    /// The part that a mapping keeps, and so is meant to be continuous.
    pub(crate) fn kept_by(mapping: Mapping) -> Self {
        match mapping {
            Mapping::Identity => Self::Whole,
            Mapping::Contravariant => Self::Normal,
            Mapping::Covariant => Self::Tangential,
        }
    }

    /// The space of the fields in which it does not jump.
    pub(crate) fn space(self) -> SobolevSpace {
        match self {
            Self::Normal => SobolevSpace::HDiv,
            Self::Tangential => SobolevSpace::HCurl,
            Self::Whole => SobolevSpace::H1,
        }
    }
}

/// A facet of a cell in space, with its coordinates and its directions.
pub(in crate::analysis::vector) struct FacetFrame {
    pub facet: OrientedEntity,
    normal: Vec<Number>,
    tangents: Vec<Vec<Number>>,
}

impl FacetFrame {
    pub fn new(cell: &AffineCell, facet: OrientedEntity) -> Self {
        let tangents = (0..facet.entity.dimension).map(|axis| cell.tangent(&facet, axis)).collect();
        Self { normal: cell.normal(&facet), tangents, facet }
    }

    /// Each component of a field, on the facet.
    pub fn trace(&self, field: &VectorField) -> Vec<SideFunction> {
        let OrientedEntity { cell, entity, corners } = &self.facet;
        field.components.iter().map(|component| SideFunction::trace_of(component, *cell, *entity, corners)).collect()
    }

    /// One part of such a trace.
    pub fn part_of(&self, trace: &[SideFunction], part: FieldPart) -> Vec<SideFunction> {
        match part {
            FieldPart::Normal => vec![along(&self.normal, trace)],
            FieldPart::Tangential => self.tangents.iter().map(|tangent| along(tangent, trace)).collect(),
            FieldPart::Whole => trace.to_vec(),
        }
    }

    pub fn mean(&self, function: &SideFunction) -> Number {
        match function.whole() {
            Some(polynomial) => Chart::of(self.facet.cell, self.facet.entity).mean(polynomial).value(),
            None => function.stretches().iter().map(|stretch| stretch.moment(&Polynomial::one())).sum(),
        }
    }
}

fn along(direction: &[Number], trace: &[SideFunction]) -> SideFunction {
    let mut sum = SideFunction::zero();
    for (component, step) in trace.iter().zip(direction) {
        sum = &sum - &component.map(|polynomial| polynomial.scaled(&-step));
    }
    sum
}
