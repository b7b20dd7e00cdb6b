//! The page of a benchmark: a row for each mesh and a column for each element.

use crate::analysis::benchmark::{Benchmark, BenchmarkResults, BenchmarkValue};
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;

impl Describe for BenchmarkResults {
    fn page(&self) -> Page {
        let columns: Vec<&[BenchmarkValue]> = self.series().collect();
        let mut header = vec!["mesh"];
        header.extend(columns.iter().map(|column| column[0].element.as_str()));
        header.push("reference");

        let mut rows = Vec::new();
        let first_column = columns.first().copied().unwrap_or_default();
        for (index, first) in first_column.iter().enumerate() {
            let mut row = vec![Text::from(&first.mesh)];
            row.extend(columns.iter().map(|column| formula(format!("{:.4}", column[index].value))));
            row.push(formula(self.reference));
            rows.push(row);
        }
        Page::default().line(self.title()).table(&header, rows)
    }
}

impl BenchmarkResults {
    pub(crate) fn title(&self) -> &'static str {
        match self.benchmark {
            Benchmark::Cook => "Cook's membrane: deflection at (48, 52)",
            Benchmark::Locking => "Cook's membrane in plane strain, nu = 0.4999: deflection at (48, 52)",
            Benchmark::Cantilever => "Cantilever of six cells: tip deflection over 0.1081",
        }
    }

    /// The values of each element. Two elements may share a name, so the next begins where the first mesh comes again.
    pub(crate) fn series(&self) -> std::slice::Chunks<'_, BenchmarkValue> {
        let is_on_a_later_mesh = |result: &&BenchmarkValue| result.mesh != self.results[0].mesh;
        let mesh_count = 1 + self.results.iter().skip(1).take_while(is_on_a_later_mesh).count();
        self.results.chunks(mesh_count)
    }
}
