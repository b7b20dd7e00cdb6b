//! The page of a vector element's convergence.

use crate::analysis::mixed::{FieldConvergence, FieldLevel, FieldNorm};
use crate::base::phrases::listed;
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;
use crate::render::text::assembled::rate_text;

impl Describe for FieldConvergence {
    fn page(&self) -> Page {
        let columns: Vec<String> = self.physics.norms().iter().map(|norm| norm.heading()).collect();
        let header: Vec<&str> = ["n", "free unknowns"].into_iter().chain(columns.iter().map(String::as_str)).collect();
        Page::default()
            .line(self.title())
            .table(&header, self.levels.iter().map(|level| self.row(level)))
            .line(format!("Rates: {}.{}", self.rates_text(), self.why_a_rate_is_missing()))
            .lines(self.conclusion())
            .lines(self.method.remark_on_the_pair())
    }
}

impl FieldConvergence {
    pub(crate) fn title(&self) -> String {
        format!("{}, {} meshes", self.method.title(), self.mesh)
    }

    /// Such as `1.00 in u and 1.00 in the curl`.
    pub(crate) fn rates_text(&self) -> String {
        let in_a_norm = |&norm: &FieldNorm| format!("{} in {}", rate_text(self.rates.of(norm)), norm.subject());
        listed(&self.physics.norms().iter().map(in_a_norm).collect::<Vec<_>>())
    }

    fn row(&self, level: &FieldLevel) -> Vec<Text> {
        let errors = self.physics.norms().iter().filter_map(|&norm| level.error(norm));
        let counts = [formula(level.n), formula(level.free)];
        counts.into_iter().chain(errors.map(|error| formula(format!("{error:.4e}")))).collect()
    }

    fn why_a_rate_is_missing(&self) -> &'static str {
        match self.physics.norms().iter().any(|&norm| self.rates.of(norm).is_none()) {
            false => "",
            true if self.levels.len() == 1 => " A rate needs two levels.",
            true => " An error that is down to round-off has no rate.",
        }
    }

    fn conclusion(&self) -> Option<String> {
        if !self.stalls.is_empty() {
            let subjects: Vec<&str> = self.stalls.iter().map(|norm| norm.subject()).collect();
            return Some(format!(
                "It stalls: the error in {} has stopped falling on the last two meshes.",
                listed(&subjects)
            ));
        }
        let has_a_rate = self.physics.norms().iter().any(|&norm| self.rates.of(norm).is_some());
        let of_the_rates = match self.settled {
            true => "The rates have settled.",
            false if self.levels.len() < 3 => "It takes three levels to tell whether the rates have settled.",
            false => "Not every rate has settled.",
        };
        has_a_rate.then(|| of_the_rates.to_owned())
    }
}

impl FieldNorm {
    fn subject(self) -> &'static str {
        match self {
            Self::L2 => "u",
            Self::Flux => "the flux",
            Self::Divergence => "the divergence",
            Self::Curl => "the curl",
        }
    }

    pub(crate) fn heading(self) -> String {
        format!("error in {}", self.subject())
    }
}
