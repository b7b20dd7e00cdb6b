//! The page of a vector element's convergence.

use crate::analysis::mixed::{FieldConvergence, FieldLevel, FieldNorm};
use crate::base::phrases::listed;
use crate::base::thresholds::ABOVE_ROUND_OFF;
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
            .lines(self.remark_on_round_off())
            .lines(self.method.remark_on_the_pair())
    }
}

impl FieldConvergence {
    pub(crate) fn title(&self) -> String {
        format!("{}, {} meshes", self.method.title(), self.mesh)
    }

    /// Such as `1.00 in u and 1.00 in the curl`. A rate that is not from the last two levels names its own.
    pub(crate) fn rates_text(&self) -> String {
        let in_a_norm = |&norm: &FieldNorm| {
            let levels = self.earlier_levels(norm).unwrap_or_default();
            format!("{} in {}{levels}", rate_text(self.rates.of(norm)), norm.subject())
        };
        listed(&self.physics.norms().iter().map(in_a_norm).collect::<Vec<_>>())
    }

    fn earlier_levels(&self, norm: FieldNorm) -> Option<String> {
        let [coarse, fine] = self.rate_levels.of(norm)?;
        let are_the_last = matches!(&self.levels[..], [.., before, last] if [before.n, last.n] == [coarse, fine]);
        (!are_the_last).then(|| format!(" (from n = {coarse} to {fine})"))
    }

    fn row(&self, level: &FieldLevel) -> Vec<Text> {
        let entry = |&norm: &FieldNorm| {
            let mark = if level.is_above_round_off(norm) { "" } else { " ~" };
            Some(formula(format!("{:.4e}{mark}", level.error(norm)?)))
        };
        let counts = [formula(level.n), formula(level.free)];
        counts.into_iter().chain(self.physics.norms().iter().filter_map(entry)).collect()
    }

    fn remark_on_round_off(&self) -> Option<String> {
        let is_marked = |level: &FieldLevel| self.physics.norms().iter().any(|&norm| !level.is_above_round_off(norm));
        self.levels.iter().any(is_marked).then(|| {
            format!("~ Not used: within {ABOVE_ROUND_OFF} times its round-off, which was measured by solving again.")
        })
    }

    fn why_a_rate_is_missing(&self) -> &'static str {
        match self.physics.norms().iter().any(|&norm| self.rates.of(norm).is_none()) {
            false => "",
            true if self.levels.len() == 1 => " A rate needs two levels.",
            true => " A rate needs two errors that are well above round-off.",
        }
    }

    fn conclusion(&self) -> Option<String> {
        if !self.stalls.is_empty() {
            let subject =
                |&norm: &FieldNorm| norm.subject().to_owned() + &self.earlier_levels(norm).unwrap_or_default();
            let subjects: Vec<String> = self.stalls.iter().map(subject).collect();
            let is_at_the_end = self.stalls.iter().all(|&norm| self.earlier_levels(norm).is_none());
            let meshes = if is_at_the_end { " on the last two meshes" } else { "" };
            return Some(format!("It stalls: the error in {} has stopped falling{meshes}.", listed(&subjects)));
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
