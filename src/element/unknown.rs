//! Unknowns: linear functionals, each tied to an entity of the cell.

use super::notation::Notation;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::words::tuple;
use crate::cell::{Cell, Chart, Entity, Point, Symmetry, to_point};

#[derive(Clone, Debug)]
pub(crate) struct Unknown {
    pub name: String,
    pub entity: Entity,
    /// The node, or the point where a moment's weight peaks, in the cell's coordinates.
    anchor: Vec<Number>,
    moment: Option<Moment>,
}

#[derive(Clone, Debug)]
struct Moment {
    degree: u32,
    /// Which Bernstein polynomial of the entity's chart is the weight.
    index: Monomial,
}

/// What two cells must agree on for their unknowns to be one: the kind, and the place among shared vertices.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Identity {
    moment_degree: Option<u32>,
    /// For each vertex asked about: its weight at the anchor, if it is a corner of the entity.
    weights: Vec<Option<Number>>,
}

impl Identity {
    pub fn reordered(&self, order: &[usize]) -> Self {
        Self {
            moment_degree: self.moment_degree,
            weights: order.iter().map(|&position| self.weights[position].clone()).collect(),
        }
    }
}

impl Unknown {
    /// The value at a point; `None` if that is outside the cell.
    pub fn node(cell: Cell, point: Vec<Number>) -> Option<Self> {
        Some(Self { name: String::new(), entity: cell.locate(&point)?, anchor: point, moment: None })
    }

    /// The weighted means over an entity, one for each Bernstein polynomial of the degree.
    pub fn moments(cell: Cell, entity: Entity, degree: u32) -> Vec<Self> {
        let chart = Chart::of(cell, entity);
        let moment = |index: Monomial| Self {
            name: String::new(),
            entity,
            anchor: chart.point(&chart.bernstein_peak(&index, degree)),
            moment: Some(Moment { degree, index }),
        };
        cell.shape_of(entity).map_or(Vec::new(), |shape| shape.monomials(degree).into_iter().map(moment).collect())
    }

    /// The point, if this is a point value.
    pub fn point(&self) -> Option<&[Number]> {
        self.moment.is_none().then_some(&self.anchor)
    }

    pub fn moment_degree(&self) -> Option<u32> {
        self.moment.as_ref().map(|moment| moment.degree)
    }

    /// Where to draw it.
    pub fn position(&self) -> Point {
        to_point(&self.anchor)
    }

    /// The same in the author's coordinates.
    pub fn position_in(&self, notation: &Notation) -> Point {
        to_point(&notation.point(&self.anchor))
    }

    pub fn noun(&self) -> &'static str {
        if self.moment.is_some() { "moment" } else { "node" }
    }

    /// The node's coordinates, or the moment's entity and weight.
    pub fn place(&self, notation: &Notation) -> String {
        let cell = notation.cell;
        match &self.moment {
            None => tuple(notation.spoken_point(&self.anchor)),
            Some(Moment { degree: 0, .. }) => format!("mean on {}", cell.describe(self.entity)),
            Some(moment) => format!(
                "mean on {}, weight {}",
                cell.describe(self.entity),
                Chart::of(cell, self.entity)
                    .bernstein(&moment.index, moment.degree)
                    .display(Chart::names(self.entity.dimension))
            ),
        }
    }

    /// The functional of a polynomial in the coordinates: a polynomial in its parameters.
    pub fn measure(&self, cell: Cell, polynomial: &Polynomial) -> Polynomial {
        match &self.moment {
            None => polynomial.at(&self.anchor),
            Some(moment) => {
                let chart = Chart::of(cell, self.entity);
                chart.weighted_mean(&chart.trace(polynomial), &moment.index, moment.degree)
            }
        }
    }

    /// The functional as a weighted sum of values. A moment takes `rule`: points in its entity's chart, with weights of sum 1.
    pub fn stencil(&self, cell: Cell, rule: &[(Point, f64)]) -> Vec<(Point, f64)> {
        let Some(moment) = &self.moment else { return vec![(self.position(), 1.0)] };
        let chart = Chart::of(cell, self.entity);
        let weight = chart.float_bernstein(&moment.index, moment.degree);
        let term = |(local, share): (Point, f64)| {
            (to_point(&chart.point(&local.map(Number::from_f64))), share * weight(local))
        };
        rule.iter().copied().map(term).collect()
    }

    /// How it looks from these vertices of the cell, in this order; `None` unless they span its entity.
    pub fn identity(&self, cell: Cell, vertices: &[usize]) -> Option<Identity> {
        let (corners, weights) = (cell.corners(self.entity), cell.vertex_weights(&self.anchor));
        corners.iter().all(|corner| vertices.contains(corner)).then(|| Identity {
            moment_degree: self.moment_degree(),
            weights: vertices.iter().map(|vertex| corners.contains(vertex).then(|| weights[*vertex].clone())).collect(),
        })
    }

    /// Which of `unknowns` this one becomes under a symmetry.
    pub fn image_among(&self, symmetry: &Symmetry, unknowns: &[Self]) -> Option<usize> {
        let (entity, anchor) = (symmetry.entity(self.entity), symmetry.point(&self.anchor));
        unknowns.iter().position(|other| {
            other.entity == entity && other.anchor == anchor && other.moment_degree() == self.moment_degree()
        })
    }

    /// Sorts by entity and, on an edge, from its first vertex.
    pub fn order(&self, cell: Cell) -> (Entity, Number) {
        let along = (self.entity.dimension == 1)
            .then(|| cell.vertex_weights(&self.anchor).swap_remove(cell.corners(self.entity)[1]));
        (self.entity, along.unwrap_or_else(Number::zero))
    }
}

/// Every functional of one polynomial without parameters.
pub(super) fn measure_all(cell: Cell, unknowns: &[Unknown], polynomial: &Polynomial) -> Vec<Number> {
    let points: Vec<&[Number]> = unknowns.iter().filter_map(Unknown::point).collect();
    let mut values = polynomial.values_at(&points).into_iter();
    let mut traces = std::collections::BTreeMap::new();
    let measure = |unknown: &Unknown| {
        let Some(Moment { degree, index }) = &unknown.moment else { return values.next().unwrap_or_else(Number::zero) };
        let (chart, trace) = traces.entry(unknown.entity).or_insert_with(|| {
            let chart = Chart::of(cell, unknown.entity);
            let trace = chart.trace(polynomial);
            (chart, trace)
        });
        chart.weighted_mean(trace, index, *degree).value()
    };
    unknowns.iter().map(measure).collect()
}
