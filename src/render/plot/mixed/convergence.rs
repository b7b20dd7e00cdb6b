//! Each error of a vector element against the number of cells to a side.

use crate::analysis::mixed::{FieldConvergence, FieldNorm};
use crate::render::plot::figure::Figure;
use crate::render::plot::series::{ErrorLine, ErrorPanel, errors_and_slopes};

/// A panel for each error that some study has.
pub(crate) fn convergence(studies: &[&FieldConvergence]) -> Figure {
    let is_measured = |norm: &&FieldNorm| studies.iter().any(|study| study.physics.norms().contains(norm));
    let panel = |&norm: &FieldNorm| ErrorPanel {
        name: norm.heading(),
        lines: studies.iter().map(|study| line(study, norm)).collect(),
    };
    let panels: Vec<ErrorPanel> = FieldNorm::ALL.iter().filter(is_measured).map(panel).collect();
    errors_and_slopes(&panels, studies.iter().map(|study| study.title()))
}

fn line(study: &FieldConvergence, norm: FieldNorm) -> ErrorLine {
    ErrorLine {
        errors: study.levels.iter().filter_map(|level| Some((level.n, level.error(norm)?))).collect(),
        whole_rate: study.rates.of(norm).map(|rate| rate.round() as u32),
        in_round_off: study
            .levels
            .iter()
            .filter(|level| !level.is_above_round_off(norm))
            .map(|level| level.n)
            .collect(),
    }
}
