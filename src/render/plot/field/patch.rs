//! The most telling of the patch tests: its error, or the mechanism that it found.

use super::mechanism::draw_mechanism;
use super::sample::{DrawnField, Sample};
use super::scalar::{draw_scalar, panel_size};
use crate::analysis::patch::PatchVerdict;
use crate::render::plot::figure::Figure;

const PANEL_WIDTH: f64 = 620.0;

pub(crate) fn patch(verdict: &PatchVerdict) -> Figure {
    let result = verdict.most_telling();
    let picture = &result.picture;
    let field = DrawnField { field: &picture.field, mesh: &picture.mesh };
    let (mut figure, panel) = Figure::with_one_panel(&verdict.title, panel_size(field.mesh, PANEL_WIDTH));
    let test = format!("{}, test {}", result.physics, result.test);
    match &picture.exact {
        None if result.has_dependent_functions() => {
            let title = format!("{test}: the functions are dependent, and a combination is zero");
            draw_scalar(&mut figure, panel, &title, field, &|_| 0.0);
        }
        None => draw_mechanism(&mut figure, panel, &format!("{test}: a mechanism"), field),
        Some(_) if result.pass => {
            let title = format!("{test}: the error is only round-off");
            draw_scalar(&mut figure, panel, &title, field, &|_| 0.0);
        }
        Some(exact) => {
            let title = format!("{test}: the error in the values of the worst field");
            let error =
                |sample: &Sample| exact.at(sample.computed_at).map_or(0.0, |value| (sample.value - value).norm());
            draw_scalar(&mut figure, panel, &title, field, &error);
        }
    }
    figure
}
