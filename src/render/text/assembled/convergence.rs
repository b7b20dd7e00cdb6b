//! The page of a convergence study.

use crate::analysis::converge::{Convergence, Level, Rates};
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;

impl Describe for Convergence {
    fn page(&self) -> Page {
        let why_a_rate_is_missing = if self.levels.len() == 1 {
            " A rate needs two levels."
        } else if self.rates.l2.is_none() || self.rates.h1.is_none() {
            &format!(" An error that is down to {} has no rate.", self.floor_of_the_error())
        } else {
            ""
        };
        Page::default()
            .line(&self.title)
            .table(&["n", "unknowns", "L2 error", "H1 error"], self.levels.iter().map(row))
            .line(format!("Rates: {}.{why_a_rate_is_missing}", self.rates.text()))
    }
}

impl Convergence {
    /// What an error that is too small for a rate is down to.
    pub(crate) fn floor_of_the_error(&self) -> String {
        self.digits.map_or("round-off".to_owned(), |digits| format!("the rounding of the element's {digits} digits"))
    }
}

impl Rates {
    /// Such as `2.00 in L2 and 1.00 in H1`.
    pub(crate) fn text(self) -> String {
        format!("{} in L2 and {} in H1", rate_text(self.l2), rate_text(self.h1))
    }
}

fn row(level: &Level) -> Vec<Text> {
    let error = |norm: f64| formula(format!("{norm:.4e}"));
    vec![formula(level.n), formula(level.dofs), error(level.l2), error(level.h1)]
}

fn rate_text(rate: Option<f64>) -> String {
    let Some(rate) = rate else { return "none".to_owned() };
    // Rounding first, and adding zero, keeps a rate just below zero from showing as -0.00.
    let rounded = (rate * 100.0).round() / 100.0 + 0.0;
    format!("{rounded:.2}")
}
