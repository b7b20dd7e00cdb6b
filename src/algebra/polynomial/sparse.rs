//! A polynomial as the list of its non-zero terms.

use super::monomial::Monomial;
use crate::algebra::number::Number;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Range;

/// A polynomial. No stored coefficient is zero, so `==` is equality in independent variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Polynomial(pub(super) BTreeMap<Monomial, Number>);

impl Polynomial {
    pub fn zero() -> Self {
        Self::default()
    }

    pub fn one() -> Self {
        Self::constant(Number::one())
    }

    pub fn constant(value: Number) -> Self {
        Self::term(Monomial::ONE, value)
    }

    pub fn variable(variable: usize) -> Self {
        Monomial::ONE.with(variable, 1).into()
    }

    pub fn term(monomial: Monomial, coefficient: Number) -> Self {
        Self::from_iter([(monomial, coefficient)])
    }

    /// By rising monomial.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Number)> + ExactSizeIterator {
        self.0.iter()
    }

    /// The term of the highest monomial; `None` for zero.
    pub fn leading_term(&self) -> Option<(&Monomial, &Number)> {
        self.0.last_key_value()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Number {
        self.0.get(monomial).cloned().unwrap_or_else(Number::zero)
    }

    /// The constant term: the value, once all variables are gone.
    pub fn value(&self) -> Number {
        self.coefficient(&Monomial::ONE)
    }

    pub fn as_constant(&self) -> Option<Number> {
        let is_constant = self.0.keys().all(|monomial| *monomial == Monomial::ONE);
        is_constant.then(|| self.value())
    }

    pub fn degree(&self) -> u32 {
        self.0.keys().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variables: Range<usize>) -> u32 {
        self.0.keys().map(|monomial| monomial.degree_in(variables.clone())).max().unwrap_or(0)
    }

    /// The highest exponent of one variable.
    pub fn degree_along(&self, variable: usize) -> u32 {
        self.degree_in(variable..variable + 1)
    }

    /// The least positive integer that makes every coefficient free of fractions.
    pub fn common_denominator(&self) -> Number {
        Number::common_denominator(self.0.values())
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Number) {
        match self.0.entry(monomial) {
            Entry::Vacant(slot) => {
                if !coefficient.is_zero() {
                    slot.insert(coefficient);
                }
            }
            Entry::Occupied(mut slot) => {
                *slot.get_mut() += &coefficient;
                if slot.get().is_zero() {
                    slot.remove();
                }
            }
        }
    }

    pub fn map_coefficients(&self, change: impl Fn(&Number) -> Number) -> Self {
        self.terms().map(|(monomial, coefficient)| (*monomial, change(coefficient))).collect()
    }

    /// The same polynomial, with its coefficients known to come from numbers that were rounded to so many digits.
    pub fn trusted_to(&self, digits: u8) -> Self {
        self.map_coefficients(|coefficient| coefficient.clone().trusted_to(digits))
    }

    /// The coefficients of the monomials in `variables`, each a polynomial in the other variables.
    pub fn collect_in(&self, variables: Range<usize>) -> BTreeMap<Monomial, Self> {
        let mut coefficients: BTreeMap<Monomial, Self> = BTreeMap::new();
        for (monomial, coefficient) in self.terms() {
            let collected = monomial.part_in(variables.clone());
            let rest = monomial.without(variables.clone());
            coefficients.entry(collected).or_default().add_term(rest, coefficient.clone());
        }
        coefficients
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Self::term(monomial, Number::one())
    }
}

/// Adds terms, whose monomials may repeat.
impl Extend<(Monomial, Number)> for Polynomial {
    fn extend<I: IntoIterator<Item = (Monomial, Number)>>(&mut self, terms: I) {
        for (monomial, coefficient) in terms {
            self.add_term(monomial, coefficient);
        }
    }
}

impl FromIterator<(Monomial, Number)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Number)>>(terms: I) -> Self {
        let mut sum = Self::zero();
        sum.extend(terms);
        sum
    }
}
