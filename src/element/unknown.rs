//! Unknowns: linear functionals. Each is an operator, taken on a support, and belongs to an entity of the cell.

use super::function::Function;
use super::notation::Notation;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::phrases::tuple;
use crate::cell::{Cell, Chart, Entity, Point, Symmetry, to_point};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unknown {
    pub name: String,
    /// The vertex, edge, face or interior through which neighbours share it.
    pub entity: Entity,
    operator: Operator,
    support: Support,
    /// The node, or the point where a moment's weight peaks, in our coordinates.
    anchor: Vec<Number>,
}

/// What an unknown takes of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Operator {
    Value,
}

impl Operator {
    fn of(self, function: &Function) -> &Polynomial {
        match self {
            Self::Value => function.polynomial(),
        }
    }
}

/// Where an unknown takes it.
#[derive(Clone, Debug, PartialEq)]
enum Support {
    /// At the anchor.
    Point,
    /// As a mean over the entity, weighted by the Bernstein polynomial of this degree and index.
    WeightedMean { degree: u32, index: Monomial },
}

/// What two cells must agree on for their unknowns to be one: the kind, and the place among the shared vertices.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Identity {
    operator: Operator,
    moment_degree: Option<u32>,
    /// For each vertex asked about: its weight at the anchor, if it is a corner of the entity.
    weights: Vec<Option<Number>>,
}

impl Identity {
    /// The same, seen from the same vertices in another order.
    pub fn reordered(&self, order: &[usize]) -> Self {
        Self { weights: order.iter().map(|&position| self.weights[position].clone()).collect(), ..*self }
    }
}

impl Unknown {
    /// The value at a point; `None` if that is outside the cell.
    pub fn node(cell: Cell, point: Vec<Number>) -> Option<Self> {
        let entity = cell.locate(&point)?;
        Some(Self { name: String::new(), entity, operator: Operator::Value, support: Support::Point, anchor: point })
    }

    /// The weighted means over an entity, one for each Bernstein polynomial of the degree.
    pub fn moments(cell: Cell, entity: Entity, degree: u32) -> Vec<Self> {
        let Some(shape) = cell.shape_of(entity) else { return Vec::new() };
        let chart = Chart::of(cell, entity);
        let moment = |index: Monomial| Self {
            name: String::new(),
            entity,
            operator: Operator::Value,
            support: Support::WeightedMean { degree, index },
            anchor: chart.point(&chart.bernstein_peak(&index, degree)),
        };
        shape.monomials(degree).into_iter().map(moment).collect()
    }

    /// The point, if this is a node.
    pub fn point(&self) -> Option<&[Number]> {
        (self.support == Support::Point).then_some(&self.anchor)
    }

    pub fn moment_degree(&self) -> Option<u32> {
        match self.support {
            Support::Point => None,
            Support::WeightedMean { degree, .. } => Some(degree),
        }
    }

    /// The node, or the point where a moment's weight peaks.
    pub fn anchor(&self) -> &[Number] {
        &self.anchor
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
        if self.support == Support::Point { "node" } else { "moment" }
    }

    /// The node's coordinates, or the moment's entity and weight.
    pub fn place(&self, notation: &Notation) -> String {
        let (degree, index) = match &self.support {
            Support::Point => return tuple(notation.spoken_point(&self.anchor)),
            Support::WeightedMean { degree, index } => (degree, index),
        };
        let entity = notation.cell.describe(self.entity);
        if *degree == 0 {
            return format!("mean on {entity}");
        }
        let weight = Chart::of(notation.cell, self.entity).bernstein(index, *degree);
        format!("mean on {entity}, weight {}", weight.display(Chart::names(self.entity.dimension)))
    }

    /// The unknown's value for a function: a constant, or a polynomial in the function's parameters.
    pub fn measure(&self, cell: Cell, function: &Function) -> Polynomial {
        let quantity = self.operator.of(function);
        match &self.support {
            Support::Point => quantity.at(&self.anchor),
            Support::WeightedMean { degree, index } => {
                let chart = Chart::of(cell, self.entity);
                chart.weighted_mean(&chart.trace(quantity), index, *degree)
            }
        }
    }

    /// The unknown as a weighted sum of values, which applies it to data in floating point.
    /// A moment takes `rule`: points in its entity's chart, with weights of sum 1.
    pub fn stencil(&self, cell: Cell, rule: &[(Point, f64)]) -> Vec<(Point, f64)> {
        // A stencil of values serves no other operator.
        let Operator::Value = self.operator;
        let (degree, index) = match &self.support {
            Support::Point => return vec![(self.position(), 1.0)],
            Support::WeightedMean { degree, index } => (degree, index),
        };
        let chart = Chart::of(cell, self.entity);
        let weight = chart.float_bernstein(index, *degree);
        let mut stencil = Vec::with_capacity(rule.len());
        for &(local, share) in rule {
            let point = to_point(&chart.point(&local.map(Number::from_f64)));
            stencil.push((point, share * weight(local)));
        }
        stencil
    }

    /// How it looks from these vertices of the cell, in this order; `None` unless they span its entity.
    pub fn identity(&self, cell: Cell, vertices: &[usize]) -> Option<Identity> {
        let corners = cell.corners(self.entity);
        if !corners.iter().all(|corner| vertices.contains(corner)) {
            return None;
        }
        let at_anchor = cell.vertex_weights(&self.anchor);
        let weight = |vertex: &usize| corners.contains(vertex).then(|| at_anchor[*vertex].clone());
        Some(Identity {
            operator: self.operator,
            moment_degree: self.moment_degree(),
            weights: vertices.iter().map(weight).collect(),
        })
    }

    /// Which of `unknowns` this one becomes under a symmetry.
    pub fn image_among(&self, symmetry: &Symmetry, unknowns: &[Self]) -> Option<usize> {
        let entity = symmetry.entity(self.entity);
        let anchor = symmetry.point(&self.anchor);
        let is_of_this_kind =
            |other: &Self| other.operator == self.operator && other.moment_degree() == self.moment_degree();
        unknowns.iter().position(|other| other.entity == entity && other.anchor == anchor && is_of_this_kind(other))
    }

    /// Sorts by entity and, on an edge, from its first vertex.
    pub fn order(&self, cell: Cell) -> (Entity, Number) {
        let along_the_edge = match cell.corners(self.entity) {
            &[_, end] => cell.vertex_weights(&self.anchor).swap_remove(end),
            _ => Number::zero(),
        };
        (self.entity, along_the_edge)
    }
}

/// The value of every unknown for one function without parameters.
///
/// It gives what `measure` gives, faster: all nodes are evaluated together, and each entity's trace is taken once.
pub(super) fn measure_all(cell: Cell, unknowns: &[Unknown], function: &Function) -> Vec<Number> {
    let nodes: Vec<&[Number]> = unknowns.iter().filter_map(Unknown::point).collect();
    let mut at_nodes = Operator::Value.of(function).values_at(&nodes).into_iter();
    let mut traces = BTreeMap::new();
    let mut values = Vec::with_capacity(unknowns.len());
    for unknown in unknowns {
        match (unknown.operator, &unknown.support) {
            (Operator::Value, Support::Point) => values.extend(at_nodes.next()),
            (Operator::Value, Support::WeightedMean { degree, index }) => {
                let (chart, trace) =
                    traces.entry(unknown.entity).or_insert_with(|| chart_and_trace(cell, unknown.entity, function));
                values.push(chart.weighted_mean(trace, index, *degree).value());
            }
        }
    }
    values
}

fn chart_and_trace(cell: Cell, entity: Entity, function: &Function) -> (Chart, Polynomial) {
    let chart = Chart::of(cell, entity);
    let trace = function.trace(&chart);
    (chart, trace)
}
