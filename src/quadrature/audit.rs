//! What a rule really does: its degree, its first failure, and its shape.

use super::{Origin, Rule, jacobian_power};
use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::words::{brief, brief_point};
use crate::cell::orthogonal::{OrthogonalBasis, jacobi_recurrence};
use crate::cell::{Cell, Point};
use serde::Serialize;

pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-12;
/// Points times polynomials that one audit may evaluate.
const MOST_WORK: usize = 4_000_000_000;
const HIGHEST_DEGREE: u32 = 250;

/// The properties of a rule, as found by testing it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Audit {
    /// The highest degree to which all polynomials are integrated; `None` if not even a constant is.
    pub degree: Option<u32>,
    /// Whether all weights are above zero.
    pub positive: bool,
    /// Whether all points lie in the closed cell.
    pub inside: bool,
    /// Whether every symmetry of the cell keeps the rule.
    pub symmetric: bool,
    pub(crate) first_failure: Failure,
    /// Remarks on a table: how it was read, and whether its printed digits explain the failure.
    pub(crate) notes: Vec<String>,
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
        write!(f, "{polynomial} gives {}, not {}: off by {error:.3e}", brief(*found), brief(*expected))
    }
}

pub(crate) fn admit_tolerance(tolerance: f64) -> Result<()> {
    if tolerance > 0.0 && tolerance.is_finite() {
        Ok(())
    } else {
        refuse!("a tolerance is a positive number, and this is {tolerance}")
    }
}

impl Rule {
    /// Tests the rule. An exact rule is tested exactly; any other to `tolerance`, relative to the cell's measure.
    pub fn audit(&self, tolerance: f64) -> Result<Audit> {
        admit_tolerance(tolerance)?;
        let (failing, orthogonal_error) = self.first_failing_degree(tolerance, 0)?;
        let (mut notes, mut slack) = (Vec::new(), tolerance.max(1e-14));
        if let Origin::Printed(rounding) = &self.origin {
            notes.clone_from(&rounding.notes);
            let allowed = rounding.tolerance();
            let sum_is_off = (self.weights.iter().sum::<f64>() / self.cell.measure().to_f64() - 1.0).abs()
                > rounding.of_weights + tolerance;
            let (within_digits, _) = self.first_failing_degree(allowed.max(tolerance), 0)?;
            if within_digits > failing && !sum_is_off {
                let degree = within_digits - 1;
                notes.push(format!("the table fails only at the level of its printed digits: with --tolerance {allowed:e} its degree is {degree}"));
            }
            slack = slack.max(rounding.of_points.min(1e-6));
        }
        let is_inside = |(point, _): &(Vec<Number>, _)| self.cell.locate(point).is_some();
        Ok(Audit {
            degree: failing.checked_sub(1),
            positive: self.weights.iter().all(|&weight| weight > 0.0),
            inside: self.exact_terms().map_or_else(
                || self.points.iter().all(|&p| self.cell.excess(p) <= slack),
                |terms| terms.iter().all(is_inside),
            ),
            symmetric: self.is_symmetric(slack),
            first_failure: self.witness(failing, orthogonal_error, tolerance),
            notes,
        })
    }

    /// The lowest degree that fails, and the error on an orthogonal polynomial of it.
    /// A factor of a collapsed rule stands for the weight `(1 + x)^beta`.
    fn first_failing_degree(&self, tolerance: f64, beta: usize) -> Result<(u32, f64)> {
        match &self.origin {
            Origin::Exact(_) => Ok((
                (0..HIGHEST_DEGREE).find(|&degree| self.exact_failure(degree).is_some()).unwrap_or(HIGHEST_DEGREE),
                0.0,
            )),
            Origin::Product(factors) => {
                let of_axis = |(axis, factor): (usize, &Rule)| {
                    factor.first_failing_degree(tolerance, jacobian_power(self.cell, axis))
                };
                Ok(factors
                    .iter()
                    .enumerate()
                    .map(of_axis)
                    .collect::<Result<Vec<_>>>()?
                    .into_iter()
                    .min_by_key(|found| found.0)
                    .unwrap_or_default())
            }
            _ if self.cell == Cell::Interval => Ok(self.first_failing_on_interval(tolerance, beta)),
            _ => self.first_failing_on_cell(tolerance),
        }
    }

    fn exact_failure(&self, degree: u32) -> Option<Failure> {
        let terms = self.exact_terms()?;
        let points: Vec<&[Number]> = terms.iter().map(|(point, _)| point.as_slice()).collect();
        Monomial::all_of_degree(self.cell.dimension(), degree).into_iter().find_map(|monomial| {
            let found: Number = Polynomial::from(monomial)
                .values_at(&points)
                .iter()
                .zip(terms)
                .map(|(value, (_, weight))| value * weight)
                .sum();
            let expected = self.cell.integral(&monomial.into());
            let (polynomial, error) = (monomial.display(&VARIABLE_NAMES), (&found - &expected).to_f64());
            (found != expected).then(|| Failure {
                polynomial,
                expected: expected.to_f64(),
                found: found.to_f64(),
                error,
            })
        })
    }

    fn first_failing_on_interval(&self, tolerance: f64, beta: usize) -> (u32, f64) {
        let mass = 2f64.powi(beta as i32 + 1) / (beta + 1) as f64;
        let mut pairs = vec![(0.0, 1.0); self.len()];
        let mut error = self.weights.iter().sum::<f64>() / mass - 1.0;
        // No rule of n points integrates the square of the polynomial that vanishes on them.
        for degree in 0..2 * self.len() {
            if error.is_nan() || error.abs() > tolerance {
                return (degree as u32, error);
            }
            let [slope, offset, fade] = jacobi_recurrence(degree + 1, beta);
            error = 0.0;
            for (((before, last), point), weight) in pairs.iter_mut().zip(&self.points).zip(&self.weights) {
                (*before, *last) = (*last, (slope * point[0] + offset) * *last - fade * *before);
                error += weight * *last / mass;
            }
        }
        (2 * self.len() as u32, error)
    }

    fn first_failing_on_cell(&self, tolerance: f64) -> Result<(u32, f64)> {
        let (dimension, measure) = (self.cell.dimension(), self.cell.measure().to_f64());
        let simplex = if dimension == 2 { Cell::Triangle } else { Cell::Tetrahedron };
        let impossible = 2 * (0..).find(|&half| simplex.monomial_count(half) > self.len()).unwrap_or(0);
        let mut highest = 4;
        loop {
            if highest > HIGHEST_DEGREE || simplex.monomial_count(highest) * self.len() > MOST_WORK {
                refuse!("auditing {} points at degree {highest} is past the limit of work for one audit", self.len());
            }
            let basis = OrthogonalBasis::new(self.cell, Monomial::all_up_to(dimension, highest));
            let (mut values, mut sums) = (vec![[0.0]; basis.indices.len()], vec![0.0; basis.indices.len()]);
            for (point, weight) in self.points.iter().zip(&self.weights) {
                basis.evaluate(&[*point], &mut values);
                sums.iter_mut().zip(&values).for_each(|(sum, [value])| *sum += weight * value / measure);
            }
            sums[0] -= 1.0;
            let errors = basis.indices.iter().zip(sums).map(|(index, sum)| {
                (index.degree(), sum / basis.norm(index) / f64::from(2 * index.degree() + 1).sqrt())
            });
            if let Some(found) = errors
                .into_iter()
                .find(|&(degree, error)| error.is_nan() || error.abs() > tolerance || degree == impossible)
            {
                return Ok(found);
            }
            highest += highest / 2;
        }
    }

    /// The first monomial of the failing degree that is off, unless they have all lost the digits to show it.
    fn witness(&self, degree: u32, orthogonal_error: f64, tolerance: f64) -> Failure {
        let (dimension, measure) = (self.cell.dimension(), self.cell.measure().to_f64());
        let test = |monomial: Monomial| {
            let value =
                |point: &Point| monomial.factors().map(|(axis, power)| point[axis].powi(power.into())).product::<f64>();
            let found: f64 = self.points.iter().zip(&self.weights).map(|(point, weight)| weight * value(point)).sum();
            let expected = self.cell.integral(&monomial.into()).to_f64();
            Failure { polynomial: monomial.display(&VARIABLE_NAMES), expected, found, error: found - expected }
        };
        let shows_it = || {
            let candidates: Vec<Failure> = Monomial::all_of_degree(dimension, degree).into_iter().map(test).collect();
            let largest = candidates.iter().fold(0.0, |most: f64, failure| most.max(failure.error.abs()));
            let floor = (tolerance * measure).min(largest / 2.0);
            candidates
                .into_iter()
                .find(|failure| failure.error.abs() > floor.max(1e-13 * failure.expected.abs()).max(1e-15 * measure))
        };
        let is_affordable = degree <= 60 && self.len() * (degree as usize + 1).pow(dimension as u32 - 1) < 50_000_000;
        let found = if self.exact_terms().is_some() {
            self.exact_failure(degree)
        } else {
            is_affordable.then(shows_it).flatten()
        };
        found.unwrap_or_else(|| {
            let (error, expected) = (orthogonal_error * measure, if degree == 0 { measure } else { 0.0 });
            Failure {
                polynomial: format!("an orthogonal polynomial of degree {degree}"),
                expected,
                found: expected + error,
                error,
            }
        })
    }

    fn is_symmetric(&self, slack: f64) -> bool {
        let generators = self.cell.symmetry_generators();
        match &self.origin {
            Origin::Exact(terms) => {
                let known: std::collections::HashSet<_> = terms.iter().cloned().collect();
                generators.iter().all(|symmetry| {
                    terms.iter().all(|(point, weight)| known.contains(&(symmetry.point(point), weight.clone())))
                })
            }
            Origin::Product(factors) if !self.cell.is_unit_simplex() => {
                factors.iter().all(|f| f.is_symmetric(slack) && f.points == factors[0].points)
            }
            _ => {
                // Sorting along a skew direction brings equal points together, and few others with them.
                let key = |point: Point| point[0] + 0.618_033_988_7 * point[1] + 0.302_775_637_7 * point[2];
                let mut sorted: Vec<(Point, f64)> =
                    self.points.iter().copied().zip(self.weights.iter().copied()).collect();
                sorted.sort_by(|a, b| key(a.0).total_cmp(&key(b.0)));
                sorted.dedup_by(|later, kept| (later.0 == kept.0).then(|| kept.1 += later.1).is_some());
                let reach = 4.0 * slack.min(1e-3);
                let weight_near = |point: Point| -> f64 {
                    let start = sorted.partition_point(|term| key(term.0) < key(point) - 2.0 * reach);
                    let near = sorted[start..].iter().take_while(|term| key(term.0) <= key(point) + 2.0 * reach);
                    near.filter(|term| (0..3).all(|axis| (term.0[axis] - point[axis]).abs() <= reach))
                        .map(|term| term.1)
                        .sum()
                };
                generators.iter().all(|symmetry| {
                    sorted.iter().all(|&(p, _)| (weight_near(symmetry.float_point(p)) - weight_near(p)).abs() <= reach)
                })
            }
        }
    }

    /// The first point outside the cell, for a witness.
    pub(crate) fn outermost_point(&self) -> String {
        let outermost = self.points.iter().max_by(|a, b| self.cell.excess(**a).total_cmp(&self.cell.excess(**b)));
        outermost.map_or(String::new(), |point| brief_point(&point[..self.cell.dimension()]))
    }
}
