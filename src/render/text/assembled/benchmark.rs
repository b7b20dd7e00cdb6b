//! The page of a benchmark: a row for each mesh and a column for each element.

use crate::analysis::benchmark::{Benchmark, BenchmarkResults};
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;

impl Describe for BenchmarkResults {
    fn page(&self) -> Page {
        let mut header = vec!["mesh"];
        header.extend(self.series.iter().map(|series| series.element.as_str()));
        header.push("reference");

        let mut rows = Vec::new();
        let mut notes = Vec::new();
        for (index, mesh) in self.mesh_names.iter().enumerate() {
            let mut row = vec![Text::from(mesh)];
            for series in &self.series {
                match &series.deflections[index] {
                    Ok(value) => row.push(formula(self.deflection_text(*value))),
                    Err(error) => {
                        let number = notes.len() + 1;
                        row.push(format!("none [{number}]").into());
                        notes.push(format!("[{number}] {} on mesh {mesh}: {}.", series.element, error.message()));
                    }
                }
            }
            row.push(formula(self.reference_text()));
            rows.push(row);
        }
        Page::default().line(self.title()).table(&header, rows).lines(notes)
    }
}

impl BenchmarkResults {
    pub(crate) fn title(&self) -> &'static str {
        match self.benchmark {
            Benchmark::Cook => "Cook's membrane: deflection at (48, 52)",
            Benchmark::Locking => "Cook's membrane in plane strain, nu = 0.4999: deflection at (48, 52)",
            Benchmark::Cantilever => "Cantilever of six cells: tip deflection over 0.1081",
            Benchmark::PlateSupported if self.is_of_beams => "Simply supported beam, q = EI = 1: deflection at 0.5",
            Benchmark::PlateClamped if self.is_of_beams => "Clamped beam, q = EI = 1: deflection at 0.5",
            Benchmark::PlateSupported => "Simply supported square plate, q = D = 1: deflection at (0.5, 0.5)",
            Benchmark::PlateClamped => "Clamped square plate, q = D = 1: deflection at (0.5, 0.5)",
        }
    }

    /// A plate's has seven digits, to tell the best elements from the reference.
    pub(crate) fn deflection_text(&self, value: f64) -> String {
        if !self.benchmark.is_of_a_plate() {
            return format!("{value:.4}");
        }
        // Rounding first, and adding zero, keeps round-off about zero from showing a sign.
        format!("{:.9}", (value * 1e9).round() / 1e9 + 0.0)
    }

    pub(crate) fn reference_text(&self) -> String {
        if self.benchmark.is_of_a_plate() { self.deflection_text(self.reference) } else { self.reference.to_string() }
    }
}
