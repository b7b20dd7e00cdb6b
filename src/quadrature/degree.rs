//! The lowest degree at which a rule fails.
//!
//! An exact rule is tried on monomials. In floating point they will not do: one of high degree is so nearly a sum of
//! lower ones that a rule which fails on it is off by less than round-off. So orthogonal polynomials are used, of
//! which all but the constant have the mean 0:
//!
//! ```text
//! error of p = (sum of w_i p(x_i)) / measure - mean of p
//! ```

use super::failure::exact_failure;
use super::product::jacobian_power;
use super::rule::{Origin, Rule};
use super::trust::Tolerance;
use crate::algebra::Monomial;
use crate::base::error::{Result, refuse};
use crate::base::thresholds::HIGHEST_AUDITED_DEGREE;
use crate::cell::Cell;
use crate::cell::orthogonal::{OrthogonalBasis, jacobi_recurrence};

/// Points times polynomials that one audit may evaluate.
const MOST_WORK: usize = 4_000_000_000;
/// Most rules fail early, so the search starts with the polynomials up to this degree, and then grows it by halves.
const FIRST_DEGREE_TRIED: u32 = 4;

/// The first degree that fails, and the relative error on an orthogonal polynomial of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Breakdown {
    pub degree: u32,
    pub error: f64,
}

impl Breakdown {
    /// `None` if not even a constant is integrated.
    pub fn last_degree_met(self) -> Option<u32> {
        self.degree.checked_sub(1)
    }

    fn exceeds(self, tolerance: Tolerance) -> bool {
        self.error.is_nan() || self.error.abs() > tolerance.at(self.degree)
    }
}

impl Rule {
    /// `None` if not even a constant is integrated. A rule that outlasts the limit of work has the highest degree.
    pub(super) fn degree_within(&self, tolerance: Tolerance) -> Option<u32> {
        match self.breakdown(tolerance) {
            Ok(breakdown) => breakdown.last_degree_met(),
            Err(_) => Some(HIGHEST_AUDITED_DEGREE),
        }
    }

    pub(super) fn breakdown(&self, tolerance: Tolerance) -> Result<Breakdown> {
        self.weighted_breakdown(tolerance, 0)
    }

    /// A factor of a collapsed rule stands for the weight function `(1 + x)^beta`.
    fn weighted_breakdown(&self, tolerance: Tolerance, beta: usize) -> Result<Breakdown> {
        match &self.origin {
            Origin::Exact(_) => Ok(self.exact_breakdown()),
            Origin::Product(factors) => self.breakdown_of_the_weakest(factors, tolerance),
            Origin::Floats if self.cell == Cell::Interval => Ok(self.breakdown_on_interval(tolerance, beta)),
            Origin::Floats => self.breakdown_on_cell(tolerance),
        }
    }

    fn exact_breakdown(&self) -> Breakdown {
        let failing_degree = (0..HIGHEST_AUDITED_DEGREE).find(|&degree| exact_failure(self, degree).is_some());
        Breakdown { degree: failing_degree.unwrap_or(HIGHEST_AUDITED_DEGREE), error: 0.0 }
    }

    /// The integral of a monomial is a product of integrals along the axes, so a product rule fails with a factor.
    fn breakdown_of_the_weakest(&self, factors: &[Rule], tolerance: Tolerance) -> Result<Breakdown> {
        let mut breakdowns = Vec::new();
        for (axis, factor) in factors.iter().enumerate() {
            breakdowns.push(factor.weighted_breakdown(tolerance, jacobian_power(self.cell, axis))?);
        }
        Ok(breakdowns.into_iter().min_by_key(|breakdown| breakdown.degree).unwrap_or_default())
    }

    /// Tries the Jacobi polynomials in turn. Each is made from the two before it, at all points.
    fn breakdown_on_interval(&self, tolerance: Tolerance, beta: usize) -> Breakdown {
        let mass = 2f64.powi(beta as i32 + 1) / (beta + 1) as f64;
        // No rule of n points integrates the square of the polynomial that vanishes on them.
        let impossible_degree = 2 * self.len() as u32;
        let mut last_two_values = vec![(0.0, 1.0); self.len()];
        let mut trial = Breakdown { degree: 0, error: self.weights.iter().sum::<f64>() / mass - 1.0 };
        while trial.degree < impossible_degree && !trial.exceeds(tolerance) {
            let degree = trial.degree + 1;
            let [slope, offset, fade] = jacobi_recurrence(degree as usize, beta);
            let mut mean = 0.0;
            for (([x, ..], weight), (previous, value)) in self.terms().zip(&mut last_two_values) {
                let next = (slope * x + offset) * *value - fade * *previous;
                *previous = *value;
                *value = next;
                mean += weight * next / mass;
            }
            trial = Breakdown { degree, error: mean };
        }
        trial
    }

    fn breakdown_on_cell(&self, tolerance: Tolerance) -> Result<Breakdown> {
        let impossible_degree = self.impossible_degree();
        let fails = |trial: &Breakdown| trial.exceeds(tolerance) || trial.degree == impossible_degree;
        let mut highest = FIRST_DEGREE_TRIED;
        while highest <= HIGHEST_AUDITED_DEGREE && self.polynomial_count(highest) * self.len() <= MOST_WORK {
            if let Some(breakdown) = self.orthogonal_errors(highest).into_iter().find(fails) {
                return Ok(breakdown);
            }
            highest += highest / 2;
        }
        refuse!("auditing {} points at degree {highest} is past the limit of work for one audit", self.len())
    }

    /// Among more polynomials than there are points, one vanishes on them all, and its square is not integrated.
    fn impossible_degree(&self) -> u32 {
        let vanishing_degree = (0..).find(|&degree| self.polynomial_count(degree) > self.len()).unwrap_or(0);
        2 * vanishing_degree
    }

    /// The dimension of the polynomials up to this total degree, in two variables or three.
    fn polynomial_count(&self, degree: u32) -> usize {
        let simplex = if self.cell.dimension() == 2 { Cell::Triangle } else { Cell::Tetrahedron };
        simplex.monomial_count(degree)
    }

    /// The error of each orthogonal polynomial up to this degree. One of degree `k` is scaled as Legendre's is, to
    /// the mean square `1 / (2k + 1)`.
    fn orthogonal_errors(&self, highest: u32) -> Vec<Breakdown> {
        let basis = OrthogonalBasis::new(self.cell, Monomial::all_up_to(self.cell.dimension(), highest));
        let mut errors = self.means_of(&basis);
        // Only the constant has a true mean other than 0.
        errors[0] -= 1.0;
        let mut trials = Vec::with_capacity(errors.len());
        for (index, error) in basis.indices.iter().zip(errors) {
            let degree = index.degree();
            trials.push(Breakdown { degree, error: error / basis.norm(index) / f64::from(2 * degree + 1).sqrt() });
        }
        trials
    }

    /// What the rule gives for the mean of each polynomial.
    fn means_of(&self, basis: &OrthogonalBasis) -> Vec<f64> {
        let measure = self.cell.measure().to_f64();
        let mut values = vec![[0.0]; basis.indices.len()];
        let mut means = vec![0.0; basis.indices.len()];
        for (point, weight) in self.terms() {
            basis.evaluate(&[point], &mut values);
            for (mean, [value]) in means.iter_mut().zip(&values) {
                *mean += weight * value / measure;
            }
        }
        means
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn degree(rule: Result<Rule>) -> Option<u32> {
        rule.unwrap().degree_within(Tolerance::DEFAULT)
    }

    #[test]
    fn rules_on_the_interval_have_their_classical_degrees() {
        for count in [2, 3, 10, 200] {
            assert_eq!(degree(Rule::gauss(&[count])), Some(2 * count as u32 - 1));
            assert_eq!(degree(Rule::lobatto(&[count])), Some(2 * count as u32 - 3));
        }
        // Simpson's rule, the three-eighths rule, and Boole's.
        assert_eq!([3, 4, 5].map(|count| degree(Rule::newton_cotes(&[count]))), [Some(3), Some(3), Some(5)]);
    }

    #[test]
    fn a_product_is_as_good_as_its_weakest_axis() {
        assert_eq!(degree(Rule::gauss(&[4, 2, 3])), Some(3));
    }

    #[test]
    fn rules_on_the_triangle_have_their_classical_degrees() {
        let with_equal_weights = |points: [[f64; 2]; 3]| Rule::new(Cell::Triangle, &points, &[1.0 / 6.0; 3]);
        assert_eq!(degree(with_equal_weights([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])), Some(1));
        assert_eq!(degree(with_equal_weights([[0.5, 0.0], [0.5, 0.5], [0.0, 0.5]])), Some(2));
        assert_eq!(degree(Ok(Rule::four_point_triangle())), Some(3));
    }

    #[test]
    fn weights_with_a_wrong_sum_give_no_degree() {
        assert_eq!(degree(Rule::new(Cell::Interval, &[[0.0]], &[2.0 + 1e-9])), None);
        assert_eq!(degree(Rule::new(Cell::Triangle, &[[1.0 / 3.0; 2]], &[1.0])), None);
    }

    #[test]
    fn no_tolerance_lends_a_rule_a_degree_that_its_points_cannot_have() {
        let midpoint_rule = Rule::new(Cell::Quadrilateral, &[[0.0, 0.0]], &[4.0]).unwrap();
        assert_eq!(midpoint_rule.degree_within(Tolerance::uniform(100.0)), Some(1));
    }
}
