//! Sets of weights for moments, in the coordinates of an entity.

use super::unknown::{Quantity, VectorUnknown};
use crate::algebra::Polynomial;
use crate::cell::{Cell, Chart};

/// A polynomial for each part of a quantity.
pub(in crate::element) type Weight = Vec<Polynomial>;

/// The moments against these weights on every entity of one dimension, entity after entity.
pub(in crate::element) fn moments(
    cell: Cell,
    entity_dimension: usize,
    quantity: Quantity,
    weights: &[Weight],
) -> Vec<VectorUnknown> {
    let parts = quantity.parts_in_a_moment(cell, entity_dimension);
    let mut moments = Vec::new();
    for entity in cell.entities(entity_dimension) {
        moments.extend(weights.iter().map(|weight| VectorUnknown::moment(entity, &parts, weight)));
    }
    moments
}

/// Each polynomial for each part in turn.
pub(in crate::element) fn for_each_part(polynomials: &[Polynomial], part_count: usize) -> Vec<Weight> {
    let mut weights = Vec::new();
    for polynomial in polynomials {
        weights.extend((0..part_count).map(|part| for_one_part(part, part_count, polynomial.clone())));
    }
    weights
}

pub(super) fn for_one_part(part: usize, part_count: usize, polynomial: Polynomial) -> Weight {
    let mut weight = vec![Polynomial::zero(); part_count];
    weight[part] = polynomial;
    weight
}

/// The Bernstein polynomials of an entity of this shape, each of mean 1. They span P on a simplex, and Q on a box.
pub(in crate::element) fn bernstein(shape: Cell, degree: u32) -> Vec<Polynomial> {
    let chart = Chart::of(shape, shape.interior());
    shape.monomials(degree).iter().map(|index| chart.bernstein(index, degree)).collect()
}

/// Those of a box, with a degree of its own along each axis.
pub(super) fn bernstein_products(degrees: &[u32]) -> Vec<Polynomial> {
    let mut products = vec![Polynomial::one()];
    for (axis, &degree) in degrees.iter().enumerate() {
        let mut longer = Vec::new();
        for factor in bernstein(Cell::Interval, degree) {
            let along_the_axis = factor.compose(&[Polynomial::variable(axis)]);
            longer.extend(products.iter().map(|product| product * &along_the_axis));
        }
        products = longer;
    }
    products
}
