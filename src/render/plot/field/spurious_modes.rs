//! The spurious modes of one cell's stiffness: a panel for each, or the cell at rest if there is none.

use super::mechanism::draw_mechanism;
use super::sample::DrawnField;
use crate::analysis::stiffness::Stiffness;
use crate::base::phrases::counted;
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::Size;

const PANEL: Size = Size { width: 310.0, height: 270.0 };
const MOST_COLUMNS: usize = 3;
const MOST_MODES: usize = 12;

pub(crate) fn spurious_modes(stiffness: &Stiffness) -> Figure {
    let count = stiffness.spurious_modes;
    let shown = count.min(MOST_MODES);
    let which =
        if count > shown { format!("{shown} of {count} spurious modes") } else { counted(count, "spurious mode") };
    let title = format!("{}: {which}", stiffness.title);
    let (mut figure, panels) = Figure::with_panels(&title, shown.max(1), MOST_COLUMNS, PANEL);
    for (index, (panel, mode)) in panels.into_iter().zip(&stiffness.drawn).enumerate() {
        let title = if count == 0 { "at rest".to_owned() } else { format!("mode {}", index + 1) };
        draw_mechanism(&mut figure, panel, &title, DrawnField::on_its_own_mesh(mode));
    }
    figure
}
