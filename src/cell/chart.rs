//! Local coordinates on an entity, each running from 0 to 1.

use super::{Cell, Entity};
use crate::algebra::{Monomial, Number, Polynomial};

/// An affine map from the unit simplex or unit box onto an entity.
pub(crate) struct Chart {
    pub dimension: usize,
    is_simplex: bool,
    /// Each coordinate of the cell, in the local ones.
    coordinates: Vec<Polynomial>,
}

/// Which of an entity's vertices end the local axes that start at its first.
fn axis_ends(dimension: usize, vertex_count: usize) -> &'static [usize] {
    if vertex_count == dimension + 1 { &[1, 2, 3][..dimension] } else { &[1, 3, 4][..dimension] }
}

impl Chart {
    pub fn of(cell: Cell, entity: Entity) -> Self {
        let corners: Vec<[i8; 3]> = cell.corners(entity).iter().map(|&vertex| cell.vertices()[vertex]).collect();
        Self::through(&corners, entity.dimension, cell.dimension())
    }

    /// The chart of the simplex or box of `dimension` with these corners, in a space of `axes` coordinates.
    pub fn through(corners: &[[i8; 3]], dimension: usize, axes: usize) -> Self {
        let coordinate = |axis: usize| {
            let mut sum = Polynomial::constant(Number::int(corners[0][axis].into()));
            for (local, &end) in axis_ends(dimension, corners.len()).iter().enumerate() {
                sum.add_scaled(
                    &Number::int((corners[end][axis] - corners[0][axis]).into()),
                    &Polynomial::variable(local),
                );
            }
            sum
        };
        Self { dimension, is_simplex: corners.len() == dimension + 1, coordinates: (0..axes).map(coordinate).collect() }
    }

    /// The change of local coordinates when an entity's vertices are taken in another order.
    pub fn reordering(order: &[usize], dimension: usize) -> Self {
        let unit: &[[i8; 3]] = if order.len() == dimension + 1 {
            Cell::Tetrahedron.vertices()
        } else {
            &[[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]]
        };
        Self::through(&order.iter().map(|&vertex| unit[vertex]).collect::<Vec<_>>(), dimension, dimension)
    }

    /// The names of the local coordinates in results.
    pub fn names(dimension: usize) -> &'static [&'static str] {
        if dimension == 1 { &["t"] } else { &["s", "t", "u"] }
    }

    /// A polynomial in the cell's coordinates, on the entity.
    pub fn trace(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.compose(&self.coordinates)
    }

    pub fn point(&self, local: &[Number]) -> Vec<Number> {
        self.coordinates.iter().map(|coordinate| coordinate.at(local).value()).collect()
    }

    /// The mean over the entity of a polynomial in the local coordinates.
    pub fn mean(&self, polynomial: &Polynomial) -> Polynomial {
        let dimension = self.dimension as u32;
        polynomial.map_coordinates(|exponents| {
            let exponents = exponents.iter().map(|&exponent| u32::from(exponent));
            if self.is_simplex {
                let top =
                    exponents.clone().fold(Number::factorial(dimension), |product, e| &product * &Number::factorial(e));
                &top / &Number::factorial(exponents.sum::<u32>() + dimension)
            } else {
                Number::ratio(1, exponents.map(|e| i64::from(e) + 1).product())
            }
        })
    }

    /// The Bernstein polynomials of a degree, each scaled to mean 1, with the local point where each peaks.
    pub fn bernstein(&self, shape: Cell, degree: u32) -> Vec<(Vec<Number>, Polynomial)> {
        let axes: Vec<Polynomial> = (0..self.dimension).map(Polynomial::variable).collect();
        let member = |indices: Monomial| {
            let rest = |used: Polynomial, power: u32| (&Polynomial::one() - &used).pow(degree - power);
            let others = match self.is_simplex {
                true => rest(axes.iter().cloned().sum(), indices.degree()),
                false => axes
                    .iter()
                    .zip(indices.0)
                    .fold(Polynomial::one(), |p, (axis, i)| &p * &rest(axis.clone(), i.into())),
            };
            let weight = &Polynomial::from(indices) * &others;
            let centre = Number::ratio(1, if self.is_simplex { self.dimension as i64 + 1 } else { 2 });
            let peak = |&i: &u8| if degree == 0 { centre.clone() } else { Number::ratio(i.into(), degree.into()) };
            (
                indices.0[..self.dimension].iter().map(peak).collect(),
                weight.scaled(&self.mean(&weight).value().inverse()),
            )
        };
        shape.monomials(degree).into_iter().map(member).collect()
    }
}
