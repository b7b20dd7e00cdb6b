//! Local coordinates on an entity, each running from 0 to 1.

use super::{Cell, Entity, Point};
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
        self.weighted_mean(polynomial, &Monomial::default(), 0)
    }

    /// The mean against a Bernstein polynomial that is scaled to mean 1. Such a weight is a Dirichlet or a beta density,
    /// whose moments are ratios of rising factorials.
    pub fn weighted_mean(&self, polynomial: &Polynomial, index: &Monomial, degree: u32) -> Polynomial {
        let rising = |product: Number, (first, count): (u32, u32)| {
            (first..first + count).fold(product, |p, k| &p * &Number::int(k.into()))
        };
        polynomial.map_coordinates(|exponents| {
            let exponents = exponents.iter().map(|&exponent| u32::from(exponent));
            let top = index.0.iter().map(|&own| u32::from(own) + 1).zip(exponents.clone()).fold(Number::one(), rising);
            let bottom = match self.is_simplex {
                true => rising(Number::one(), (degree + self.dimension as u32 + 1, exponents.sum())),
                false => exponents.map(|exponent| (degree + 2, exponent)).fold(Number::one(), rising),
            };
            &top / &bottom
        })
    }

    /// A Bernstein polynomial, scaled to mean 1.
    pub fn bernstein(&self, index: &Monomial, degree: u32) -> Polynomial {
        let axes = (0..self.dimension).map(Polynomial::variable);
        let rest = |used: Polynomial, power: u32| (&Polynomial::one() - &used).pow(degree - power);
        let others = match self.is_simplex {
            true => rest(axes.sum(), index.degree()),
            false => {
                axes.zip(index.0).fold(Polynomial::one(), |product, (axis, own)| &product * &rest(axis, own.into()))
            }
        };
        let weight = &Polynomial::from(*index) * &others;
        weight.scaled(&self.mean(&weight).value().inverse())
    }

    /// The same in floating point, as a product of powers, which loses no digits.
    pub fn float_bernstein(&self, index: &Monomial, degree: u32) -> impl Fn(Point) -> f64 {
        // The product below has the coefficient 1 at this monomial.
        let scale = self.bernstein(index, degree).coefficient(index).to_f64();
        move |local: Point| {
            let mut product = scale;
            for (&u, &power) in local.iter().zip(&index.0).take(self.dimension) {
                product *= u.powi(power.into());
                if !self.is_simplex {
                    product *= (1.0 - u).powi(degree as i32 - i32::from(power));
                }
            }
            if self.is_simplex {
                product *= (1.0 - local[..self.dimension].iter().sum::<f64>()).powi((degree - index.degree()) as i32);
            }
            product
        }
    }

    /// The local point where a Bernstein polynomial is largest; the centre for a constant.
    pub fn bernstein_peak(&self, index: &Monomial, degree: u32) -> Vec<Number> {
        let centre = Number::ratio(1, if self.is_simplex { self.dimension as i64 + 1 } else { 2 });
        let peak = |&own: &u8| if degree == 0 { centre.clone() } else { Number::ratio(own.into(), degree.into()) };
        index.0[..self.dimension].iter().map(peak).collect()
    }
}
