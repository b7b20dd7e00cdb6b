//! Which panels a figure has.

use super::beta::draw_beta;
use super::pressure::draw_pressure;
use crate::analysis::infsup::{Ground, InfSup};
use crate::base::phrases::counted;
use crate::fem::field::Field;
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::{Rectangle, Size};

const PANEL: Size = Size { width: 340.0, height: 285.0 };
const LONE_PANEL: Size = Size { width: 420.0, height: 300.0 };
const MOST_COLUMNS: usize = 3;

/// Pressures of one level.
struct Modes<'a> {
    n: usize,
    caption: String,
    /// Each with the title of its panel.
    panels: Vec<(String, &'a Field)>,
}

/// `beta`, and beside it the modes if there are any.
pub(crate) fn infsup(test: &InfSup) -> Figure {
    let title = format!("{}: {}", test.title(), test.verdict);
    let Some(modes) = Modes::of(test) else { return beta_under(&title, test) };
    let title = format!("{title}; {}", modes.caption);
    let (mut figure, panels) = Figure::with_panels(&title, 1 + modes.panels.len(), MOST_COLUMNS, PANEL);
    draw_beta(&mut figure, panels[0], &test.levels);
    modes.draw(&mut figure, &panels[1..]);
    figure
}

pub(crate) fn beta_alone(test: &InfSup) -> Figure {
    beta_under(&test.title(), test)
}

/// `None` if no pressure is to blame.
pub(crate) fn modes_alone(test: &InfSup) -> Option<Figure> {
    let modes = Modes::of(test)?;
    let (mut figure, panels) = Figure::with_panels(&modes.caption, modes.panels.len(), MOST_COLUMNS, PANEL);
    modes.draw(&mut figure, &panels);
    Some(figure)
}

fn beta_under(title: &str, test: &InfSup) -> Figure {
    let (mut figure, panel) = Figure::with_one_panel(title, LONE_PANEL);
    draw_beta(&mut figure, panel, &test.levels);
    figure
}

impl<'a> Modes<'a> {
    /// The spurious modes, or else the pressure of a `beta` that does not settle.
    fn of(test: &'a InfSup) -> Option<Self> {
        if matches!(test.ground, Ground::Settles(_)) {
            return None;
        }
        if let Some(level) = test.level_with_modes() {
            let count = level.spurious?;
            let drawn = level.spurious_modes.len();
            let all = counted(count, "spurious mode");
            let which = if drawn < count { format!("{drawn} of {all}") } else { all };
            let panels = (1..).zip(&level.spurious_modes).map(|(number, mode)| (format!("mode {number}"), mode));
            return Some(Self { n: level.n, caption: format!("{which} at n = {}", level.n), panels: panels.collect() });
        }
        let (Ground::Falls(trend) | Ground::UnclearTrend(trend)) = test.ground else { return None };
        let level = test.levels.iter().find(|level| level.n == trend.levels[1])?;
        let panels = vec![("weakest mode".to_owned(), level.weakest_mode.as_ref()?)];
        Some(Self { n: level.n, caption: format!("the pressure of beta at n = {}", level.n), panels })
    }

    fn draw(&self, figure: &mut Figure, panels: &[Rectangle]) {
        for (&panel, (title, mode)) in panels.iter().zip(&self.panels) {
            draw_pressure(figure, panel, title, mode, self.n);
        }
    }
}
