//! How large a polynomial is, and what it costs to work with. Work is counted in products of word-sized terms.

use crate::algebra::lexer::too_many_digits;
use crate::algebra::polynomial::{BARYCENTRIC, COORDINATES, PARAMETERS};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::limits;

/// The limit on digits, in bits: a decimal digit has 3.322.
pub(super) const MOST_BITS: u64 = limits::DIGITS * 3322 / 1000;
/// A coefficient counts as one more term for so many bits.
const BITS_OF_A_TERM: u64 = 256;

/// What the limit on the degree applies to. It applies to the parameters apart.
#[derive(Clone, Copy)]
pub(super) enum DegreeLimit {
    Total,
    /// As on a square or a cube, where each of L1, L2, ... is linear along every axis.
    AlongEachAxis,
}

impl DegreeLimit {
    pub fn admit_product(self, left: &Polynomial, right: &Polynomial) -> Result<()> {
        for (left_degree, right_degree) in self.degrees(left).into_iter().zip(self.degrees(right)) {
            if left_degree + right_degree > limits::DEGREE {
                return Err(degree_too_high());
            }
        }
        Ok(())
    }

    pub fn admit_power(self, base: &Polynomial, exponent: i64) -> Result<()> {
        for degree in self.degrees(base) {
            if i64::from(degree).saturating_mul(exponent) > i64::from(limits::DEGREE) {
                return Err(degree_too_high());
            }
        }
        Ok(())
    }

    /// The degrees that are limited: one for each axis, then that in the parameters. Each adds up in a product.
    fn degrees(self, polynomial: &Polynomial) -> [u32; 4] {
        let [xi, eta, zeta] = match self {
            Self::Total => [polynomial.degree_in(COORDINATES.start..BARYCENTRIC.end); 3],
            Self::AlongEachAxis => [0, 1, 2].map(|axis| degree_along(axis, polynomial)),
        };
        [xi, eta, zeta, polynomial.degree_in(PARAMETERS)]
    }
}

fn degree_along(axis: usize, polynomial: &Polynomial) -> u32 {
    let degree = |monomial: &Monomial| u32::from(monomial.exponent(axis)) + monomial.degree_in(BARYCENTRIC);
    polynomial.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0)
}

pub(crate) fn degree_too_high() -> Error {
    Error::new(format!("the polynomial degree is past the limit of {}", limits::DEGREE))
}

pub(super) fn admit_digits(coefficient: &Number) -> Result<()> {
    if coefficient.bits() > MOST_BITS { Err(too_many_digits()) } else { Ok(()) }
}

/// About how many word-sized terms a polynomial is worth.
pub(super) fn weight(polynomial: &Polynomial) -> u64 {
    let mut weight = 0;
    for (_, coefficient) in polynomial.terms() {
        let term_count = coefficient.terms().count() as u64;
        weight += term_count * (1 + coefficient.bits() / BITS_OF_A_TERM);
    }
    weight
}

/// The work of Newton's method, which grows with the length of the number.
pub(super) fn work_of_a_rounded_root(value: &Number) -> u64 {
    const OVERHEAD: u64 = 100;
    OVERHEAD + value.bits()
}

/// The work of trial division. It doubles with every few bits, until the divisors reach their limit.
pub(super) fn work_of_an_exact_root(value: &Number) -> u64 {
    const LEAST_WORK: u64 = 10;
    const BITS_TO_DOUBLE: u64 = 4;
    const MOST_DOUBLINGS: u64 = 14;
    LEAST_WORK << (value.bits() / BITS_TO_DOUBLE).min(MOST_DOUBLINGS)
}
