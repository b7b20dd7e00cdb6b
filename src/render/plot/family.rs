//! A family of one parameter: its loads against the parameter, over a bar for each check and each degree.

use super::axes::Axes;
use super::colour::{GREEN, GREY, GRID, INK, SERIES, WHITE};
use super::figure::{Align, Figure, LegendEntry, THICK, THIN};
use super::font::SMALL_SIZE;
use super::geometry::{Rectangle, Size, Spot};
use super::scale::{Scale, extent, extent_with, widened};
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::univariate::{Root, Univariate};
use crate::algebra::{Number, Polynomial};
use crate::analysis::family::{Conditions, End, ParameterSet, Piece, Values};
use crate::base::phrases::{brief, join};
use crate::base::printable::{printable, shortened};
use crate::element::Element;
use crate::element::class::Class;

// In pixels.
const WIDTH: f64 = 680.0;
const PLOT_HEIGHT: f64 = 320.0;
const ROW_HEIGHT: f64 = 18.0;
/// What the names of the bars need, besides the margin of the axes.
const NAME_WIDTH: f64 = 84.0;
const BAR_WIDTH: f64 = 5.0;
const POINT_RADIUS: f64 = 4.5;

/// The share of the extent of the marked values that is shown beyond each end.
const MARGIN: f64 = 0.25;
const STEPS_OF_A_CURVE: usize = 100;
const MOST_LOADS_IN_THE_LEGEND: usize = 12;

pub(crate) fn family(element: &Element, conditions: &Conditions) -> Figure {
    let bars = bars(conditions);
    let title = format!("{}: the loads, and where each check holds", element.name());
    // Two more rows hold the values at which something changes.
    let height = PLOT_HEIGHT + (bars.len() + 2) as f64 * ROW_HEIGHT;
    let (mut figure, panel) = Figure::with_one_panel(&title, Size { width: WIDTH, height });

    let parameters = &element.definition().parameters;
    let index = parameters.iter().position(|parameter| parameter.name == conditions.parameter).unwrap_or(0);
    let default = &parameters[index].value;
    let roots = distinct_roots(&bars);
    let range = widened(extent(roots.iter().map(|root| root.value).chain([default.to_f64()])), MARGIN);

    let curves = load_curves(element, PARAMETERS.start + index, range);
    let x = Scale::linear(&conditions.parameter, range, 0.0);
    let y =
        Scale::linear("load", extent_with(0.0, curves.iter().flat_map(|curve| &curve.points).map(|at| at[1])), 0.06);
    let plot =
        Rectangle { left: panel.left + NAME_WIDTH, width: panel.width - NAME_WIDTH, height: PLOT_HEIGHT, ..panel };
    let axes = figure.axes(plot, &format!("dots: the member {} = {default}", conditions.parameter), &x, &y);
    draw_loads(&mut figure, &axes, &curves, default);

    let row_at = |row: usize| plot.bottom() + (row as f64 + 0.5) * ROW_HEIGHT;
    mark_roots(&mut figure, &axes, &roots, [row_at(0) - ROW_HEIGHT / 2.0, row_at(bars.len())]);
    for (row, (name, set)) in bars.iter().enumerate() {
        Bar { axes: &axes, height: row_at(row) }.draw(&mut figure, name, set);
    }
    let entry = |(curve, colour): (&LoadCurve, _)| LegendEntry { text: curve.name.clone(), colour };
    let entries = curves.iter().zip(SERIES.into_iter().cycle()).map(entry);
    figure.legend(&Vec::from_iter(entries.take(MOST_LOADS_IN_THE_LEGEND)));
    figure
}

fn bars(conditions: &Conditions) -> Vec<(String, &ParameterSet)> {
    let of_checks = conditions.checks.iter().map(|one| (one.id.to_string(), &one.holds));
    let of_degrees = conditions.degrees.iter().map(|one| (format!("degree {}", one.id), &one.holds));
    of_checks.chain(of_degrees).collect()
}

/// Where any bar starts, ends or is broken. Rising.
fn distinct_roots<'a>(bars: &[(String, &'a ParameterSet)]) -> Vec<&'a Root> {
    let mut roots: Vec<&Root> = Vec::new();
    for (_, set) in bars {
        roots.extend(&set.undecided);
        match &set.values {
            Values::AllExcept(exceptions) => roots.extend(exceptions),
            Values::Only(pieces) => roots.extend(pieces.iter().flat_map(|piece| match piece {
                Piece::At(root) => vec![root],
                Piece::Below(end) | Piece::Above(end) => vec![&end.root],
                Piece::Between { lower, upper } => vec![&lower.root, &upper.root],
            })),
            Values::All | Values::None | Values::Undecided => {}
        }
    }
    roots.sort_by(|a, b| a.value.total_cmp(&b.value));
    roots.dedup_by(|a, b| a.value == b.value);
    roots
}

struct LoadCurve {
    /// The unknowns that have this load, and its formula.
    name: String,
    load: Univariate,
    points: Vec<Spot>,
}

fn load_curves(element: &Element, variable: usize, [low, high]: [f64; 2]) -> Vec<LoadCurve> {
    const LONGEST_NAME: usize = 60;
    let loads = element.symbolic_loads();
    let mut curves = Vec::new();
    for (first, formula) in loads.iter().enumerate().filter(|(index, load)| !loads[..*index].contains(load)) {
        let load = Univariate::of(formula, variable);
        let at = |step: usize| {
            let value = low + (high - low) * step as f64 / STEPS_OF_A_CURVE as f64;
            [value, load.at(&Number::from_f64(value)).to_f64()]
        };
        let points = (0..=STEPS_OF_A_CURVE).map(at).collect();
        let name = format!("{} = {}", who_has(element, &loads, first), element.text().display(formula));
        curves.push(LoadCurve { name: printable(&shortened(&name, LONGEST_NAME)), load, points });
    }
    curves
}

/// The class, if just its unknowns have the load of `first`; else the names of those that have it.
fn who_has(element: &Element, loads: &[Polynomial], first: usize) -> String {
    let class_of = |unknown: usize| Class::of(element.cell(), element.unknowns()[unknown].entity);
    let has_it = |unknown: usize| loads[unknown] == loads[first];
    if (0..loads.len()).all(|unknown| has_it(unknown) == (class_of(unknown) == class_of(first))) {
        return format!("{} load", class_of(first));
    }
    let names = (0..loads.len()).filter(|&unknown| has_it(unknown)).map(|unknown| element.text().name_of(unknown));
    format!("load of {}", join(names, ", "))
}

fn draw_loads(figure: &mut Figure, axes: &Axes, curves: &[LoadCurve], default: &Number) {
    let [_, level_of_zero] = axes.spot([0.0, 0.0]);
    figure.line(vec![[axes.area.left, level_of_zero], [axes.area.right(), level_of_zero]], INK, THIN);
    for (curve, colour) in curves.iter().zip(SERIES.into_iter().cycle()) {
        figure.line(axes.spots(curve.points.iter().copied()), colour, THICK);
        let at_the_default = [default.to_f64(), curve.load.at(default).to_f64()];
        figure.marker(axes.spot(at_the_default), POINT_RADIUS, colour, WHITE);
    }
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
            let text = exact.unwrap_or_else(|| brief(root.value));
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
