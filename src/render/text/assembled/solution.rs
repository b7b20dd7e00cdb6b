//! The page of a solved problem.

use crate::base::phrases::{brief, brief_point, counted, join};
use crate::fem::field::Errors;
use crate::fem::problem::{Probe, Solution};
use crate::render::page::{Page, Text, formula};
use crate::render::text::Describe;

impl Describe for Solution {
    fn page(&self) -> Page {
        let unknowns = counted(self.dofs, "unknown");
        let cells = counted(self.cells, "cell");
        let mut header = vec!["probe", if self.moments().is_empty() { "value" } else { "deflection" }];
        header.extend(self.moments().iter().map(|moment| moment.name));
        Page::default()
            .line(format!("{unknowns} on {cells} of measure {}", brief(self.measure)))
            .table(&header, self.probes.iter().map(row))
            .lines(self.errors.map(sentence_on))
            .lines(self.notable_round_off().map(warning_of_round_off))
    }
}

fn row(probe: &Probe) -> Vec<Text> {
    let components = probe.value.iter().map(|component| format!("{component:.9e}"));
    let mut row = vec![formula(brief_point(&probe.at)), formula(join(components, "  "))];
    row.extend(probe.moments.iter().map(|moment| formula(format!("{moment:.6e}"))));
    row
}

fn warning_of_round_off(share: f64) -> String {
    format!("Round-off may reach {share:.0e} of the largest deflection. A coarser mesh has less of it.")
}

fn sentence_on(Errors { l2, h1, h2 }: Errors) -> String {
    match h2 {
        Some(h2) => format!("Errors: {l2:.4e} in L2, {h1:.4e} in H1 and {h2:.4e} in H2."),
        None => format!("Errors: {l2:.4e} in L2 and {h1:.4e} in H1."),
    }
}
