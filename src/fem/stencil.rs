//! An unknown in floating point: `l(u) = sum of w_q (D u)(x_q)`, where `D` is its derivative, if it has one.
//!
//! A node has one point, of weight 1.

use super::cell_coordinates::CellCoordinates;
use super::equation::FormulaField;
use super::piecewise_rules::mean_rule;
use crate::base::error::Result;
use crate::cell::{Cell, Entity, Point};
use crate::element::{Element, Operator, Unknown};
use nalgebra::Vector3;

pub(crate) struct Stencil {
    /// In reference coordinates.
    pub points: Vec<Point>,
    pub weights: Vec<f64>,
    /// For an edge whose direction a neighbour has set.
    pub reversed_weights: Vec<f64>,
    pub operator: Operator,
    cell: Cell,
    entity: Entity,
}

/// A derivative, by the directions in which it is taken.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Derivative {
    None,
    First(Vector3<f64>),
    Second(Vector3<f64>, Vector3<f64>),
}

impl Derivative {
    /// Of each component of a field.
    pub fn of(self, field: &FormulaField, point: Point, dimension: usize) -> Result<Vector3<f64>> {
        match self {
            Self::None => field.at(point),
            Self::First(direction) => Ok(field.value_and_gradient(point, dimension)?.1 * direction),
            Self::Second(first, second) => {
                let curvatures = field.curvatures(point, dimension)?;
                Ok(Vector3::from_fn(|component, _| first.dot(&(curvatures[component] * second))))
            }
        }
    }
}

impl Stencil {
    /// Exact for data of this degree in reference coordinates.
    pub fn new(element: &Element, unknown: &Unknown, degree: u32) -> Result<Self> {
        let cell = element.cell();
        let rule = match unknown.moment_degree() {
            Some(moment_degree) => mean_rule(element, unknown.entity, moment_degree + degree)?,
            None => Vec::new(),
        };
        let (points, weights): (Vec<Point>, Vec<f64>) = unknown.stencil(cell, &rule).into_iter().unzip();
        let reversed_weights = match unknown.has_a_direction() {
            true => unknown.with_reversed_weight().stencil(cell, &rule).iter().map(|&(_, weight)| weight).collect(),
            false => weights.clone(),
        };
        Ok(Self { points, weights, reversed_weights, operator: unknown.operator, cell, entity: unknown.entity })
    }

    pub fn weights_on(&self, coordinates: &CellCoordinates) -> &[f64] {
        if coordinates.reversed_edges.contains(self.entity) { &self.reversed_weights } else { &self.weights }
    }

    /// With its directions in space.
    pub fn derivative_on(&self, coordinates: &CellCoordinates) -> Derivative {
        let unit = |axis: usize| Vector3::ith(axis, 1.0);
        match *self.operator.axes() {
            [] if self.operator == Operator::Dn => Derivative::First(coordinates.shared_normal(self.cell, self.entity)),
            [] => Derivative::None,
            [axis] => Derivative::First(unit(axis)),
            [first, second, ..] => Derivative::Second(unit(first), unit(second)),
        }
    }
}
