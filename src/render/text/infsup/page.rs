//! The headline, the table of levels, and what they rest on.

use crate::analysis::infsup::{InfSup, InfSupLevel, InfSupVerdict, rate_between};
use crate::render::page::{Page, Text, formula, judged};
use crate::render::text::assembled::rate_text;
use crate::render::text::{Describe, display_as_page};

display_as_page!(InfSup);

impl Describe for InfSup {
    fn page(&self) -> Page {
        self.headline().then(self.table()).lines(self.basis_of_the_levels())
    }
}

impl InfSup {
    /// Such as `T6 with T3, regular meshes`.
    pub(crate) fn title(&self) -> String {
        format!("{} with {}, {} meshes", self.velocity, self.pressure, self.mesh)
    }

    pub(crate) fn headline(&self) -> Page {
        let word = self.verdict.name().to_uppercase();
        let outcome = match self.verdict {
            InfSupVerdict::Undecided => word.into(),
            verdict => judged(verdict == InfSupVerdict::Stable, &word, &word),
        };
        Page::default().mixed(vec![format!("{}: ", self.title()).into(), outcome]).lines(self.reasons())
    }

    pub(crate) fn table(&self) -> Page {
        let coarser = [None].into_iter().chain(self.levels.iter().map(Some));
        let header = ["n", "velocities", "pressures", "beta", "rate", "spurious"];
        Page::default().table(&header, self.levels.iter().zip(coarser).map(|(level, coarser)| row(level, coarser)))
    }

    pub(crate) fn basis_of_the_levels(&self) -> Option<&'static str> {
        (!self.levels.is_empty()).then_some(
            "The levels are a floating-point experiment on these meshes, with the velocity zero on the boundary, \
             and no proof for others. From level to level, beta falls like h^rate.",
        )
    }
}

fn row(level: &InfSupLevel, coarser: Option<&InfSupLevel>) -> Vec<Text> {
    vec![
        formula(level.n),
        formula(level.velocity_unknowns),
        formula(level.pressure_unknowns),
        level.beta.map_or("none".into(), |beta| formula(format!("{beta:.8}"))),
        coarser.map_or("".into(), |coarser| formula(rate_text(rate_between(coarser, level)))),
        level.spurious.map_or("?".into(), formula),
    ]
}
