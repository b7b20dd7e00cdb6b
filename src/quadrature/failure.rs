//! A polynomial that shows a rule to fail, and that a reader can check by hand if at all possible.

use super::rule::Rule;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::thresholds::{
    HIGHEST_MONOMIAL_WITNESS_DEGREE, MONOMIAL_NOISE_OF_THE_MEASURE, MONOMIAL_NOISE_PER_DEGREE,
    MOST_DEGREES_OF_MONOMIAL_NOISE,
};
use crate::cell::Point;
use serde::Serialize;

/// Points times monomials that the search for a witness may evaluate.
const MOST_WORK: usize = 50_000_000;

/// The integral of a polynomial, and what a rule gives for it.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Failure {
    pub polynomial: FailedPolynomial,
    pub expected: f64,
    pub found: f64,
    pub error: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FailedPolynomial {
    Monomial(Monomial),
    Orthogonal { degree: u32 },
}

/// The first monomial of the failing degree that is off. If they have all lost the digits to show it, the orthogonal
/// polynomial that was found to be off by `orthogonal_error`. That and `tolerance` are relative to the cell's measure.
pub(super) fn first_failure(rule: &Rule, degree: u32, orthogonal_error: f64, tolerance: f64) -> Failure {
    exact_failure(rule, degree)
        .or_else(|| float_failure(rule, degree, tolerance))
        .unwrap_or_else(|| orthogonal_failure(rule, degree, orthogonal_error))
}

/// `None` if the rule integrates all monomials of this degree, or is not exact.
pub(super) fn exact_failure(rule: &Rule, degree: u32) -> Option<Failure> {
    let terms = rule.exact_terms()?;
    let points: Vec<&[Number]> = terms.iter().map(|(point, _)| point.as_slice()).collect();
    for monomial in Monomial::all_of_degree(rule.cell.dimension(), degree) {
        let polynomial = Polynomial::from(monomial);
        let values = polynomial.values_at(&points);
        let found: Number = values.iter().zip(terms).map(|(value, (_, weight))| value * weight).sum();
        let expected = rule.cell.integral(&polynomial);
        if found != expected {
            return Some(Failure {
                polynomial: FailedPolynomial::Monomial(monomial),
                expected: expected.to_f64(),
                found: found.to_f64(),
                error: (&found - &expected).to_f64(),
            });
        }
    }
    None
}

fn float_failure(rule: &Rule, degree: u32, tolerance: f64) -> Option<Failure> {
    let dimension = rule.cell.dimension();
    let most_monomials = (degree as usize + 1).pow(dimension as u32 - 1);
    if degree > HIGHEST_MONOMIAL_WITNESS_DEGREE || rule.len() * most_monomials >= MOST_WORK {
        return None;
    }
    let monomials = Monomial::all_of_degree(dimension, degree);
    let trials: Vec<Failure> = monomials.into_iter().map(|monomial| trial(rule, monomial)).collect();

    // The degree is known to fail, so the monomials that are off the most show it, even if they are within tolerance.
    let measure = rule.cell.measure().to_f64();
    let largest_error = trials.iter().map(|trial| trial.error.abs()).fold(0.0, f64::max);
    let telling_error = (tolerance * measure).min(largest_error / 2.0);
    // But not those that are off by round-off alone.
    let least_error = telling_error.max(MONOMIAL_NOISE_OF_THE_MEASURE * measure);
    let relative_noise = MONOMIAL_NOISE_PER_DEGREE * f64::from(degree + 1).min(MOST_DEGREES_OF_MONOMIAL_NOISE);
    trials.into_iter().find(|trial| trial.error.abs() > least_error.max(relative_noise * trial.expected.abs()))
}

fn trial(rule: &Rule, monomial: Monomial) -> Failure {
    let found: f64 = rule.terms().map(|(point, weight)| weight * monomial_at(&monomial, point)).sum();
    let expected = rule.cell.integral(&monomial.into()).to_f64();
    Failure { polynomial: FailedPolynomial::Monomial(monomial), expected, found, error: found - expected }
}

pub(super) fn monomial_at(monomial: &Monomial, point: Point) -> f64 {
    monomial.factors().map(|(axis, power)| point[axis].powi(power.into())).product()
}

fn orthogonal_failure(rule: &Rule, degree: u32, relative_error: f64) -> Failure {
    let measure = rule.cell.measure().to_f64();
    let expected = if degree == 0 { measure } else { 0.0 };
    let error = relative_error * measure;
    Failure { polynomial: FailedPolynomial::Orthogonal { degree }, expected, found: expected + error, error }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_gauss_points_give_two_ninths_for_the_fourth_power() {
        let failure = Rule::gauss(&[2]).unwrap().audit(1e-12).unwrap().first_failure;
        assert_eq!(failure.polynomial, FailedPolynomial::Monomial(Monomial::all_of_degree(1, 4)[0]));
        assert_eq!(failure.expected, 0.4);
        assert!((failure.found - 2.0 / 9.0).abs() < 1e-15);
    }

    #[test]
    fn no_monomial_shows_the_failure_of_thirty_gauss_points() {
        let failure = Rule::gauss(&[30]).unwrap().audit(1e-12).unwrap().first_failure;
        assert_eq!(failure.polynomial, FailedPolynomial::Orthogonal { degree: 60 });
    }
}
