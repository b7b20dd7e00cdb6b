//! The loads of a family, as curves over its parameter.

use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::univariate::{Root, Univariate};
use crate::algebra::{Number, Polynomial};
use crate::analysis::family::{Conditions, ParameterSet, Piece, Values};
use crate::base::phrases::join;
use crate::base::printable::{printable, shortened};
use crate::element::Element;
use crate::element::class::Class;
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{INK, SERIES, WHITE};
use crate::render::plot::figure::{Figure, LegendEntry, THICK, THIN};
use crate::render::plot::geometry::Spot;
use crate::render::plot::scale::{Scale, extent_with};
use crate::render::plot::typeset::formula;

pub(super) const POINT_RADIUS: f64 = 4.5;
const STEPS_OF_A_CURVE: usize = 100;
const MOST_LOADS_IN_THE_LEGEND: usize = 12;

/// The free parameter's variable, and its default value.
pub(super) fn parameter_of<'a>(element: &'a Element, conditions: &Conditions) -> (usize, &'a Number) {
    let parameters = &element.definition().parameters;
    let index = parameters.iter().position(|parameter| parameter.name == conditions.parameter).unwrap_or(0);
    (PARAMETERS.start + index, &parameters[index].value)
}

/// Where any of the sets starts, ends or is broken. Rising.
pub(super) fn distinct_roots<'a>(sets: impl IntoIterator<Item = &'a ParameterSet>) -> Vec<&'a Root> {
    let mut roots: Vec<&Root> = Vec::new();
    for set in sets {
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

pub(super) struct LoadCurve {
    /// The unknowns that have this load, and its formula.
    name: String,
    load: Univariate,
    points: Vec<Spot>,
}

pub(super) fn load_curves(element: &Element, variable: usize, [low, high]: [f64; 2]) -> Vec<LoadCurve> {
    const LONGEST_NAME: usize = 60;
    let loads = element.symbolic_loads();
    let mut curves = Vec::new();
    for (first, polynomial) in loads.iter().enumerate().filter(|(index, load)| !loads[..*index].contains(load)) {
        let load = Univariate::of(polynomial, variable);
        let at = |step: usize| {
            let value = low + (high - low) * step as f64 / STEPS_OF_A_CURVE as f64;
            [value, load.at(&Number::from_f64(value)).to_f64()]
        };
        let points = (0..=STEPS_OF_A_CURVE).map(at).collect();
        let name = format!("{} = {}", who_has(element, &loads, first), formula(&element.text().display(polynomial)));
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

pub(super) fn load_scale(curves: &[LoadCurve]) -> Scale {
    const MARGIN: f64 = 0.06;
    Scale::linear("load", extent_with(0.0, curves.iter().flat_map(|curve| &curve.points).map(|at| at[1])), MARGIN)
}

pub(super) fn draw_curves(figure: &mut Figure, axes: &Axes, curves: &[LoadCurve]) {
    let [_, level_of_zero] = axes.spot([0.0, 0.0]);
    figure.line(vec![[axes.area.left, level_of_zero], [axes.area.right(), level_of_zero]], INK, THIN);
    for (curve, colour) in curves.iter().zip(SERIES.into_iter().cycle()) {
        figure.line(axes.spots(curve.points.iter().copied()), colour, THICK);
    }
}

/// A dot on each curve.
pub(super) fn draw_member(figure: &mut Figure, axes: &Axes, curves: &[LoadCurve], value: &Number) {
    for (curve, colour) in curves.iter().zip(SERIES.into_iter().cycle()) {
        figure.marker(axes.spot([value.to_f64(), curve.load.at(value).to_f64()]), POINT_RADIUS, colour, WHITE);
    }
}

pub(super) fn draw_legend(figure: &mut Figure, curves: &[LoadCurve]) {
    let entry = |(curve, colour): (&LoadCurve, _)| LegendEntry { text: curve.name.clone(), colour };
    let entries = curves.iter().zip(SERIES.into_iter().cycle()).map(entry);
    figure.legend(&Vec::from_iter(entries.take(MOST_LOADS_IN_THE_LEGEND)));
}
