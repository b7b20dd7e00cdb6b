//! The variables, and products of their powers.

use crate::base::limits;
use std::ops::Range;

/// Variables are numbered: the coordinates, then L1 to L8, then an element's parameters.
pub(crate) const COORDINATES: Range<usize> = 0..3;
pub(crate) const BARYCENTRIC: Range<usize> = 3..11;
pub(crate) const PARAMETERS: Range<usize> = 11..11 + limits::PARAMETERS;
pub(crate) const VARIABLE_NAMES: [&str; 11] = ["xi", "eta", "zeta", "L1", "L2", "L3", "L4", "L5", "L6", "L7", "L8"];

/// The exponent of each variable. Monomials sort lexicographically: by the first exponent, then by the second, and so
/// on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Monomial(pub [u8; PARAMETERS.end + 1]);

impl Monomial {
    pub const ONE: Self = Self([0; PARAMETERS.end + 1]);

    /// With these exponents for the first variables.
    pub fn of(exponents: &[u8]) -> Self {
        let mut monomial = Self::ONE;
        monomial.0[..exponents.len()].copy_from_slice(exponents);
        monomial
    }

    pub fn exponent(&self, variable: usize) -> u8 {
        self.0[variable]
    }

    /// With another exponent for one variable.
    pub fn with(mut self, variable: usize, exponent: u8) -> Self {
        self.0[variable] = exponent;
        self
    }

    /// The factors in these variables.
    pub(super) fn part_in(&self, variables: Range<usize>) -> Self {
        let mut part = Self::ONE;
        part.0[variables.clone()].copy_from_slice(&self.0[variables]);
        part
    }

    /// The factors in all other variables.
    pub(super) fn without(mut self, variables: Range<usize>) -> Self {
        self.0[variables].fill(0);
        self
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|variable| self.0[variable] + other.0[variable]))
    }

    /// `None` if an exponent would be negative.
    pub(super) fn divided_by(mut self, divisor: &Self) -> Option<Self> {
        for (variable, exponent) in divisor.factors() {
            self.0[variable] = self.0[variable].checked_sub(exponent)?;
        }
        Some(self)
    }

    pub fn degree_in(&self, variables: Range<usize>) -> u32 {
        self.0[variables].iter().map(|&exponent| u32::from(exponent)).sum()
    }

    pub fn degree(&self) -> u32 {
        self.degree_in(0..self.0.len())
    }

    /// Each variable that occurs, with its exponent.
    pub fn factors(&self) -> impl Iterator<Item = (usize, u8)> + '_ {
        self.0.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)
    }

    /// The monomials of one degree in the first `variables` variables, highest power of the first one first.
    pub fn all_of_degree(variables: usize, degree: u32) -> Vec<Self> {
        let Some(last_variable) = variables.checked_sub(1) else {
            return if degree == 0 { vec![Self::ONE] } else { Vec::new() };
        };
        let mut monomials = Vec::new();
        for last_exponent in 0..=degree {
            for others in Self::all_of_degree(variables - 1, degree - last_exponent) {
                monomials.push(others.with(last_variable, last_exponent as u8));
            }
        }
        monomials
    }

    pub fn all_up_to(variables: usize, degree: u32) -> Vec<Self> {
        (0..=degree).flat_map(|degree| Self::all_of_degree(variables, degree)).collect()
    }

    /// Its value at a point, if it has no variables but the coordinates.
    pub fn float_value(&self, point: [f64; 3]) -> f64 {
        COORDINATES.map(|axis| point[axis].powi(self.exponent(axis).into())).product()
    }
}
