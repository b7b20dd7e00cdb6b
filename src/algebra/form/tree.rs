//! A polynomial with its brackets.

use crate::algebra::{Monomial, Number, Polynomial};
use std::collections::BTreeSet;

const BITS_THAT_COUNT_AGAIN: usize = 16;

/// The functions that build one bring each minus sign to the front of its term, and leave out a factor 1 or a term 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    /// It is not negative, unless it is a sum of roots.
    Number(Number),
    Variable(usize),
    Negated(Box<Form>),
    Sum(Vec<Form>),
    Product(Vec<Form>),
    /// The divisor is a constant other than zero.
    Quotient(Box<Form>, Box<Form>),
    Power(Box<Form>, u32),
}

impl Form {
    pub fn number(value: Number) -> Self {
        let is_negated = !value.displays_as_a_sum() && value.sign().is_lt();
        if is_negated { Self::Number(-&value).negated() } else { Self::Number(value) }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Negated(form) => *form,
            form if form.is_zero() => form,
            form => Self::Negated(Box::new(form)),
        }
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut terms: Vec<Self> = terms.into_iter().filter(|term| !term.is_zero()).collect();
        match terms.len() {
            0 => Self::Number(Number::zero()),
            1 => terms.remove(0),
            _ => Self::Sum(terms),
        }
    }

    /// Plain numbers are gathered into one, which comes first.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let mut is_negated = false;
        let mut coefficient = Number::one();
        let mut others = Vec::new();
        for factor in factors {
            let (has_a_minus, factor) = factor.without_its_sign();
            is_negated ^= has_a_minus;
            for part in if let Self::Product(parts) = factor { parts } else { vec![factor] } {
                match part {
                    Self::Number(value) if is_plain(&value) && (coefficient.is_one() || is_exact(&value)) => {
                        coefficient = &coefficient * &value;
                    }
                    other => others.push(other),
                }
            }
        }
        if coefficient.is_zero() {
            return Self::Number(coefficient);
        }
        if !coefficient.is_one() || others.is_empty() {
            others.insert(0, Self::Number(coefficient));
        }
        let product = if others.len() == 1 { others.remove(0) } else { Self::Product(others) };
        product.negated_if(is_negated)
    }

    pub fn over(self, divisor: Self) -> Self {
        let (is_negated, dividend) = self.without_its_sign();
        let (divisor_is_negated, divisor) = divisor.without_its_sign();
        let quotient = match (&dividend, &divisor) {
            (Self::Number(top), Self::Number(bottom)) if is_fraction(top) && is_fraction(bottom) => {
                Self::Number(top / bottom)
            }
            _ if dividend.is_zero() => dividend,
            _ => Self::Quotient(Box::new(dividend), Box::new(divisor)),
        };
        quotient.negated_if(is_negated != divisor_is_negated)
    }

    pub fn power(self, exponent: u32) -> Self {
        if exponent == 1 {
            return self;
        }
        let (is_negated, base) = self.without_its_sign();
        Self::Power(Box::new(base), exponent).negated_if(is_negated && exponent % 2 == 1)
    }

    /// Term by term. Of two terms, a positive one comes first: `1 - t`.
    pub fn multiplied_out(polynomial: &Polynomial) -> Self {
        let mut terms: Vec<Self> = polynomial.ordered_terms().into_iter().map(Self::term).collect();
        if terms.len() == 2 && terms[0].is_negated() && !terms[1].is_negated() {
            terms.swap(0, 1);
        }
        Self::sum(terms)
    }

    /// From the constant up: `1 - xi - eta`.
    pub fn rising(polynomial: &Polynomial) -> Self {
        let mut terms = polynomial.ordered_terms();
        terms.sort_by_key(|(monomial, _)| monomial.degree());
        if terms.len() == 2 && terms[0].1.sign().is_lt() {
            return Self::multiplied_out(polynomial);
        }
        Self::sum(terms.into_iter().map(Self::term))
    }

    fn term((monomial, coefficient): (&Monomial, &Number)) -> Self {
        let powers = monomial.factors().map(|(variable, exponent)| Self::Variable(variable).power(exponent.into()));
        Self::product([Self::number(coefficient.clone())].into_iter().chain(powers))
    }

    /// The polynomial that it stands for.
    pub fn polynomial(&self) -> Polynomial {
        match self {
            Self::Number(value) => Polynomial::constant(value.clone()),
            Self::Variable(variable) => Polynomial::variable(*variable),
            Self::Negated(form) => -&form.polynomial(),
            Self::Sum(terms) => terms.iter().map(Self::polynomial).sum(),
            Self::Product(factors) => factors.iter().map(Self::polynomial).product(),
            Self::Quotient(dividend, divisor) => dividend.polynomial().scaled(&divisor.polynomial().value().inverse()),
            Self::Power(base, exponent) => base.polynomial().pow(*exponent),
        }
    }

    /// How many numbers, variables and exponents it shows. A long number counts as several.
    pub fn length(&self) -> usize {
        match self {
            Self::Number(value) if value.displays_as_a_sum() => value.terms().count(),
            Self::Number(value) if is_exact(value) => 1 + value.bits() as usize / BITS_THAT_COUNT_AGAIN,
            Self::Number(_) | Self::Variable(_) => 1,
            Self::Power(base, _) => base.length() + 1,
            _ => self.parts().into_iter().map(Self::length).sum(),
        }
    }

    pub fn variables(&self) -> BTreeSet<usize> {
        match self {
            Self::Variable(variable) => [*variable].into(),
            _ => self.parts().into_iter().flat_map(Self::variables).collect(),
        }
    }

    /// The same brackets around other numbers.
    pub fn map_numbers(&self, change: &impl Fn(&Number) -> Number) -> Self {
        match self {
            Self::Number(value) => Self::number(change(value)),
            _ => self.map_parts(|part| part.map_numbers(change)),
        }
    }

    pub(super) fn map_parts(&self, change: impl Fn(&Self) -> Self) -> Self {
        match self {
            Self::Number(_) | Self::Variable(_) => self.clone(),
            Self::Negated(form) => change(form).negated(),
            Self::Sum(terms) => Self::sum(terms.iter().map(change)),
            Self::Product(factors) => Self::product(factors.iter().map(change)),
            Self::Quotient(dividend, divisor) => change(dividend).over(change(divisor)),
            Self::Power(base, exponent) => change(base).power(*exponent),
        }
    }

    pub(super) fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Variable(_) => Vec::new(),
            Self::Negated(form) | Self::Power(form, _) => vec![form],
            Self::Sum(parts) | Self::Product(parts) => parts.iter().collect(),
            Self::Quotient(dividend, divisor) => vec![dividend, divisor],
        }
    }

    pub(super) fn is_negated(&self) -> bool {
        matches!(self, Self::Negated(_))
    }

    pub(super) fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { self.negated() } else { self }
    }

    fn without_its_sign(self) -> (bool, Self) {
        if let Self::Negated(form) = self { (true, *form) } else { (false, self) }
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::Number(value) if value.is_zero())
    }
}

fn is_plain(value: &Number) -> bool {
    !value.displays_as_a_sum()
}

fn is_exact(value: &Number) -> bool {
    value.trusted_digits().is_none()
}

fn is_fraction(value: &Number) -> bool {
    is_exact(value) && is_plain(value) && !value.is_zero()
}
