//! A polynomial in one variable as the list of all its coefficients, and its arithmetic.

use crate::algebra::{Monomial, Number, Polynomial};
use std::cmp::Ordering;

/// Coefficients by rising power; the last one is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Univariate(pub Vec<Number>);

impl Univariate {
    pub fn new(mut coefficients: Vec<Number>) -> Self {
        while coefficients.last().is_some_and(Number::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// Reads a polynomial that has no variable but this one.
    pub fn of(polynomial: &Polynomial, variable: usize) -> Self {
        let powers = (0..=polynomial.degree_along(variable)).map(|power| Monomial::ONE.with(variable, power as u8));
        Self::new(powers.map(|power| polynomial.coefficient(&power)).collect())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for every constant.
    pub(super) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// By Horner's scheme.
    pub fn at(&self, x: &Number) -> Number {
        let mut value = Number::zero();
        for coefficient in self.0.iter().rev() {
            value = &(&value * x) + coefficient;
        }
        value
    }

    /// The sign at `x = n / d`. It is that of `d^degree p(x)`, which needs no fractions where the coefficients are
    /// whole.
    pub(super) fn sign_at(&self, x: &Number) -> Ordering {
        let denominator = Number::common_denominator([x]);
        let numerator = x * &denominator;
        let mut power_of_the_denominator = Number::one();
        let mut scaled_value = Number::zero();
        for coefficient in self.0.iter().rev() {
            scaled_value = &(&scaled_value * &numerator) + &(coefficient * &power_of_the_denominator);
            power_of_the_denominator = &power_of_the_denominator * &denominator;
        }
        scaled_value.sign()
    }

    pub fn derivative(&self) -> Self {
        Self::new((1..self.0.len()).map(|power| &self.0[power] * &Number::int(power as i64)).collect())
    }

    fn scaled(&self, factor: &Number) -> Self {
        Self::new(self.0.iter().map(|coefficient| coefficient * factor).collect())
    }

    pub(super) fn negated(&self) -> Self {
        self.scaled(&Number::int(-1))
    }

    /// A positive multiple with whole coefficients, which keeps signs and keeps the numbers short.
    pub(super) fn normalised(&self) -> Self {
        let Some(leading) = self.0.last() else { return Self::default() };
        let monic = self.scaled(&leading.abs().inverse());
        monic.scaled(&Number::common_denominator(&monic.0))
    }

    /// `self - left * right`.
    pub fn less_product(&self, left: &Self, right: &Self) -> Self {
        let length = self.0.len().max(left.0.len() + right.0.len());
        let mut difference = self.0.clone();
        difference.resize(length, Number::zero());
        for (left_power, left_coefficient) in left.0.iter().enumerate() {
            for (right_power, right_coefficient) in right.0.iter().enumerate() {
                difference[left_power + right_power] -= &(left_coefficient * right_coefficient);
            }
        }
        Self::new(difference)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::default().less_product(self, other).negated()
    }

    /// Quotient and remainder by a non-zero divisor, by long division.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let degree = divisor.degree();
        let reciprocal = divisor.0[degree].inverse();
        let mut remainder = self.0.clone();
        let mut quotient = vec![Number::zero(); remainder.len().saturating_sub(degree)];
        for power in (0..quotient.len()).rev() {
            quotient[power] = &remainder[power + degree] * &reciprocal;
            for (offset, coefficient) in divisor.0.iter().enumerate() {
                remainder[power + offset] -= &(&quotient[power] * coefficient);
            }
        }
        (Self::new(quotient), Self::new(remainder))
    }

    pub(super) fn quotient(&self, divisor: &Self) -> Self {
        let (quotient, _) = self.divide(divisor);
        quotient
    }

    pub(super) fn remainder(&self, divisor: &Self) -> Self {
        let (_, remainder) = self.divide(divisor);
        remainder
    }

    /// The greatest common divisor, up to a constant factor, by Euclid's algorithm.
    pub fn gcd(&self, other: &Self) -> Self {
        let mut dividend = self.normalised();
        let mut divisor = other.normalised();
        while !divisor.is_zero() {
            let remainder = dividend.remainder(&divisor).normalised();
            dividend = divisor;
            divisor = remainder;
        }
        dividend
    }

    /// `p / gcd(p, p')`, which has the roots of p, each once.
    pub(super) fn square_free_part(&self) -> Self {
        self.quotient(&self.gcd(&self.derivative())).normalised()
    }
}
