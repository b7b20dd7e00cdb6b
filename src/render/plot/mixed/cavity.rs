//! The cavity's eigenvalues in their order, over a line for each true one.

use crate::analysis::mixed::{Cavity, CavitySpectrum};
use crate::render::plot::colour::{GREY, SERIES, WHITE};
use crate::render::plot::figure::{Align, Figure};
use crate::render::plot::font::SMALL_SIZE;
use crate::render::plot::geometry::Size;
use crate::render::plot::scale::{Scale, Tick, extent_with};
use crate::render::plot::series::draw_legend;

const PANEL: Size = Size { width: 620.0, height: 380.0 };
const MARGIN: f64 = 0.06;
/// The share of the step from one position to the next over which several spectra are spread.
const SPREAD: f64 = 0.6;
// In pixels.
const RADIUS: f64 = 4.0;
const LABEL_GAP: f64 = 12.0;
/// More names of spurious values than this would crowd each other.
const MOST_LABELS: usize = 3;

pub(crate) fn cavity(cavity: &Cavity) -> Figure {
    let (mut figure, panel) = Figure::with_one_panel(&cavity.title(), PANEL);
    let count = cavity.exact.len();
    let ticks = (1..=count).map(|position| Tick { value: position as f64, text: position.to_string() }).collect();
    let x = Scale { name: "position".to_owned(), range: [0.4, count as f64 + 0.6], ticks };
    let values = cavity.results.iter().flat_map(|spectrum| &spectrum.eigenvalues).chain(&cavity.exact);
    let y = Scale::linear("eigenvalue", extent_with(0.0, values.copied()), MARGIN);
    let axes = figure.axes(panel, "dashes: the true eigenvalues; hollow: spurious", &x, &y);
    for same in cavity.exact.chunk_by(|first, second| first == second) {
        figure.dashed_line(x.range.map(|end| axes.spot([end, same[0]])), GREY);
    }

    let has_labels = cavity.results.iter().map(|spectrum| spectrum.spurious.len()).sum::<usize>() <= MOST_LABELS;
    for (index, (spectrum, colour)) in cavity.results.iter().zip(SERIES.into_iter().cycle()).enumerate() {
        let offset = SPREAD * ((index as f64 + 0.5) / cavity.results.len() as f64 - 0.5);
        for (position, &value) in (1..).zip(&spectrum.eigenvalues) {
            let spot = axes.spot([position as f64 + offset, value]);
            let is_spurious = spectrum.spurious.contains(&position);
            figure.marker(spot, RADIUS, if is_spurious { WHITE } else { colour }, colour);
            if is_spurious && has_labels {
                let above = [spot[0], spot[1] - LABEL_GAP];
                figure.styled_label(above, "spurious".to_owned(), SMALL_SIZE, Align::Centre, colour);
            }
        }
    }
    draw_legend(&mut figure, cavity.results.iter().map(CavitySpectrum::label));
    figure
}
