//! A family's loads alone, with the range in which all are positive, and a flag on each named member.

use super::curves::{distinct_roots, draw_curves, draw_legend, draw_member, load_curves, load_scale, parameter_of};
use crate::algebra::Number;
use crate::analysis::check::CheckId;
use crate::analysis::family::{Conditions, ParameterSet, Piece, Values};
use crate::base::printable::{printable, shortened};
use crate::element::Element;
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{Colour, GREEN, INK, WHITE, blend, rgb};
use crate::render::plot::figure::{Align, Figure, LegendEntry};
use crate::render::plot::font::{SMALL_SIZE, text_width};
use crate::render::plot::geometry::{Rectangle, Size};
use crate::render::plot::scale::{Scale, extent, widened};
use crate::render::plot::typeset::{short_number, symbol};

/// Without the legend, and with one row of flags.
const SIZE: Size = Size { width: 480.0, height: 256.0 };
const FLAG_HEIGHT: f64 = 15.0;
const MARGIN: f64 = 0.25;
const SHADE: Colour = rgb(222, 242, 234);
const SHADE_NAME: &str = "all loads positive";

/// `marks` are named values of the parameter.
pub(crate) fn loads(element: &Element, conditions: &Conditions, marks: &[(String, Number)]) -> Figure {
    let positive = conditions.checks.iter().find(|check| check.id == CheckId::PositiveLoads).map(|check| &check.holds);
    let (variable, default) = parameter_of(element, conditions);
    let ends = distinct_roots(positive).into_iter().map(|root| root.value);
    let marked = marks.iter().map(|(_, value)| value).chain([default]).map(Number::to_f64);
    let range = widened(extent(ends.chain(marked)), MARGIN);
    let curves = load_curves(element, variable, range);
    let x = Scale::linear(&conditions.parameter, range, 0.0);
    let y = load_scale(&curves);

    // The flags decide how far down the plot starts, but not where a value lies across it.
    let (_, panel) = Figure::untitled(SIZE);
    let flags = flags(&Axes::filling(panel, &x, &y), &symbol(&conditions.parameter), marks);
    let extra_height = flags.iter().map(|flag| flag.row).max().unwrap_or(0) as f64 * FLAG_HEIGHT;
    let (mut figure, _) = Figure::untitled(Size { height: SIZE.height + extra_height, ..SIZE });
    let panel = Rectangle { top: extra_height, ..panel };

    let stretches = positive.map_or(Vec::new(), |set| stretches(set, range));
    for &stretch in &stretches {
        shade(&mut figure, &Axes::filling(panel, &x, &y), stretch);
    }
    let axes = figure.axes(panel, "", &x, &y);
    draw_flags(&mut figure, &axes, &flags);
    draw_curves(&mut figure, &axes, &curves);
    for (_, value) in marks {
        draw_member(&mut figure, &axes, &curves, value);
    }
    let is_named = stretches.iter().any(|&stretch| name_the_shade(&mut figure, &axes, stretch));
    draw_legend(&mut figure, &curves);
    if !stretches.is_empty() && !is_named {
        figure.legend(&[LegendEntry { text: format!("shaded: {SHADE_NAME}"), colour: SHADE }]);
    }
    figure
}

/// The intervals of a set, as far as they are in view.
fn stretches(set: &ParameterSet, [low, high]: [f64; 2]) -> Vec<[f64; 2]> {
    let of_piece = |piece: &Piece| match piece {
        Piece::At(_) => None,
        Piece::Below(upper) => Some([low, upper.root.value]),
        Piece::Between { lower, upper } => Some([lower.root.value, upper.root.value]),
        Piece::Above(lower) => Some([lower.root.value, high]),
    };
    match &set.values {
        Values::All | Values::AllExcept(_) => vec![[low, high]],
        Values::Only(pieces) => pieces.iter().filter_map(of_piece).collect(),
        Values::None | Values::Undecided => Vec::new(),
    }
}

fn shade(figure: &mut Figure, axes: &Axes, stretch: [f64; 2]) {
    let [left, right] = stretch.map(|value| axes.spot([value, 0.0])[0]);
    let [top, bottom] = [axes.area.top, axes.area.bottom()];
    figure.area(vec![[left, top], [right, top], [right, bottom], [left, bottom]], SHADE);
}

/// Whether the name had room. It stands at the bottom, where no positive load can cross it.
fn name_the_shade(figure: &mut Figure, axes: &Axes, stretch: [f64; 2]) -> bool {
    const INSET: f64 = 9.0;
    let [left, right] = stretch.map(|value| axes.spot([value, 0.0])[0]);
    let has_room = text_width(SHADE_NAME, SMALL_SIZE) + 2.0 * INSET < right - left;
    if has_room {
        let at = [right - INSET, axes.area.bottom() - INSET];
        figure.styled_label(at, SHADE_NAME.to_owned(), SMALL_SIZE, Align::Right, blend(GREEN, INK, 0.4));
    }
    has_room
}

/// A text on a pole. Rows count upward from the plot.
#[derive(Clone)]
struct Flag {
    text: String,
    pole: f64,
    left: f64,
    right: f64,
    row: usize,
}

impl Flag {
    fn overlaps(&self, other: &Self) -> bool {
        const GAP: f64 = 10.0;
        self.row == other.row && self.left < other.right + GAP && other.left < self.right + GAP
    }

    fn is_pierced_by(&self, other: &Self) -> bool {
        self.row < other.row && (self.left..=self.right).contains(&other.pole)
    }
}

/// From left to right, each takes the lowest free place. Where there is a choice, it keeps off the other poles.
fn flags(axes: &Axes, parameter: &str, marks: &[(String, Number)]) -> Vec<Flag> {
    const LONGEST_NAME: usize = 32;
    const OVERHANG: f64 = 8.0;
    const EDGE: f64 = 4.0;
    let mut marks: Vec<(f64, &String, &Number)> =
        marks.iter().map(|(name, value)| (axes.spot([value.to_f64(), 0.0])[0], name, value)).collect();
    marks.sort_by(|one, other| one.0.total_cmp(&other.0));

    let mut flags: Vec<Flag> = Vec::new();
    for (index, &(pole, name, value)) in marks.iter().enumerate() {
        let text = format!("{} ({parameter} = {})", shortened(&printable(name), LONGEST_NAME), short_number(value));
        let width = text_width(&text, SMALL_SIZE);
        let [centred, leftward, rightward] = [pole - width / 2.0, pole + OVERHANG - width, pole - OVERHANG];
        let is_crowded = marks.get(index + 1).is_some_and(|next| next.0 - pole < width);
        let lefts = if is_crowded { [leftward, centred, rightward] } else { [centred, rightward, leftward] };
        let lefts = lefts.map(|left| left.min(SIZE.width - EDGE - width).max(EDGE));

        let places = (0..=flags.len()).flat_map(|row| lefts.map(|left| (row, left)));
        let places = places.map(|(row, left)| Flag { text: text.clone(), pole, left, right: left + width, row });
        let free: Vec<Flag> = places.filter(|flag| !flags.iter().any(|other| flag.overlaps(other))).collect();
        let is_clear = |flag: &&Flag| !flags.iter().any(|other| flag.is_pierced_by(other) || other.is_pierced_by(flag));
        let chosen = free.iter().find(is_clear).or(free.first()).cloned();
        flags.extend(chosen);
    }
    flags
}

/// Each text is on white, over any pole that could not be kept off it.
fn draw_flags(figure: &mut Figure, axes: &Axes, flags: &[Flag]) {
    const POLE_ABOVE_THE_PLOT: f64 = 5.0;
    let bottom_of = |flag: &Flag| axes.area.top - POLE_ABOVE_THE_PLOT - flag.row as f64 * FLAG_HEIGHT;
    for flag in flags {
        figure.dashed_line([[flag.pole, bottom_of(flag)], [flag.pole, axes.area.bottom()]], INK);
    }
    for flag in flags {
        let [top, bottom] = [bottom_of(flag) - FLAG_HEIGHT, bottom_of(flag)];
        figure.area(vec![[flag.left, top], [flag.right, top], [flag.right, bottom], [flag.left, bottom]], WHITE);
        let middle = [(flag.left + flag.right) / 2.0, (top + bottom) / 2.0];
        figure.styled_label(middle, flag.text.clone(), SMALL_SIZE, Align::Centre, INK);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::family::conditions;
    use crate::element::condense::{Recipe, condense};
    use crate::render::plot::figure::Mark;

    #[test]
    fn the_names_of_close_members_do_not_overlap() {
        let family = condense(&Element::load("T7").unwrap(), &Recipe::Family, None).unwrap().element;
        let marks = [0, 1, 1, 2, 40].map(|n| (format!("a-member-with-a-long-name-{n}"), Number::ratio(n, 120)));
        let figure = loads(&family, &conditions(&family).unwrap(), &marks);
        let mut names = Vec::new();
        for mark in &figure.marks {
            if let Mark::Label(label) = mark
                && label.text.starts_with("a-member")
            {
                names.push((label.at, text_width(&label.text, label.size) / 2.0));
            }
        }
        assert_eq!(names.len(), marks.len());
        for (index, &([x, y], half)) in names.iter().enumerate() {
            assert!(x - half > 0.0 && x + half < figure.width && y > SMALL_SIZE / 2.0);
            for &([other_x, other_y], other_half) in &names[..index] {
                assert!((x - other_x).abs() > half + other_half || (y - other_y).abs() > SMALL_SIZE);
            }
        }
    }

    #[test]
    fn the_shade_is_where_both_loads_are_positive() {
        // Three corner loads g and three side loads sum to 1, so the side load is 1/3 - g.
        let family = condense(&Element::load("T7").unwrap(), &Recipe::Family, None).unwrap().element;
        let checks = conditions(&family).unwrap().checks;
        let positive = checks.iter().find(|check| check.id == CheckId::PositiveLoads).unwrap();
        approx::assert_abs_diff_eq!(stretches(&positive.holds, [-1.0, 1.0]).concat()[..], [0.0, 1.0 / 3.0][..]);
    }
}
