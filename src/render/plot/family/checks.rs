//! A family of one parameter: its loads against the parameter, over a bar for each check and each degree.

use super::curves::{
    POINT_RADIUS, distinct_roots, draw_curves, draw_legend, draw_member, load_curves, load_scale, parameter_of,
};
use crate::algebra::Number;
use crate::algebra::univariate::Root;
use crate::analysis::family::{Conditions, End, ParameterSet, Piece, Values};
use crate::base::phrases::brief;
use crate::element::Element;
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{GREEN, GREY, GRID, INK, WHITE};
use crate::render::plot::figure::{Align, Figure, THIN};
use crate::render::plot::font::SMALL_SIZE;
use crate::render::plot::geometry::{Rectangle, Size, Spot};
use crate::render::plot::scale::{Scale, extent, widened};
use crate::render::plot::typeset::formula;

// In pixels.
const WIDTH: f64 = 680.0;
const PLOT_HEIGHT: f64 = 320.0;
const ROW_HEIGHT: f64 = 18.0;
/// What the names of the bars need, besides the margin of the axes.
const NAME_WIDTH: f64 = 84.0;
const BAR_WIDTH: f64 = 5.0;

/// The share of the extent of the marked values that is shown beyond each end.
const MARGIN: f64 = 0.25;

pub(crate) fn family(element: &Element, conditions: &Conditions) -> Figure {
    let bars = bars(conditions);
    let title = format!(
        "{}: the loads, and where each exact check holds (the assembled patch tests are left out)",
        element.name()
    );
    // Two more rows hold the values at which something changes.
    let height = PLOT_HEIGHT + (bars.len() + 2) as f64 * ROW_HEIGHT;
    let (mut figure, panel) = Figure::with_one_panel(&title, Size { width: WIDTH, height });

    let (variable, default) = parameter_of(element, conditions);
    let roots = distinct_roots(bars.iter().map(|&(_, set)| set));
    let range = widened(extent(roots.iter().map(|root| root.value).chain([default.to_f64()])), MARGIN);

    let curves = load_curves(element, variable, range);
    let x = Scale::linear(&conditions.parameter, range, 0.0);
    let y = load_scale(&curves);
    let plot =
        Rectangle { left: panel.left + NAME_WIDTH, width: panel.width - NAME_WIDTH, height: PLOT_HEIGHT, ..panel };
    let member = formula(&format!("{} = {default}", conditions.parameter));
    let axes = figure.axes(plot, &format!("dots: the member {member}"), &x, &y);
    draw_curves(&mut figure, &axes, &curves);
    draw_member(&mut figure, &axes, &curves, default);

    let row_at = |row: usize| plot.bottom() + (row as f64 + 0.5) * ROW_HEIGHT;
    mark_roots(&mut figure, &axes, &roots, [row_at(0) - ROW_HEIGHT / 2.0, row_at(bars.len())]);
    for (row, (name, set)) in bars.iter().enumerate() {
        Bar { axes: &axes, height: row_at(row) }.draw(&mut figure, name, set);
    }
    draw_legend(&mut figure, &curves);
    figure
}

fn bars(conditions: &Conditions) -> Vec<(String, &ParameterSet)> {
    let of_checks = conditions.checks.iter().map(|one| (one.id.to_string(), &one.holds));
    let of_degrees = conditions.degrees.iter().map(|one| (format!("degree {}", one.id), &one.holds));
    of_checks.chain(of_degrees).collect()
}

/// Dashes through the plot and through the bars, and under them each value that has room.
fn mark_roots(figure: &mut Figure, axes: &Axes, roots: &[&Root], [top_of_the_bars, height_of_the_text]: [f64; 2]) {
    const ROOM_FOR_A_VALUE: f64 = 44.0;
    const LONGEST_EXACT_VALUE: usize = 8;
    let mut last_labelled = f64::MIN;
    for root in roots {
        let [x, _] = axes.spot([root.value, 0.0]);
        figure.dashed_line([[x, axes.area.top], [x, axes.area.bottom()]], GREY);
        figure.dashed_line([[x, top_of_the_bars], [x, height_of_the_text - ROW_HEIGHT / 2.0]], GREY);
        if x - last_labelled >= ROOM_FOR_A_VALUE {
            let exact = root.exact.as_ref().map(Number::to_string).filter(|text| text.len() <= LONGEST_EXACT_VALUE);
            let text = formula(&exact.unwrap_or_else(|| brief(root.value)));
            figure.styled_label([x, height_of_the_text], text, SMALL_SIZE, Align::Centre, INK);
            last_labelled = x;
        }
    }
}

/// One row. A full point is in the set, a hollow one is not, and a grey one is undecided.
struct Bar<'a> {
    axes: &'a Axes,
    height: f64,
}

impl Bar<'_> {
    fn draw(&self, figure: &mut Figure, name: &str, set: &ParameterSet) {
        const NAME_BEFORE_THE_BAR: f64 = 8.0;
        let area = self.axes.area;
        figure.label([area.left - NAME_BEFORE_THE_BAR, self.height], name, Align::Right);
        figure.line(vec![[area.left, self.height], [area.right(), self.height]], GRID, THIN);
        match &set.values {
            Values::All => self.stretch(figure, None, None),
            Values::AllExcept(roots) => {
                self.stretch(figure, None, None);
                for root in roots {
                    figure.marker(self.spot(root), POINT_RADIUS, WHITE, GREEN);
                }
            }
            Values::Only(pieces) => pieces.iter().for_each(|piece| self.piece(figure, piece)),
            Values::None => {}
            Values::Undecided => figure.label([area.centre()[0], self.height], "undecided", Align::Centre),
        }
        for root in &set.undecided {
            figure.marker(self.spot(root), POINT_RADIUS, GREY, GREY);
        }
    }

    fn piece(&self, figure: &mut Figure, piece: &Piece) {
        match piece {
            Piece::At(root) => figure.marker(self.spot(root), POINT_RADIUS, GREEN, GREEN),
            Piece::Below(upper) => self.stretch(figure, None, Some(upper)),
            Piece::Between { lower, upper } => self.stretch(figure, Some(lower), Some(upper)),
            Piece::Above(lower) => self.stretch(figure, Some(lower), None),
        }
    }

    /// Without an end, it runs to the edge of the plot.
    fn stretch(&self, figure: &mut Figure, lower: Option<&End>, upper: Option<&End>) {
        let from = lower.map_or([self.axes.area.left, self.height], |end| self.spot(&end.root));
        let to = upper.map_or([self.axes.area.right(), self.height], |end| self.spot(&end.root));
        figure.line(vec![from, to], GREEN, BAR_WIDTH);
        for end in lower.into_iter().chain(upper) {
            figure.marker(self.spot(&end.root), POINT_RADIUS, if end.is_included { GREEN } else { WHITE }, GREEN);
        }
    }

    fn spot(&self, root: &Root) -> Spot {
        [self.axes.spot([root.value, 0.0])[0], self.height]
    }
}
