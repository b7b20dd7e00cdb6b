//! A fitted polynomial as a formula: with exact coefficients where they are simple, and else with decimals.

use super::fit::Fit;
use super::recognition::{simple_fraction, simple_root};
use super::samples::{Table, column, gap, largest};
use crate::algebra::{Number, Polynomial};
use crate::base::thresholds::FITTED_COEFFICIENT_MARGIN;
use crate::element::notation::Notation;

/// The digits of a double.
const MOST_DIGITS: u8 = 15;

#[derive(Clone)]
pub(super) struct Formula {
    /// In our coordinates.
    pub polynomial: Polynomial,
    /// How far a coefficient may be off; `None` if they are exact.
    pub error: Option<f64>,
}

impl Formula {
    pub fn exact(polynomial: Polynomial) -> Self {
        Self { polynomial, error: None }
    }

    pub fn less(&self, exact: &Polynomial) -> Self {
        Self { polynomial: &self.polynomial - exact, ..*self }
    }

    /// Whether the two differ in a place that is shown of their coefficients.
    pub fn reads_unlike(&self, other: &Self) -> bool {
        let last_place = 10.0 * self.error.unwrap_or(0.0).max(other.error.unwrap_or(0.0));
        largest_coefficient(&(&self.polynomial - &other.polynomial)) > last_place
    }

    /// In the author's coordinates, and only to the places that are sure, but to two digits at least.
    pub fn shown(&self, notation: &Notation) -> Polynomial {
        let theirs = notation.polynomial(&self.polynomial);
        let Some(error) = self.error else { return theirs };
        let size = largest_coefficient(&theirs);
        let growth = (size / largest_coefficient(&self.polynomial)).max(1.0);
        let last_place = (error * growth).min(size / 100.0).max(f64::MIN_POSITIVE);
        let places = -last_place.log10().ceil() as i64;
        let rounded = |coefficient: &Number| coefficient.rounded_to_places(places).trusted_to(MOST_DIGITS);
        theirs.terms().map(|(monomial, coefficient)| (*monomial, rounded(coefficient))).collect()
    }
}

pub(super) fn largest_coefficient(polynomial: &Polynomial) -> f64 {
    polynomial.terms().map(|(_, coefficient)| coefficient.to_f64().abs()).fold(0.0, f64::max)
}

/// Turns the columns of a fit into formulas.
pub(super) struct Formulas<'a> {
    fit: &'a Fit,
    /// The orthogonal polynomials.
    members: Vec<Polynomial>,
    /// A row for each monomial, and a column for each of the fit's.
    in_monomials: Table,
    /// How far the coefficient of each monomial may be off.
    errors: Vec<f64>,
}

impl<'a> Formulas<'a> {
    pub fn new(fit: &'a Fit) -> Self {
        let monomials = &fit.basis.indices;
        let members: Vec<Polynomial> = monomials.iter().map(|index| fit.basis.member(index)).collect();
        let norms: Vec<f64> = monomials.iter().map(|index| fit.basis.norm(index)).collect();
        let entry = |row: usize, k: usize| members[k].coefficient(&monomials[row]).to_f64() / norms[k];
        let conversion = Table::from_fn(monomials.len(), monomials.len(), entry);
        let errors = conversion.row_iter().map(|row| FITTED_COEFFICIENT_MARGIN * fit.round_off * row.norm()).collect();
        Self { fit, members, in_monomials: conversion * &fit.coefficients, errors }
    }

    /// The simplest formula for a column that is within `tolerance` of all its samples, the fresh ones among them.
    pub fn of_column(&self, index: usize, samples: &[f64], tolerance: f64) -> Formula {
        let is_confirmed = |polynomial: &Polynomial| {
            gap(self.fit.tabulate(std::slice::from_ref(polynomial)).as_slice(), samples) <= tolerance
        };
        let coefficients = column(&self.in_monomials, index);
        let exact = self.fractions_times(&Number::one(), coefficients).or_else(|| self.with_a_root(coefficients));
        if let Some(polynomial) = exact.filter(is_confirmed) {
            return Formula::exact(polynomial);
        }
        let sparse = Some(self.without_noise(coefficients)).filter(is_confirmed);
        Formula { polynomial: sparse.unwrap_or_else(|| self.as_fitted(index)), error: Some(largest(&self.errors)) }
    }

    /// The polynomial whose coefficients are simple fractions times one factor.
    fn fractions_times(&self, factor: &Number, coefficients: &[f64]) -> Option<Polynomial> {
        let size = factor.to_f64();
        let fraction = |row: usize| simple_fraction(coefficients[row] / size, self.errors[row] / size.abs());
        let term = |row: usize| Some((self.fit.basis.indices[row], factor * &fraction(row)?));
        (0..coefficients.len()).map(term).collect()
    }

    /// Normalised Legendre polynomials bring a square root as a factor. The surest coefficient shows it.
    fn with_a_root(&self, coefficients: &[f64]) -> Option<Polynomial> {
        let sureness = |row: usize| coefficients[row].abs() / self.errors[row];
        let surest = (0..coefficients.len()).max_by(|&a, &b| sureness(a).total_cmp(&sureness(b)))?;
        let root = simple_root(coefficients[surest], self.errors[surest])?;
        let (radicand, _) = root.terms().next()?;
        self.fractions_times(&Number::root_of_square_free(radicand), coefficients)
    }

    /// Without the terms that are within their error of zero.
    fn without_noise(&self, coefficients: &[f64]) -> Polynomial {
        let rows = (0..coefficients.len()).filter(|&row| coefficients[row].abs() > self.errors[row]);
        rows.map(|row| (self.fit.basis.indices[row], Number::from_f64(coefficients[row]))).collect()
    }

    /// Summed exactly, since at a high degree the monomials cancel most of each other's digits.
    fn as_fitted(&self, index: usize) -> Polynomial {
        let basis = &self.fit.basis;
        let mut sum = Polynomial::zero();
        for (k, coefficient) in column(&self.fit.coefficients, index).iter().enumerate() {
            sum.add_scaled(&Number::from_f64(coefficient / basis.norm(&basis.indices[k])), &self.members[k]);
        }
        sum
    }
}
