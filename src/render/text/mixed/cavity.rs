//! The page of the cavity: a row for each eigenvalue, and a column for each element on each mesh.

use crate::analysis::mixed::{Cavity, CavitySpectrum};
use crate::base::phrases::listed;
use crate::base::printable::printable;
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;

const SPURIOUS: &str = "* Spurious: less than half of its mode lies in the true modes within a factor of two of it.";
const NOT_JUDGED: &str = "? Not judged: the mesh is too coarse for its wavelength.";
const NONE_SPURIOUS: &str =
    "No eigenvalue that was judged is spurious: each mode lies mostly in the true modes near it.";

impl Describe for Cavity {
    fn page(&self) -> Page {
        let columns: Vec<String> = self.results.iter().map(CavitySpectrum::label).collect();
        let header: Vec<&str> = ["", "exact"].into_iter().chain(columns.iter().map(String::as_str)).collect();
        let mut rows = Vec::new();
        for (index, exact) in self.exact.iter().enumerate() {
            let found = self.results.iter().map(|spectrum| spectrum.entry(index));
            rows.push([formula(index + 1), formula(exact)].into_iter().chain(found).collect());
        }
        rows.push(self.row_of_counts("kernel", |spectrum| spectrum.kernel));
        rows.push(self.row_of_counts("free unknowns", |spectrum| spectrum.unknowns));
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

    fn row_of_counts(&self, name: &str, count: impl Fn(&CavitySpectrum) -> usize) -> Vec<Text> {
        let counts = self.results.iter().map(|spectrum| formula(count(spectrum)));
        [name.into(), "".into()].into_iter().chain(counts).collect()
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
        notes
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
        formula(format!("{value:.6}{mark}"))
    }

    fn shares_of_the_spurious(&self) -> Option<String> {
        let of_one = |&position: &usize| Some(format!("{:.0}% of mode {position}", 100.0 * self.shares[position - 1]?));
        let shares: Vec<String> = self.spurious.iter().filter_map(of_one).collect();
        (!shares.is_empty()).then(|| format!("For {}, they hold {}.", self.label(), listed(&shares)))
    }
}
