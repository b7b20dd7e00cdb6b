//! The lowest degree at which a rule fails, and a polynomial that shows it.

use super::trust::Tolerance;
use super::{Origin, Rule, jacobian_power};
use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::phrases::brief;
use crate::cell::orthogonal::{OrthogonalBasis, jacobi_recurrence};
use crate::cell::{Cell, Point};
use serde::Serialize;

/// Points times polynomials that one audit may evaluate.
const MOST_WORK: usize = 4_000_000_000;
const HIGHEST_DEGREE: u32 = 250;
/// Past this, monomials have lost the digits to show a failure.
const HIGHEST_MONOMIAL_DEGREE: u32 = 60;
/// Points times monomials that the search for a witness may evaluate.
const MOST_WITNESS_WORK: usize = 50_000_000;
/// What summing a monomial over the points can lose: relative to its integral, and to the cell's measure.
const SUM_NOISE: f64 = 1e-14;
const MEASURE_NOISE: f64 = 1e-15;

/// The first degree that fails, and the relative error on an orthogonal polynomial of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Breakdown {
    pub degree: u32,
    pub error: f64,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Failure {
    pub polynomial: String,
    pub expected: f64,
    pub found: f64,
    pub error: f64,
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { polynomial, expected, found, error } = self;
        if brief(*found) != brief(*expected) {
            write!(f, "{polynomial} gives {}, not {}: off by {error:.3e}", brief(*found), brief(*expected))
        } else if found != expected {
            write!(f, "{polynomial} gives {found}, not {expected}: off by {error:.3e}")
        } else {
            write!(f, "{polynomial} should give {}, and is off by {error:.3e}", brief(*expected))
        }
    }
}

impl Rule {
    /// `None` if not even a constant is integrated. A rule that outlasts the limit of work has the highest degree.
    pub(super) fn degree_within(&self, tolerance: Tolerance) -> Option<u32> {
        self.breakdown(tolerance).map_or(Some(HIGHEST_DEGREE), |breakdown| breakdown.degree.checked_sub(1))
    }

    pub(super) fn breakdown(&self, tolerance: Tolerance) -> Result<Breakdown> {
        self.weighted_breakdown(tolerance, 0)
    }

    /// A factor of a collapsed rule stands for the weight `(1 + x)^beta`.
    fn weighted_breakdown(&self, tolerance: Tolerance, beta: usize) -> Result<Breakdown> {
        match &self.origin {
            Origin::Exact(_) => {
                let degree = (0..HIGHEST_DEGREE).find(|&degree| self.exact_failure(degree).is_some());
                Ok(Breakdown { degree: degree.unwrap_or(HIGHEST_DEGREE), error: 0.0 })
            }
            Origin::Product(factors) => {
                let mut of_axes = Vec::new();
                for (axis, factor) in factors.iter().enumerate() {
                    of_axes.push(factor.weighted_breakdown(tolerance, jacobian_power(self.cell, axis))?);
                }
                Ok(of_axes.into_iter().min_by_key(|breakdown| breakdown.degree).unwrap_or_default())
            }
            Origin::Floats if self.cell == Cell::Interval => Ok(self.breakdown_on_interval(tolerance, beta)),
            Origin::Floats => self.breakdown_on_cell(tolerance),
        }
    }

    fn exact_failure(&self, degree: u32) -> Option<Failure> {
        let terms = self.exact_terms()?;
        let points: Vec<&[Number]> = terms.iter().map(|(point, _)| point.as_slice()).collect();
        Monomial::all_of_degree(self.cell.dimension(), degree).into_iter().find_map(|monomial| {
            let values = Polynomial::from(monomial).values_at(&points);
            let found: Number = values.iter().zip(terms).map(|(value, (_, weight))| value * weight).sum();
            let expected = self.cell.integral(&monomial.into());
            (found != expected).then(|| Failure {
                polynomial: monomial.display(&VARIABLE_NAMES),
                expected: expected.to_f64(),
                found: found.to_f64(),
                error: (&found - &expected).to_f64(),
            })
        })
    }

    /// Every Jacobi polynomial but the first has the mean 0. Each is made from the two before it, at all points.
    fn breakdown_on_interval(&self, tolerance: Tolerance, beta: usize) -> Breakdown {
        let mass = 2f64.powi(beta as i32 + 1) / (beta + 1) as f64;
        let mut last_two_values = vec![(0.0, 1.0); self.len()];
        let mut error = self.weights.iter().sum::<f64>() / mass - 1.0;
        // No rule of n points integrates the square of the polynomial that vanishes on them.
        let impossible = 2 * self.len() as u32;
        for degree in 0..impossible {
            if error.is_nan() || error.abs() > tolerance.at(degree) {
                return Breakdown { degree, error };
            }
            let [slope, offset, fade] = jacobi_recurrence(degree as usize + 1, beta);
            error = 0.0;
            for (((before, last), point), weight) in last_two_values.iter_mut().zip(&self.points).zip(&self.weights) {
                (*before, *last) = (*last, (slope * point[0] + offset) * *last - fade * *before);
                error += weight * *last / mass;
            }
        }
        Breakdown { degree: impossible, error }
    }

    fn breakdown_on_cell(&self, tolerance: Tolerance) -> Result<Breakdown> {
        let simplex = if self.cell.dimension() == 2 { Cell::Triangle } else { Cell::Tetrahedron };
        // Among more polynomials than there are points, one vanishes on them all, and its square is not integrated.
        let impossible = 2 * (0..).find(|&half| simplex.monomial_count(half) > self.len()).unwrap_or(0);
        let fails = |found: &Breakdown| {
            found.error.is_nan() || found.error.abs() > tolerance.at(found.degree) || found.degree == impossible
        };
        let mut highest = 4;
        while highest <= HIGHEST_DEGREE && simplex.monomial_count(highest) * self.len() <= MOST_WORK {
            if let Some(found) = self.orthogonal_errors(highest).into_iter().find(fails) {
                return Ok(found);
            }
            highest += highest / 2;
        }
        refuse!("auditing {} points at degree {highest} is past the limit of work for one audit", self.len())
    }

    /// The error in the mean of each orthogonal polynomial up to this degree, scaled as Legendre's are.
    fn orthogonal_errors(&self, highest: u32) -> Vec<Breakdown> {
        let measure = self.cell.measure().to_f64();
        let basis = OrthogonalBasis::new(self.cell, Monomial::all_up_to(self.cell.dimension(), highest));
        let mut values = vec![[0.0]; basis.indices.len()];
        let mut means = vec![0.0; basis.indices.len()];
        for (point, weight) in self.points.iter().zip(&self.weights) {
            basis.evaluate(&[*point], &mut values);
            for (mean, [value]) in means.iter_mut().zip(&values) {
                *mean += weight * value / measure;
            }
        }
        means[0] -= 1.0;
        let scaled = |(index, mean): (&Monomial, f64)| Breakdown {
            degree: index.degree(),
            error: mean / basis.norm(index) / f64::from(2 * index.degree() + 1).sqrt(),
        };
        basis.indices.iter().zip(means).map(scaled).collect()
    }

    /// The first monomial of the failing degree that is off, unless they have all lost the digits to show it.
    pub(super) fn witness(&self, breakdown: Breakdown, tolerance: f64) -> Failure {
        let Breakdown { degree, error } = breakdown;
        let monomial = self.exact_failure(degree).or_else(|| self.float_failure(degree, tolerance));
        monomial.unwrap_or_else(|| {
            let measure = self.cell.measure().to_f64();
            let expected = if degree == 0 { measure } else { 0.0 };
            Failure {
                polynomial: if degree == 0 {
                    "1".into()
                } else {
                    format!("an orthogonal polynomial of degree {degree}")
                },
                expected,
                found: expected + error * measure,
                error: error * measure,
            }
        })
    }

    fn float_failure(&self, degree: u32, tolerance: f64) -> Option<Failure> {
        let dimension = self.cell.dimension();
        let measure = self.cell.measure().to_f64();
        let work = self.len() * (degree as usize + 1).pow(dimension as u32 - 1);
        if degree > HIGHEST_MONOMIAL_DEGREE || work >= MOST_WITNESS_WORK {
            return None;
        }
        let monomials = Monomial::all_of_degree(dimension, degree);
        let trials: Vec<Failure> = monomials.into_iter().map(|monomial| self.trial(monomial)).collect();
        let largest = trials.iter().map(|trial| trial.error.abs()).fold(0.0, f64::max);
        let floor = (tolerance * measure).min(largest / 2.0).max(MEASURE_NOISE * measure);
        let noise = SUM_NOISE * f64::from(degree + 1).min(10.0);
        trials.into_iter().find(|trial| trial.error.abs() > floor.max(noise * trial.expected.abs()))
    }

    fn trial(&self, monomial: Monomial) -> Failure {
        let value =
            |point: &Point| monomial.factors().map(|(axis, power)| point[axis].powi(power.into())).product::<f64>();
        let found: f64 = self.points.iter().zip(&self.weights).map(|(point, weight)| weight * value(point)).sum();
        let expected = self.cell.integral(&monomial.into()).to_f64();
        Failure { polynomial: monomial.display(&VARIABLE_NAMES), expected, found, error: found - expected }
    }
}
