//! The page of a solved problem.

use crate::base::phrases::{brief, brief_point, counted, join};
use crate::fem::problem::{Probe, Solution};
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;

impl Describe for Solution {
    fn page(&self) -> Page {
        let unknowns = counted(self.dofs, "unknown");
        let cells = counted(self.cells, "cell");
        let errors = self.errors.map(|errors| format!("Errors: {:.4e} in L2 and {:.4e} in H1.", errors.l2, errors.h1));
        Page::default()
            .line(format!("{unknowns} on {cells} of measure {}", brief(self.measure)))
            .table(&["probe", "value"], self.probes.iter().map(row))
            .lines(errors)
    }
}

fn row(probe: &Probe) -> Vec<Text> {
    let components = probe.value.iter().map(|component| format!("{component:.9e}"));
    vec![formula(brief_point(&probe.at)), formula(join(components, "  "))]
}
