//! `p + sum of t_j p_j`: a polynomial with amplitudes `t_j` that are still open.

use super::linear::{LinearForm, LinearSystem};
use super::{Monomial, Number, Polynomial};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct OpenPolynomial {
    /// `p`.
    pub fixed: Polynomial,
    /// `p_j`, by the index of its amplitude. None is zero.
    directions: BTreeMap<usize, Polynomial>,
}

impl From<Polynomial> for OpenPolynomial {
    fn from(fixed: Polynomial) -> Self {
        Self { fixed, directions: BTreeMap::new() }
    }
}

impl OpenPolynomial {
    /// Any combination of the members, whose amplitudes are numbered from `first_amplitude`.
    pub fn any_combination_of<'a>(members: impl IntoIterator<Item = &'a Polynomial>, first_amplitude: usize) -> Self {
        Self { fixed: Polynomial::zero(), directions: (first_amplitude..).zip(members.into_iter().cloned()).collect() }
    }

    pub fn directions(&self) -> impl Iterator<Item = (usize, &Polynomial)> {
        self.directions.iter().map(|(&amplitude, direction)| (amplitude, direction))
    }

    pub fn direction(&self, amplitude: usize) -> Polynomial {
        self.directions.get(&amplitude).cloned().unwrap_or_default()
    }

    /// The highest total degree that any amplitudes give it.
    pub fn degree(&self) -> u32 {
        self.directions.values().map(Polynomial::degree).fold(self.fixed.degree(), u32::max)
    }

    /// Its image under a linear operation, such as taking a trace.
    pub fn map(&self, operation: impl Fn(&Polynomial) -> Polynomial) -> Self {
        let images = self.directions().map(|(amplitude, direction)| (amplitude, operation(direction)));
        Self { fixed: operation(&self.fixed), directions: images.filter(|(_, image)| !image.is_zero()).collect() }
    }

    /// Its value under a linear functional, such as the mean.
    pub fn measured_by(&self, functional: impl Fn(&Polynomial) -> Number) -> LinearForm {
        let mut value = LinearForm::constant(functional(&self.fixed));
        for (amplitude, direction) in self.directions() {
            value.add_term(amplitude, &functional(direction));
        }
        value
    }

    pub fn coefficients(&self) -> BTreeMap<Monomial, LinearForm> {
        let mut coefficients = BTreeMap::new();
        for (monomial, coefficient) in self.fixed.terms() {
            coefficients.insert(*monomial, LinearForm::constant(coefficient.clone()));
        }
        for (amplitude, direction) in self.directions() {
            for (monomial, coefficient) in direction.terms() {
                coefficients.entry(*monomial).or_insert_with(LinearForm::zero).add_term(amplitude, coefficient);
            }
        }
        coefficients
    }

    /// The equations that make it the zero polynomial.
    pub fn vanishes(&self) -> Vec<LinearForm> {
        self.coefficients().into_values().collect()
    }

    /// `self += factor * other`.
    pub fn add_scaled(&mut self, factor: &Number, other: &Self) {
        if factor.is_zero() {
            return;
        }
        self.fixed.add_scaled(factor, &other.fixed);
        for (amplitude, direction) in other.directions() {
            self.add_to_direction(amplitude, factor, direction);
        }
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add_scaled(&Number::int(-1), other);
        difference
    }

    /// The same polynomial, in the amplitudes that a system leaves free.
    pub fn under(&self, system: &LinearSystem) -> Self {
        let mut result = Self::from(self.fixed.clone());
        for (amplitude, direction) in self.directions() {
            let solved = system.reduced(&LinearForm::variable(amplitude));
            if !solved.constant.is_zero() {
                result.fixed.add_scaled(&solved.constant, direction);
            }
            for (free_amplitude, factor) in solved.terms() {
                result.add_to_direction(free_amplitude, factor, direction);
            }
        }
        result
    }

    fn add_to_direction(&mut self, amplitude: usize, factor: &Number, polynomial: &Polynomial) {
        let direction = self.directions.entry(amplitude).or_default();
        direction.add_scaled(factor, polynomial);
        if direction.is_zero() {
            self.directions.remove(&amplitude);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;

    #[test]
    fn the_parabolas_through_two_points_differ_by_a_bubble() {
        let parabola = OpenPolynomial::any_combination_of(&["1", "x", "x^2"].map(polynomial), 0);
        let at = |x: i64| parabola.measured_by(|member| member.at(&[Number::int(x)]).value());
        let through_both = [at(0).equals_number(&Number::int(1)), at(1).equals_number(&Number::int(3))];
        let solved = parabola.under(&LinearSystem::default().with(&through_both).unwrap());
        assert_eq!(solved.fixed, polynomial("1 + 2*x"));
        assert_eq!(Vec::from_iter(solved.directions()), [(2, &polynomial("x^2 - x"))]);
    }
}
