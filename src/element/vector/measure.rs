//! The exact values of unknowns for fields on a cell.

use super::affine_cell::AffineCell;
use super::field::VectorField;
use super::mapping::Mapping;
use super::orientation::{Orientation, OrientedEntity};
use super::unknown::{Part, VectorUnknown};
use crate::algebra::linear::Matrix;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::{Chart, Entity};
use crate::element::{Function, Unknown};
use std::collections::BTreeMap;

impl AffineCell {
    /// `V[i][k] = l_i(v_k)`: a row for each unknown, and a column for each field in space.
    pub fn vandermonde<'a>(
        &self,
        unknowns: impl IntoIterator<Item = &'a VectorUnknown>,
        fields: &[VectorField],
        mapping: Mapping,
        orientation: &Orientation,
    ) -> Matrix {
        let mut known: BTreeMap<(Entity, Part), Traces> = BTreeMap::new();
        let mut rows = Matrix::new();
        for unknown in unknowns {
            let mut row = vec![Number::zero(); fields.len()];
            for (part, weight) in &unknown.terms {
                let traces = known.entry((unknown.entity, *part)).or_insert_with(|| {
                    let entity = unknown.on(self.cell, orientation);
                    Traces::new(self.part_of(fields, *part, &entity, mapping), entity)
                });
                let values = match &unknown.node {
                    Some(local) => traces.at(local),
                    None => traces.means_against(weight),
                };
                for (entry, value) in row.iter_mut().zip(&values) {
                    *entry += value;
                }
            }
            rows.push(row);
        }
        rows
    }
}

/// One part of each field, on one entity. Many unknowns take the same, so it is found once.
struct Traces {
    entity: OrientedEntity,
    chart: Chart,
    of_each_field: Vec<Trace>,
    /// The mean of each power of the entity's coordinates, as far as it has been asked for.
    means: BTreeMap<Monomial, Number>,
}

enum Trace {
    /// In the coordinates of the entity.
    Whole(Polynomial),
    /// Still on the whole cell.
    InPieces(Function),
}

impl Traces {
    fn new(functions: Vec<Function>, entity: OrientedEntity) -> Self {
        let chart = entity.chart();
        let trace = |function: Function| match function {
            Function::Whole(polynomial) => Trace::Whole(chart.trace(&polynomial)),
            Function::Piecewise(..) => Trace::InPieces(function),
        };
        Self { of_each_field: functions.into_iter().map(trace).collect(), entity, chart, means: BTreeMap::new() }
    }

    fn at(&self, local: &[Number]) -> Vec<Number> {
        let value = |trace: &Trace| match trace {
            Trace::Whole(polynomial) => polynomial.at(local).value(),
            Trace::InPieces(function) => function.values_at(self.entity.cell, &self.chart.point(local))[0].value(),
        };
        self.of_each_field.iter().map(value).collect()
    }

    fn means_against(&mut self, weight: &Polynomial) -> Vec<Number> {
        let mut weighted_means: BTreeMap<Monomial, Number> = BTreeMap::new();
        let mut values = Vec::with_capacity(self.of_each_field.len());
        for trace in &self.of_each_field {
            let polynomial = match trace {
                Trace::Whole(polynomial) => polynomial,
                Trace::InPieces(function) => {
                    values.push(mean_in_pieces(function, weight, &self.entity));
                    continue;
                }
            };
            let mut value = Number::zero();
            for (power, coefficient) in polynomial.terms() {
                let of_the_power = weighted_means
                    .entry(*power)
                    .or_insert_with(|| mean(&(weight * &Polynomial::from(*power)), &self.chart, &mut self.means));
                value += &(coefficient * &*of_the_power);
            }
            values.push(value);
        }
        values
    }
}

fn mean(polynomial: &Polynomial, chart: &Chart, of_powers: &mut BTreeMap<Monomial, Number>) -> Number {
    let mut sum = Number::zero();
    for (power, coefficient) in polynomial.terms() {
        let of_the_power = of_powers.entry(*power).or_insert_with(|| chart.mean(&(*power).into()).value());
        sum += &(coefficient * &*of_the_power);
    }
    sum
}

/// Only a plane cell is split, so an entity in another order is an edge that runs backwards.
fn mean_in_pieces(function: &Function, weight: &Polynomial, on: &OrientedEntity) -> Number {
    let forwards = Unknown::weighted_mean(on.cell, on.entity, weight.clone());
    let moment = if on.is_reordered() { forwards.with_reversed_weight() } else { forwards };
    moment.measure(on.cell, function).value()
}
