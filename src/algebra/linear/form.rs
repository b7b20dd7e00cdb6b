//! `c + sum of a_j t_j`: a number that depends linearly on some variables.

use crate::algebra::Number;
use std::collections::BTreeMap;

/// Variables go by their index. As an equation, a form says that it is zero.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LinearForm {
    pub constant: Number,
    /// None of them is zero.
    coefficients: BTreeMap<usize, Number>,
}

impl LinearForm {
    pub fn constant(value: Number) -> Self {
        Self { constant: value, coefficients: BTreeMap::new() }
    }

    pub fn zero() -> Self {
        Self::constant(Number::zero())
    }

    pub fn variable(variable: usize) -> Self {
        let mut form = Self::zero();
        form.add_term(variable, &Number::one());
        form
    }

    /// By rising variable.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &Number)> {
        self.coefficients.iter().map(|(&variable, coefficient)| (variable, coefficient))
    }

    pub fn first_variable(&self) -> Option<usize> {
        self.coefficients.keys().next().copied()
    }

    pub fn coefficient(&self, variable: usize) -> Number {
        self.coefficients.get(&variable).cloned().unwrap_or_else(Number::zero)
    }

    /// Its value, if no variable changes that.
    pub fn as_constant(&self) -> Option<&Number> {
        self.coefficients.is_empty().then_some(&self.constant)
    }

    pub fn add_term(&mut self, variable: usize, coefficient: &Number) {
        let sum = self.coefficients.entry(variable).or_insert_with(Number::zero);
        *sum += coefficient;
        if sum.is_zero() {
            self.coefficients.remove(&variable);
        }
    }

    /// `self += factor * other`.
    pub fn add_scaled(&mut self, factor: &Number, other: &Self) {
        if factor.is_zero() {
            return;
        }
        self.constant += &(factor * &other.constant);
        for (variable, coefficient) in other.terms() {
            self.add_term(variable, &(factor * coefficient));
        }
    }

    /// The equation `self = other`.
    pub fn equals(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add_scaled(&Number::int(-1), other);
        difference
    }

    /// The equation `self = value`.
    pub fn equals_number(&self, value: &Number) -> Self {
        self.equals(&Self::constant(value.clone()))
    }

    /// Takes a variable's term out, and returns its coefficient.
    pub(super) fn remove(&mut self, variable: usize) -> Option<Number> {
        self.coefficients.remove(&variable)
    }
}
