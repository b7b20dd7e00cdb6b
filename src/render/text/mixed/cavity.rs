//! The page of the cavity: a row for each eigenvalue, and a column for each element on each mesh.

use crate::analysis::mixed::{Cavity, CavitySpectrum, CavityTrend};
use crate::base::phrases::listed;
use crate::base::printable::printable;
use crate::base::thresholds::ABOVE_ROUND_OFF;
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;
use crate::render::text::assembled::rate_text;

/// Of an eigenvalue, unless round-off leaves fewer.
const DECIMALS: usize = 6;

const SPURIOUS: &str = "* Spurious: less than half of its mode lies in the true modes within a factor of two of it.";
const NOT_JUDGED: &str = "? Not judged: the mesh is too coarse for its wavelength.";
const NONE_SPURIOUS: &str = "No eigenvalue that was judged is spurious: each mode lies mostly in the true modes near it. Its value may still be wrong.";

impl Describe for Cavity {
    fn page(&self) -> Page {
        let columns: Vec<String> = self.results.iter().map(CavitySpectrum::label).collect();
        let header: Vec<&str> = ["", "exact"].into_iter().chain(columns.iter().map(String::as_str)).collect();
        let mut rows = Vec::new();
        for (index, exact) in self.exact.iter().enumerate() {
            let found = self.results.iter().map(|spectrum| spectrum.entry(index));
            rows.push([formula(index + 1), formula(exact)].into_iter().chain(found).collect());
        }
        rows.push(self.row("error of the first", |spectrum| spectrum.error_text(0)));
        rows.push(self.row("worst error", |spectrum| spectrum.error_text(spectrum.worst())));
        rows.push(self.row("kernel", |spectrum| spectrum.kernel.to_string()));
        rows.push(self.row("free unknowns", |spectrum| spectrum.unknowns.to_string()));
        let failures = self.failures.iter().map(|failure| {
            format!("{} has no spectrum at n = {}: {}.", printable(&failure.element), failure.mesh, failure.reason)
        });
        Page::default().line(self.title()).table(&header, rows).lines(self.notes()).lines(failures)
    }
}

impl Cavity {
    pub(crate) fn title(&self) -> String {
        format!("Maxwell eigenvalues on (0, pi)^{}, {} meshes", self.dimension, self.family)
    }

    fn row(&self, name: &str, entry: impl Fn(&CavitySpectrum) -> String) -> Vec<Text> {
        let entries = self.results.iter().map(|spectrum| formula(entry(spectrum)));
        [name.into(), "".into()].into_iter().chain(entries).collect()
    }

    fn notes(&self) -> Vec<String> {
        let shares = || self.results.iter().flat_map(|spectrum| &spectrum.shares);
        let mut notes: Vec<String> = self.results.iter().filter_map(CavitySpectrum::shares_of_the_spurious).collect();
        if !notes.is_empty() {
            notes.insert(0, SPURIOUS.to_owned());
        } else if shares().any(Option::is_some) {
            notes.push(NONE_SPURIOUS.to_owned());
        }
        notes.extend(shares().any(Option::is_none).then(|| NOT_JUDGED.to_owned()));
        notes.extend(self.results.iter().filter_map(CavitySpectrum::remark_on_round_off));
        self.trends.iter().map(CavityTrend::sentence).chain(notes).collect()
    }
}

impl CavityTrend {
    fn sentence(&self) -> String {
        let element = printable(&self.element);
        let [coarse, fine] = self.levels;
        let first = rate_text(self.first_rate);
        let worst = rate_text(Some(self.worst_rate));
        let rates = format!(
            "from n = {coarse} to {fine}, the rates are {first} in the first eigenvalue and {worst} in the worst"
        );
        match self.stalls {
            Some(true) => format!("The error of {element} has stopped falling: {rates}."),
            Some(false) => format!("For {element}, {rates}."),
            None => format!("For {element}, {rates}; n = {coarse} is too coarse to show a stall."),
        }
    }
}

impl CavitySpectrum {
    pub(crate) fn label(&self) -> String {
        format!("{}, n = {}", printable(&self.element), self.mesh)
    }

    fn entry(&self, index: usize) -> Text {
        let Some(value) = self.eigenvalues.get(index) else { return "none".into() };
        let mark = match self.shares[index] {
            None => " ?",
            Some(_) if self.spurious.contains(&(index + 1)) => " *",
            Some(_) => "",
        };
        formula(format!("{value:.*}{mark}", self.decimals()))
    }

    /// Those that are well above round-off.
    fn decimals(&self) -> usize {
        (-(ABOVE_ROUND_OFF * self.round_off).log10()).clamp(0.0, DECIMALS as f64) as usize
    }

    fn remark_on_round_off(&self) -> Option<String> {
        let remark =
            format!("For {}, round-off is about {:.0e}, so fewer digits are shown.", self.label(), self.round_off);
        (self.decimals() < DECIMALS).then_some(remark)
    }

    /// Such as `+17%` or `-0.043%`.
    pub(crate) fn error_text(&self, index: usize) -> String {
        let percent = 100.0 * self.errors[index];
        match percent.abs() {
            _ if !self.is_above_round_off(index) => "round-off".to_owned(),
            ..0.001 => format!("{percent:+.1e}%"),
            size => format!("{percent:+.*}%", (1.0 - size.log10().floor()).max(0.0) as usize),
        }
    }

    fn shares_of_the_spurious(&self) -> Option<String> {
        let of_one = |&position: &usize| Some(format!("{:.0}% of mode {position}", 100.0 * self.shares[position - 1]?));
        let shares: Vec<String> = self.spurious.iter().filter_map(of_one).collect();
        (!shares.is_empty()).then(|| format!("For {}, they hold {}.", self.label(), listed(&shares)))
    }
}
