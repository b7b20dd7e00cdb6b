//! What is compared on a shared side: which quantity, and its function there.

use crate::algebra::{Number, Polynomial};
use crate::cell::{Cell, Chart, Entity};
use crate::element::{Function, Stretch};
use serde::Serialize;
use std::ops::Sub;

/// What jumps across a side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub enum JumpQuantity {
    /// The function itself.
    #[serde(rename = "value")]
    Value,
    /// Its derivative along the unit normal that points out of the first cell. On a line it is the slope along x.
    #[serde(rename = "dn")]
    NormalDerivative,
}

/// A function in a side's own coordinates. It is one polynomial, or one for each half of an edge that a split cuts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SideFunction(Vec<Polynomial>);

impl SideFunction {
    pub fn zero() -> Self {
        Polynomial::zero().into()
    }

    /// The trace on a facet, in the chart that takes the facet's vertices in the order of `corners`.
    pub fn trace_of(function: &Function, cell: Cell, facet: Entity, corners: &[usize]) -> Self {
        if function.split().is_none() {
            let places: Vec<[i8; 3]> = corners.iter().map(|&corner| cell.vertices()[corner]).collect();
            return function.trace(&Chart::through(&places, facet.dimension, cell.dimension())).into();
        }
        if facet.dimension == 0 {
            return function.values_at(cell, &cell.exact_vertex(corners[0])).swap_remove(0).into();
        }
        let trace = Self::in_parts(function.along(cell, facet).into_iter().map(|stretch| stretch.polynomial).collect());
        if corners == cell.corners(facet) { trace } else { trace.reversed() }
    }

    fn in_parts(mut parts: Vec<Polynomial>) -> Self {
        parts.dedup();
        Self(parts)
    }

    /// The one polynomial, or that of each half.
    pub fn parts(&self) -> &[Polynomial] {
        &self.0
    }

    /// `None` if it is in two stretches.
    pub fn whole(&self) -> Option<&Polynomial> {
        (self.0.len() == 1).then(|| &self.0[0])
    }

    /// The polynomial of the first half or of the second.
    pub fn on_half(&self, half: usize) -> &Polynomial {
        self.whole().unwrap_or_else(|| &self.0[half])
    }

    pub fn stretches(&self) -> Vec<Stretch> {
        let count = self.0.len() as i64;
        let stretch = |(part, polynomial): (i64, &Polynomial)| Stretch {
            from: Number::ratio(part, count),
            to: Number::ratio(part + 1, count),
            polynomial: polynomial.clone(),
        };
        (0..).zip(&self.0).map(stretch).collect()
    }

    pub fn map(&self, change: impl Fn(&Polynomial) -> Polynomial) -> Self {
        Self::in_parts(self.0.iter().map(change).collect())
    }

    /// The same function on an edge, seen from its other end.
    pub fn reversed(&self) -> Self {
        let from_the_other_end = [&Polynomial::one() - &Polynomial::variable(0)];
        Self(self.0.iter().rev().map(|part| part.compose(&from_the_other_end)).collect())
    }
}

impl From<Polynomial> for SideFunction {
    fn from(polynomial: Polynomial) -> Self {
        Self(vec![polynomial])
    }
}

impl Sub for &SideFunction {
    type Output = SideFunction;
    fn sub(self, other: &SideFunction) -> SideFunction {
        let count = self.0.len().max(other.0.len());
        SideFunction::in_parts((0..count).map(|half| self.on_half(half) - other.on_half(half)).collect())
    }
}
