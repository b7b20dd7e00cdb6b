//! The error of each field in a vector element's patch tests, beside the most that passes as round-off.

use crate::analysis::mixed::{FieldPatchResult, FieldPatchVerdict};
use crate::base::thresholds::PATCH_ROUND_OFF;
use crate::render::plot::colour::{BLUE, GREY, ORANGE};
use crate::render::plot::figure::{Align, Figure};
use crate::render::plot::font::SMALL_SIZE;
use crate::render::plot::geometry::{Rectangle, Size};
use crate::render::plot::scale::{Scale, Tick, extent};

const WIDTH: f64 = 680.0;
// In pixels.
const FRAME_HEIGHT: f64 = 90.0;
const ROW_HEIGHT: f64 = 22.0;
const RADIUS: f64 = 4.0;
const LABEL_GAP: f64 = 9.0;
/// A test with more fields shows its worst.
const MOST_ROWS: usize = 16;
/// The decades to the right of the largest error, for the field's name.
const ROOM_FOR_NAMES: f64 = 3.0;

pub(crate) fn patch(verdict: &FieldPatchVerdict) -> Figure {
    let rows = verdict.results.iter().map(|result| result.errors.len()).max().unwrap_or(0).clamp(3, MOST_ROWS);
    let size = Size { width: WIDTH, height: FRAME_HEIGHT + ROW_HEIGHT * rows as f64 };
    let (mut figure, panels) = Figure::with_panels(&verdict.title(), verdict.results.len(), 1, size);
    let errors = verdict.results.iter().flat_map(|result| &result.errors).map(|&(_, error)| drawn(error));
    let [low, high] = extent(errors.chain([0.0, drawn(0.0) - 1.0]));
    let x = Scale::decades("error; the dashes mark round-off, and less is drawn on them", [low, high + ROOM_FOR_NAMES]);
    for (panel, result) in panels.into_iter().zip(&verdict.results) {
        draw_test(&mut figure, panel, result, &x, verdict.method.element.cell().dimension());
    }
    figure
}

/// Round-off differs from machine to machine, so all of it is drawn at one place.
fn drawn(error: f64) -> f64 {
    error.max(PATCH_ROUND_OFF).log10()
}

fn draw_test(figure: &mut Figure, panel: Rectangle, result: &FieldPatchResult, x: &Scale, dimension: usize) {
    let mut errors = result.errors.clone();
    errors.sort_by(|first, second| drawn(second.1).total_cmp(&drawn(first.1)));
    errors.truncate(MOST_ROWS);
    let y = Scale { name: String::new(), range: [-(errors.len() as f64) - 0.7, -0.3], ticks: Vec::<Tick>::new() };
    let title = format!("test {}: {}", result.test, if result.pass { "passes" } else { &result.detail });
    if errors.is_empty() {
        figure.styled_label(panel.centre(), title, SMALL_SIZE, Align::Centre, ORANGE);
        return;
    }
    let axes = figure.axes(panel, &title, x, &y);
    figure.dashed_line(y.range.map(|end| axes.spot([drawn(0.0), end])), GREY);
    for (row, (field, error)) in (1..).zip(errors) {
        let spot = axes.spot([drawn(error), -f64::from(row)]);
        let colour = if error <= PATCH_ROUND_OFF { BLUE } else { ORANGE };
        figure.marker(spot, RADIUS, colour, colour);
        figure.styled_label([spot[0] + LABEL_GAP, spot[1]], field.text(dimension), SMALL_SIZE, Align::Left, colour);
    }
}
