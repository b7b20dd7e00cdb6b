//! A report's headline, and the whole of it on one screen.

use crate::analysis::design::RepairAdvice;
use crate::analysis::study::Study;
use crate::base::phrases::join;
use crate::base::printable::shortened;
use crate::render::page::{Page, Text, judged};
use crate::render::text::degree_text;
use crate::render::text::exact::outline;

const CHECKS_IN_A_ROW: usize = 3;
const LONGEST_LIST_OF_LOADS: usize = 100;

impl Study {
    pub(crate) fn headline(&self) -> Page {
        let name = self.element.name();
        let failed = join(self.verdict.failures().map(|check| check.id), ", ");
        let mut rest = format!(" It is {}.", self.verdict.summary());
        if !failed.is_empty() {
            rest += &format!(" It does not meet {failed}.");
        } else if let Some(check) = self.verdict.open_questions().next() {
            return Page::default().line(format!("{name} is undecided: {}.", check.detail));
        }
        let passes = format!("{name} passes{}.", self.verdict.how_far());
        let fails = format!("{name} fails{}.", self.verdict.how_far());
        Page::default().mixed(vec![judged(self.verdict.pass, &passes, &fails), rest.into()])
    }

    pub(crate) fn summary(&self) -> Page {
        let checks: Vec<[Text; 2]> =
            self.verdict.shown_checks().map(|check| [check.id.name().into(), check.outcome()]).collect();
        let figures = format!(
            ": {}; degree {}; loads {}; cubature degree {}",
            outline(&self.element),
            degree_text(self.verdict.degree),
            self.distinct_loads(),
            degree_text(self.spectrum.cubature_degree)
        );
        self.headline()
            .lines(self.findings().iter().map(|finding| format!("- {finding}")))
            .lines(self.repair.as_ref().map(RepairAdvice::sentence))
            .table(&[], checks.chunks(CHECKS_IN_A_ROW).map(|row| row.concat()))
            .mixed(vec![self.verdict.outcome(), figures.into()])
    }

    fn distinct_loads(&self) -> String {
        let mut loads: Vec<String> = Vec::new();
        for share in &self.spectrum.loads {
            let load = share.load.to_string();
            if !loads.contains(&load) {
                loads.push(load);
            }
        }
        shortened(&loads.join(", "), LONGEST_LIST_OF_LOADS)
    }
}
