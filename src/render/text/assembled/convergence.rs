//! The page of a convergence study.

use crate::analysis::converge::{Convergence, Level, RareElement, Rates};
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;
use crate::render::text::proof::order_in_words;

impl Describe for Convergence {
    fn page(&self) -> Page {
        let why_a_rate_is_missing = if self.levels.len() == 1 {
            " A rate needs two levels."
        } else if self.rates.l2.is_none() || self.rates.h1.is_none() || self.rates.in_the_energy().is_none() {
            &format!(" An error that is down to {} has no rate.", self.floor_of_the_error())
        } else {
            ""
        };
        let mut header = vec!["n", "unknowns", "L2 error", "H1 error"];
        header.extend(self.rates.are_of_a_plate.then_some("H2 error"));
        Page::default()
            .line(&self.title)
            .table(&header, self.levels.iter().map(row))
            .line(format!("Rates: {}.{why_a_rate_is_missing}", self.rates.text()))
            .lines(self.beside_the_proof())
            .lines(self.rare_element.as_ref().map(remark_on))
            .lines(self.hints.iter().map(|hint| format!("Hint: {hint}.")))
    }
}

impl Convergence {
    fn beside_the_proof(&self) -> Option<String> {
        let is_anything_proved = self.bounds.at_least.or(self.bounds.at_most).is_some();
        let proved = match is_anything_proved {
            true => format!("Proved in H1 on such cells: {}.", order_in_words(&self.bounds)),
            false => "No order is proved for this method.".to_owned(),
        };
        let Some(rate) = self.rates.in_the_energy() else { return is_anything_proved.then_some(proved) };
        if let Some(kink) = self.kink {
            return Some(format!(
                "{proved} The exact solution may have a kink or a jump, from `{}`. \
                 Any concentrated load that it needs is left out, so the rates do not judge the element.",
                kink.function
            ));
        }
        if self.stalls {
            let norm = self.rates.norm_of_the_energy();
            return Some(format!(
                "{proved} It stalls: the error in {norm} has stopped falling on the last two meshes."
            ));
        }
        let is_above_the_proof = self.bounds.at_most.is_some_and(|order| rate > f64::from(order));
        let of_the_rate = match self.settled {
            true if self.rates.are_of_a_plate => "The rate in H2 has settled.",
            false if self.rates.are_of_a_plate => "The rate in H2 has not settled.",
            true => "The rate has settled.",
            false if is_above_the_proof => {
                "The rate has not settled there: a slower part of the error shows only on finer meshes, \
                 or with another solution or mesh."
            }
            false => "The rate has not settled.",
        };
        Some(format!("{proved} {of_the_rate}"))
    }

    /// What an error that is too small for a rate is down to.
    pub(crate) fn floor_of_the_error(&self) -> String {
        self.digits.map_or("round-off".to_owned(), |digits| format!("the rounding of the element's {digits} digits"))
    }
}

impl Rates {
    /// Such as `2.00 in L2 and 1.00 in H1`.
    pub(crate) fn text(self) -> String {
        let [l2, h1, h2] = [self.l2, self.h1, self.h2].map(rate_text);
        match self.are_of_a_plate {
            true => format!("{l2} in L2, {h1} in H1 and {h2} in H2"),
            false => format!("{l2} in L2 and {h1} in H1"),
        }
    }
}

fn remark_on(RareElement { name, cells, all_cells }: &RareElement) -> String {
    format!(
        "So that like sides meet, {name} has only {cells} of the {all_cells} cells, and the rates say little of it."
    )
}

fn row(level: &Level) -> Vec<Text> {
    let error = |norm: f64| formula(format!("{norm:.4e}"));
    let mut row = vec![formula(level.n), formula(level.dofs), error(level.l2), error(level.h1)];
    row.extend(level.h2.map(error));
    row
}

pub(crate) fn rate_text(rate: Option<f64>) -> String {
    let Some(rate) = rate else { return "none".to_owned() };
    // Rounding first, and adding zero, keeps a rate just below zero from showing as -0.00.
    let rounded = (rate * 100.0).round() / 100.0 + 0.0;
    format!("{rounded:.2}")
}
