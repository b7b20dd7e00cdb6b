//! The spurious modes of one cell's stiffness: a panel for each, or the cell at rest if there is none.

use super::mechanism::draw_mechanism;
use super::sample::DrawnField;
use crate::analysis::audit::stiffness::StiffnessAudit;
use crate::analysis::stiffness::Stiffness;
use crate::base::phrases::counted;
use crate::fem::field::Field;
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::Size;

const PANEL: Size = Size { width: 310.0, height: 270.0 };
const MOST_COLUMNS: usize = 3;
const MOST_MODES: usize = 12;

pub(crate) fn spurious_modes(stiffness: &Stiffness) -> Figure {
    modes(&stiffness.title, stiffness.spurious_modes, 0, &stiffness.drawn)
}

pub(crate) fn modes_of_a_routine(audit: &StiffnessAudit) -> Figure {
    match audit.spurious_modes() {
        Some(found) => modes(&audit.title(), found.drawn.len(), found.negative_count, &found.drawn),
        None => modes(&audit.title(), 0, 0, std::slice::from_ref(&audit.at_rest)),
    }
}

/// The first `negative_count` of the modes have a negative energy.
fn modes(subject: &str, count: usize, negative_count: usize, drawn: &[Field]) -> Figure {
    let shown = count.min(MOST_MODES);
    let which =
        if count > shown { format!("{shown} of {count} spurious modes") } else { counted(count, "spurious mode") };
    let title = format!("{subject}: {which}");
    let (mut figure, panels) = Figure::with_panels(&title, shown.max(1), MOST_COLUMNS, PANEL);
    for (index, (panel, mode)) in panels.into_iter().zip(drawn).enumerate() {
        let energy = if index < negative_count { ", of negative energy" } else { "" };
        let title = if count == 0 { "at rest".to_owned() } else { format!("mode {}{energy}", index + 1) };
        draw_mechanism(&mut figure, panel, &title, DrawnField::on_its_own_mesh(mode));
    }
    figure
}
