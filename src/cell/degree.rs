//! The degree as each cell counts it: in total on a simplex, and along the worst axis on a box.
//!
//! The exponents of the monomials up to a degree are also the indices of the evenly spaced points of that order.

use super::point::{Point, to_point};
use super::reference::{Cell, CellFamily};
use crate::algebra::polynomial::COORDINATES;
use crate::algebra::{Monomial, Number, Polynomial};

impl Cell {
    pub(crate) fn degree_of(self, polynomial: &Polynomial) -> u32 {
        match self.family() {
            CellFamily::Simplex => polynomial.degree_in(COORDINATES),
            CellFamily::Box => COORDINATES.map(|axis| polynomial.degree_along(axis)).max().unwrap_or(0),
        }
    }

    /// The monomials of at most this degree, by rising total degree.
    pub(crate) fn monomials(self, degree: u32) -> Vec<Monomial> {
        let dimension = self.dimension();
        match self.family() {
            CellFamily::Simplex => Monomial::all_up_to(dimension, degree),
            CellFamily::Box => {
                let mut monomials = Monomial::all_up_to(dimension, degree * dimension as u32);
                monomials.retain(|monomial| monomial.factors().all(|(_, exponent)| u32::from(exponent) <= degree));
                monomials
            }
        }
    }

    /// How many `monomials` there are, without listing them.
    pub(crate) fn monomial_count(self, degree: u32) -> usize {
        let degree = degree as usize;
        match self.family() {
            CellFamily::Simplex => binomial(degree + self.dimension(), self.dimension()),
            CellFamily::Box => (degree + 1).pow(self.dimension() as u32),
        }
    }

    /// The evenly spaced point with these indices, `divisions` to a side.
    pub(crate) fn lattice_point(self, indices: &Monomial, divisions: u32) -> Vec<Number> {
        let divisions = i64::from(divisions);
        let coordinate = |index: i64| match self.family() {
            CellFamily::Simplex => Number::ratio(index, divisions),
            CellFamily::Box => Number::ratio(2 * index - divisions, divisions),
        };
        (0..self.dimension()).map(|axis| coordinate(indices.exponent(axis).into())).collect()
    }

    /// All evenly spaced points, `divisions` to a side.
    pub(crate) fn lattice(self, divisions: u32) -> Vec<Point> {
        self.monomials(divisions).iter().map(|indices| to_point(&self.lattice_point(indices, divisions))).collect()
    }
}

/// "n choose k". Each partial product is a binomial coefficient too, so each division is exact.
fn binomial(n: usize, k: usize) -> usize {
    let mut binomial = 1;
    for step in 1..=k {
        binomial = binomial * (n - k + step) / step;
    }
    binomial
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cubic_lagrange_elements_have_their_known_node_counts() {
        for (&cell, count) in Cell::ALL.iter().zip([4, 10, 16, 20, 64]) {
            assert_eq!(cell.monomial_count(3), count);
            assert_eq!(cell.lattice(3).len(), count);
        }
    }
}
