//! The integral over the cells of a mesh.
//!
//! Each cell is first integrated by two fixed rules, whose difference estimates the error. On a fine mesh that
//! settles most cells: those within their equal share of half the tolerance. The others divide the other half among
//! them, and are subdivided.

use super::adaptive::Subdivision;
use super::fixed_rule::FixedRule;
use super::integral::{Accuracy, Integral, Shortfall};
use super::integrand::Integrand;
use super::tally::Tally;
use crate::base::error::{Result, refuse};
use crate::base::thresholds::{
    AUTOMATIC_INTEGRAL_TOLERANCE, FEWEST_CELLS_SETTLED_BY_FIXED_RULES, FIRST_PASS_DEGREE, FIRST_PASS_RIVAL_DEGREE,
    FIXED_RULE_ERROR_MARGIN, INTEGRAND_EVALUATIONS, MOST_SHARERS_OF_EVALUATIONS, RIVAL_RULE_EXTRA_DEGREES,
};
use crate::cell::Point;
use crate::element::Element;
use crate::quadrature::trust::admit_tolerance;
use rayon::prelude::*;

/// For the index of a cell, the index of its shape and its nodes.
type ShapeAndNodes<'a> = &'a (dyn Fn(usize) -> (usize, Vec<Point>) + Sync);

/// Integrates over `count` cells.
pub(crate) fn over_cells(
    integrand: &Integrand<'_>,
    shapes: &[Element],
    count: usize,
    cell: ShapeAndNodes<'_>,
    accuracy: Accuracy,
) -> Result<Integral> {
    let integration = Integration { integrand, shapes, count, cell };
    match accuracy {
        Accuracy::Degree(degree) => integration.to_degree(degree),
        Accuracy::Automatic => integration.adaptively(Goal::Relative(AUTOMATIC_INTEGRAL_TOLERANCE)),
        Accuracy::Tolerance(tolerance) => {
            admit_tolerance(tolerance)?;
            integration.adaptively(Goal::Absolute(tolerance))
        }
    }
}

/// The error at which subdivision stops.
#[derive(Clone, Copy)]
enum Goal {
    Absolute(f64),
    /// To the integral of the absolute value, which cancellation cannot make small.
    Relative(f64),
}

impl Goal {
    fn tolerance(self, tally: &Tally) -> f64 {
        match self {
            Self::Absolute(tolerance) => tolerance,
            Self::Relative(share) => share * tally.absolute,
        }
    }
}

struct Integration<'a> {
    integrand: &'a Integrand<'a>,
    shapes: &'a [Element],
    count: usize,
    cell: ShapeAndNodes<'a>,
}

impl Integration<'_> {
    fn to_degree(&self, degree: u32) -> Result<Integral> {
        let tallies = self.by_fixed_rules(degree, degree.saturating_add(RIVAL_RULE_EXTRA_DEGREES))?;
        let total = finite_total(&tallies)?;
        Ok(Integral::new(total.value(), total.error))
    }

    fn adaptively(&self, goal: Goal) -> Result<Integral> {
        let first_pass = self.by_fixed_rules(FIRST_PASS_DEGREE, FIRST_PASS_RIVAL_DEGREE)?;
        let total = finite_total(&self.subdivided(&first_pass, goal)?)?;
        let tolerance = goal.tolerance(&total);
        let shortfall = (total.error > tolerance).then(|| Shortfall {
            tolerance,
            value: total.value(),
            error_estimate: total.error,
            hardest_point: total.hardest.map(|region| region.centre),
        });
        Ok(Integral { shortfall, ..Integral::new(total.value(), total.error) })
    }

    /// The integral over each cell by a rule of `degree`. The rival only serves to estimate its error.
    fn by_fixed_rules(&self, degree: u32, rival_degree: u32) -> Result<Vec<Tally>> {
        let mut rules = Vec::new();
        let mut rivals = Vec::new();
        for shape in self.shapes {
            rules.push(FixedRule::new(shape, degree)?);
            rivals.push(FixedRule::new(shape, rival_degree)?);
        }
        self.on_each_cell(|index| {
            let (shape, nodes) = (self.cell)(index);
            let mut tally = rules[shape].apply(self.integrand, &nodes)?;
            let rival = rivals[shape].apply(self.integrand, &nodes)?;
            let disagreement = (tally.value() - rival.value()).abs();
            tally.error = FIXED_RULE_ERROR_MARGIN * disagreement + tally.round_off();
            Ok(tally)
        })
    }

    /// Integrates anew each cell that the first pass leaves open.
    fn subdivided(&self, first_pass: &[Tally], goal: Goal) -> Result<Vec<Tally>> {
        let share_of_a_cell = goal.tolerance(&Tally::total(first_pass)) / (2 * self.count) as f64;
        let is_coarse_mesh = self.count < FEWEST_CELLS_SETTLED_BY_FIXED_RULES;
        let is_open = |tally: &Tally| is_coarse_mesh || tally.error > share_of_a_cell;
        let open_count = first_pass.iter().filter(|tally| is_open(tally)).count().max(1);
        let goal_of_a_cell = match self.count {
            1 => goal,
            _ => Goal::Absolute(share_of_a_cell * self.count as f64 / open_count as f64),
        };
        let tolerance = |tally: &Tally| goal_of_a_cell.tolerance(tally);
        // Few of the open cells spend all they may, so each gets more than an equal share.
        let budget = INTEGRAND_EVALUATIONS / open_count.isqrt().min(MOST_SHARERS_OF_EVALUATIONS);
        let subdivisions: Vec<Subdivision> = self.shapes.iter().map(Subdivision::new).collect();
        self.on_each_cell(|index| {
            if !is_open(&first_pass[index]) {
                return Ok(first_pass[index]);
            }
            let (shape, nodes) = (self.cell)(index);
            subdivisions[shape].integrate(self.integrand, &nodes, &tolerance, budget)
        })
    }

    /// In parallel. An error is that of the first cell that has one, whichever thread is faster.
    fn on_each_cell(&self, integrate: impl Fn(usize) -> Result<Tally> + Send + Sync) -> Result<Vec<Tally>> {
        let outcomes: Vec<Result<Tally>> = (0..self.count).into_par_iter().map(integrate).collect();
        outcomes.into_iter().collect()
    }
}

fn finite_total(tallies: &[Tally]) -> Result<Tally> {
    let total = Tally::total(tallies);
    if !total.value().is_finite() || !total.error.is_finite() {
        refuse!("the integral is not finite: it is past the limit of 1e308");
    }
    Ok(total)
}
