//! Unknowns: linear functionals. Each is an operator, taken on a support, and belongs to an entity of the cell.

use super::function::Function;
use super::notation::{Notation, unit_coordinate};
use super::operator::Operator;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::phrases::tuple;
use crate::cell::{Cell, Chart, Entity, Point, Symmetry, to_point};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unknown {
    pub name: String,
    /// The vertex, edge, face or interior on which it lies. Neighbours share it there, unless the element is discontinuous.
    pub entity: Entity,
    pub operator: Operator,
    support: Support,
    /// The node, or the point where a moment's weight peaks, in our coordinates.
    anchor: Vec<Number>,
}

/// Where an unknown takes the value or the derivative.
#[derive(Clone, Debug, PartialEq)]
enum Support {
    /// At the anchor.
    Point,
    /// As a mean over the entity, weighted by the Bernstein polynomial of this degree and index.
    WeightedMean { degree: u32, index: Monomial },
    /// As a mean over the entity, with the author's own weight, in the entity's chart.
    OwnWeight(Polynomial),
}

/// What two cells must agree on for their unknowns to be one: the kind, and the place among the shared vertices.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Identity {
    operator: Operator,
    moment_degree: Option<u32>,
    /// Both cells take it in one direction of the edge. The weight 1 is that of any mean, and is left out.
    own_weight: Option<Polynomial>,
    /// For each vertex asked about: its weight at the anchor, if it is a corner of the entity.
    weights: Vec<Option<Number>>,
}

impl Identity {
    /// The same, seen from the same vertices in another order.
    pub fn reordered(&self, order: &[usize]) -> Self {
        let weights = order.iter().map(|&position| self.weights[position].clone()).collect();
        Self { weights, own_weight: self.own_weight.clone(), ..*self }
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

    /// The mean over an edge, a face or the interior, against a weight in the entity's chart.
    pub fn weighted_mean(cell: Cell, entity: Entity, weight: Polynomial) -> Self {
        let chart = Chart::of(cell, entity);
        let anchor = chart.point(&chart.bernstein_peak(&Monomial::ONE, 0));
        Self { name: String::new(), entity, operator: Operator::Value, support: Support::OwnWeight(weight), anchor }
    }

    /// The same support for another operator.
    pub fn of(self, operator: Operator) -> Self {
        Self { operator, ..self }
    }

    /// The point, if this is the value at a node.
    pub fn point(&self) -> Option<&[Number]> {
        self.site().filter(|_| self.operator == Operator::Value)
    }

    /// The point, if this is the value or a derivative at a node.
    pub fn site(&self) -> Option<&[Number]> {
        (self.support == Support::Point).then_some(&self.anchor)
    }

    /// The degree of a moment's weight.
    pub fn moment_degree(&self) -> Option<u32> {
        match &self.support {
            Support::Point => None,
            Support::WeightedMean { degree, .. } => Some(*degree),
            Support::OwnWeight(weight) => Some(weight.degree()),
        }
    }

    /// The weight, if the author wrote it.
    pub fn own_weight(&self) -> Option<&Polynomial> {
        match &self.support {
            Support::OwnWeight(weight) => Some(weight),
            Support::Point | Support::WeightedMean { .. } => None,
        }
    }

    /// Whether it changes with the direction of its edge, as a normal does, and a weight may.
    pub fn has_a_direction(&self) -> bool {
        self.operator == Operator::Dn || (self.own_weight().is_some() && self.entity.dimension == 1)
    }

    /// With its weight taken from the other end of its edge. The normal is left to the caller.
    pub fn with_reversed_weight(&self) -> Self {
        let Some(weight) = self.own_weight() else { return self.clone() };
        self.with_weight(Chart::reordering(&[1, 0], 1).trace(weight))
    }

    /// The same moment against another weight.
    pub fn with_weight(&self, weight: Polynomial) -> Self {
        Self { support: Support::OwnWeight(weight), ..self.clone() }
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
        match (&self.support, self.operator) {
            (Support::Point, Operator::Value) => "node",
            (Support::Point, _) => "unknown",
            _ => "moment",
        }
    }

    /// The node's coordinates, or the moment's entity and weight. A derivative is named too.
    pub fn place(&self, notation: &Notation) -> String {
        let is_a_value = self.operator == Operator::Value;
        let Some(weight) = self.weight(notation.cell) else {
            let point = tuple(notation.spoken_point(&self.anchor));
            return if is_a_value { point } else { format!("{} at {point}", self.operator) };
        };
        let mean = if is_a_value { "mean".to_owned() } else { format!("mean of {}", self.operator) };
        let entity = notation.cell.describe(self.entity);
        if weight == Polynomial::one() {
            return format!("{mean} on {entity}");
        }
        let words = match self.own_weight() {
            Some(weight) => weight_as_written(weight, self.entity.dimension, notation),
            None => weight.display(Chart::names(self.entity.dimension)),
        };
        format!("{mean} on {entity}, weight {words}")
    }

    /// A moment's weight, in the chart of its entity.
    fn weight(&self, cell: Cell) -> Option<Polynomial> {
        match &self.support {
            Support::Point => None,
            Support::WeightedMean { degree, index } => Some(Chart::of(cell, self.entity).bernstein(index, *degree)),
            Support::OwnWeight(weight) => Some(weight.clone()),
        }
    }

    /// The unknown's value: a constant, or a polynomial in the parameters.
    ///
    /// `quantity` is what its operator makes of a function. For a value that is the function itself.
    pub fn measure(&self, cell: Cell, quantity: &Function) -> Polynomial {
        let Some(weight) = self.weight(cell) else { return quantity.values_at(cell, &self.anchor).swap_remove(0) };
        match (quantity, &self.support) {
            (Function::Whole(polynomial), Support::WeightedMean { degree, index }) => {
                let chart = Chart::of(cell, self.entity);
                chart.weighted_mean(&chart.trace(polynomial), index, *degree)
            }
            (Function::Whole(polynomial), _) => {
                let chart = Chart::of(cell, self.entity);
                chart.mean(&(&chart.trace(polynomial) * &weight))
            }
            (Function::Piecewise(..), _) if self.entity == cell.interior() => {
                (quantity * &from_the_interior_chart(cell, &weight).into()).mean(cell)
            }
            (Function::Piecewise(..), _) => {
                let stretches = quantity.along(cell, self.entity);
                Polynomial::constant(stretches.iter().map(|stretch| stretch.moment(&weight)).sum())
            }
        }
    }

    /// The unknown as a weighted sum over points, of what its operator takes there. That applies it to data in floating
    /// point. A moment takes `rule`: points in its entity's chart, with weights of sum 1.
    pub fn stencil(&self, cell: Cell, rule: &[(Point, f64)]) -> Vec<(Point, f64)> {
        let chart = Chart::of(cell, self.entity);
        let exactly = |local: Point| local.map(Number::from_f64);
        let weight: Box<dyn Fn(Point) -> f64> = match &self.support {
            Support::Point => return vec![(self.position(), 1.0)],
            Support::WeightedMean { degree, index } => Box::new(chart.float_bernstein(index, *degree)),
            Support::OwnWeight(weight) => Box::new(|local| weight.at(&exactly(local)).value().to_f64()),
        };
        let mut stencil = Vec::with_capacity(rule.len());
        for &(local, share) in rule {
            stencil.push((to_point(&chart.point(&exactly(local))), share * weight(local)));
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
            own_weight: self.own_weight().filter(|weight| **weight != Polynomial::one()).cloned(),
            weights: vertices.iter().map(weight).collect(),
        })
    }

    /// Which of `unknowns` this one becomes under a symmetry.
    pub fn image_among(&self, symmetry: &Symmetry, unknowns: &[Self]) -> Option<usize> {
        let entity = symmetry.entity(self.entity);
        let anchor = symmetry.point(&self.anchor);
        let is_of_this_kind = |other: &Self| {
            let has_this_weight =
                other.moment_degree() == self.moment_degree() && other.own_weight() == self.own_weight();
            other.operator == self.operator && has_this_weight
        };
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

/// The value of every unknown for one polynomial without parameters. None of them is a derivative.
///
/// It gives what `measure` gives, faster: all nodes are evaluated together, and each entity's trace is taken once.
pub(super) fn measure_all(cell: Cell, unknowns: &[Unknown], function: &Function) -> Vec<Number> {
    let nodes: Vec<&[Number]> = unknowns.iter().filter_map(Unknown::point).collect();
    let mut at_nodes = function.polynomial().values_at(&nodes).into_iter();
    let mut traces = BTreeMap::new();
    let mut values = Vec::with_capacity(unknowns.len());
    for unknown in unknowns {
        assert_eq!(unknown.operator, Operator::Value, "a derivative is taken on a cell in space");
        match &unknown.support {
            Support::Point => values.extend(at_nodes.next()),
            Support::OwnWeight(_) => values.push(unknown.measure(cell, function).value()),
            Support::WeightedMean { degree, index } => {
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

/// An author writes a weight in t on an edge, and in the cell's coordinates on the interior.
pub(super) fn weight_as_written(weight: &Polynomial, entity_dimension: usize, notation: &Notation) -> String {
    if entity_dimension < notation.cell.dimension() {
        return weight.display(Chart::names(entity_dimension));
    }
    notation.polynomial(&from_the_interior_chart(notation.cell, weight)).display(&notation.variable_names())
}

/// A polynomial in the chart of the interior, in the cell's coordinates.
pub(crate) fn from_the_interior_chart(cell: Cell, polynomial: &Polynomial) -> Polynomial {
    let chart_coordinates: Vec<Polynomial> = (0..cell.dimension()).map(|axis| unit_coordinate(cell, axis)).collect();
    polynomial.compose(&chart_coordinates)
}
