//! An element's nodes with their loads, its functions, and a rule's points.

use super::axes::{Axes, Scale, extent};
use super::contour::{BAR_WIDTH, Bands, Surface, triangulated};
use super::{Align, Figure, GREY, INK, Mark, Rectangle, SERIES, Spot, WHITE, paint, projected};
use crate::algebra::Number;
use crate::base::phrases::brief;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::element::notation::Notation;
use crate::quadrature::Rule;

const PANEL: [f64; 2] = [320.0, 270.0];
const MOST_FUNCTIONS: usize = 11;

/// The first function of each kind: the others are their images under the cell's symmetries.
fn representatives(element: &Element) -> Vec<usize> {
    let (unknowns, functions) = (element.unknowns(), element.exact_basis().functions());
    let (mut is_covered, mut chosen) = (vec![false; functions.len()], Vec::new());
    for index in 0..functions.len() {
        if is_covered[index] || chosen.len() == MOST_FUNCTIONS {
            continue;
        }
        chosen.push(index);
        for symmetry in element.cell().symmetries() {
            let image = unknowns
                .get(index)
                .and_then(|unknown| unknown.image_among(symmetry, unknowns))
                .filter(|&image| !is_covered[image]);
            if let Some(image) = image.filter(|&image| {
                element.precision().agree(element.cell(), &functions[index].carried_by(symmetry), &functions[image])
            }) {
                is_covered[image] = true;
            }
        }
    }
    chosen
}

/// Exact if that is short, and else to three digits.
fn short_load(load: &Number) -> String {
    let rounded = || brief(format!("{:.2e}", load.to_f64()).parse().unwrap_or(0.0));
    Some(load.to_string()).filter(|exact| exact.len() < 10).unwrap_or_else(rounded)
}

/// The author's cell, unless it is a solid whose layers are tilted, which a level cut could not follow.
fn drawn_notation(element: &Element) -> Notation {
    let slopes = element.notation().float_map().slopes;
    let is_tilted = slopes[(2, 0)] != 0.0 || slopes[(2, 1)] != 0.0;
    if is_tilted { Notation::ours(element.cell()) } else { element.notation().clone() }
}

impl Figure {
    fn cell_axes(&mut self, panel: Rectangle, title: &str, notation: &Notation, also: &[Point], margin: f64) -> Axes {
        let cell = notation.cell;
        let names = notation.variable_names();
        let map = notation.float_map();
        let (dimension, corners) =
            (cell.dimension(), (0..cell.vertex_count()).map(|vertex| map.at(cell.vertex(vertex))));
        let spots: Vec<Spot> = corners.chain(also.iter().copied()).map(|point| projected(point, dimension)).collect();
        let axes = self.equal_axes(panel, title, (dimension == 2).then_some([names[0], names[1]]), &spots, margin);
        for edge in cell.entity_vertices(1) {
            self.line(
                axes.spots(edge.iter().map(|&vertex| projected(map.at(cell.vertex(vertex)), dimension))),
                if dimension == 3 { GREY } else { INK },
                1.25,
            );
        }
        if dimension != 2 {
            let depth =
                if cell.is_unit_simplex() { 60.0 } else { axes.area.height + if dimension == 3 { -2.0 } else { 14.0 } };
            let origin = [axes.area.left + axes.area.width - 34.0, axes.area.top + depth];
            for (axis, name) in names.into_iter().enumerate().take(dimension) {
                let [x, y] = projected(
                    std::array::from_fn(|k| if k == axis { [20.0, 42.0, 20.0][axis] } else { 0.0 }),
                    dimension,
                );
                self.line(vec![origin, [origin[0] + x, origin[1] - y]], GREY, 1.0);
                self.marks.push(Mark::Label(
                    [origin[0] + 1.15 * x + if axis == 2 { 0.0 } else { 9.0 }, origin[1] - 1.35 * y],
                    name.to_owned(),
                    10.0,
                    Align::Centre,
                    GREY,
                ));
            }
        }
        axes
    }

    /// Puts each text beside its spot where it covers no spot and no earlier text; one that fits nowhere is left out.
    fn annotate(&mut self, panel: Rectangle, spots: &[Spot], texts: impl IntoIterator<Item = (usize, String)>) {
        let mut taken: Vec<[f64; 4]> = spots.iter().map(|&[x, y]| [x - 5.0, x + 5.0, y - 5.0, y + 5.0]).collect();
        // Where there is a choice, a text also keeps off the cell's edges.
        let edges = self.marks.iter().filter_map(|mark| match mark {
            Mark::Line(ends, colour, _) if ends.len() == 2 && *colour != super::GRID => Some([ends[0], ends[1]]),
            _ => None,
        });
        let along = |[from, to]: [Spot; 2]| {
            (0..=60).map(move |step| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * f64::from(step) / 60.0))
        };
        let on_edges: Vec<Spot> = edges.flat_map(along).collect();
        let crosses = |place: &[f64; 4]| {
            on_edges.iter().any(|[x, y]| (place[0]..place[1]).contains(x) && (place[2]..place[3]).contains(y))
        };
        let centre = [0, 1].map(|axis| spots.iter().map(|spot| spot[axis]).sum::<f64>() / spots.len() as f64);
        for (index, text) in texts {
            let ([x, y], half) = (spots[index], paint::text_width(&text, 11.0) / 2.0 + 1.0);
            let mut offsets = [
                [half + 3.0, -12.0],
                [-half - 3.0, -12.0],
                [0.0, -14.0],
                [0.0, 14.0],
                [half + 3.0, 12.0],
                [-half - 3.0, 12.0],
                [0.0, -26.0],
                [0.0, 26.0],
            ];
            let outward = |[dx, dy]: &Spot| (dx * (x - centre[0]) + dy * (y - centre[1])) / dx.hypot(*dy);
            offsets[..6].sort_by(|a, b| outward(b).total_cmp(&outward(a)));
            let is_free = |new: &[f64; 4]| {
                let is_inside = new[0] > panel.left
                    && new[1] < panel.left + panel.width
                    && new[2] > panel.top
                    && new[3] < panel.top + panel.height;
                is_inside
                    && taken
                        .iter()
                        .all(|old| new[1] <= old[0] || old[1] <= new[0] || new[3] <= old[2] || old[3] <= new[2])
            };
            if let Some(place @ [left, right, top, bottom]) = offsets
                .map(|[dx, dy]| [x + dx - half, x + dx + half, y + dy - 6.0, y + dy + 6.0])
                .into_iter()
                .filter(is_free)
                .min_by_key(crosses)
            {
                self.marks.push(Mark::Area(vec![[left, top], [right, top], [right, bottom], [left, bottom]], WHITE));
                self.marks.push(Mark::Label([left + half, top + 6.0], text, 11.0, Align::Centre, INK));
                taken.push(place);
            }
        }
    }

    fn node_panel(&mut self, panel: Rectangle, element: &Element) {
        let cell = element.cell();
        let notation = drawn_notation(element);
        let axes = self.cell_axes(panel, "loads: blue > 0, white = 0, orange < 0", &notation, &[], 0.16);
        let spots = axes.spots(
            element.unknowns().iter().map(|unknown| projected(unknown.position_in(&notation), cell.dimension())),
        );
        let loads = element.exact_basis().loads();
        let radius = if spots.len() > 60 { 2.5 } else { 4.5 };
        for ((&[x, y], load), unknown) in spots.iter().zip(&loads).zip(element.unknowns()) {
            let fill = [SERIES[1], WHITE, SERIES[0]][(load.sign() as i8 + 1) as usize];
            let diamond = |r: f64| vec![[x - r, y], [x, y - r], [x + r, y], [x, y + r]];
            match unknown.point() {
                Some(_) => self.marker([x, y], radius, fill, INK),
                None => self
                    .marks
                    .extend([Mark::Area(diamond(radius + 2.5), INK), Mark::Area(diamond(radius + 0.75), fill)]),
            }
        }
        let text = |index: usize| {
            let name = crate::base::printable::printable(&crate::base::printable::shortened(
                &element.text().name_of(index),
                8,
            ));
            (index, format!("{name}: {}", short_load(&loads[index])))
        };
        // Where nodes are many, only the first with each load is labelled.
        let is_labelled = |&index: &usize| spots.len() <= 10 || !loads[..index].contains(&loads[index]);
        let room = if cell.dimension() == 2 {
            axes.area
        } else {
            Rectangle { top: axes.area.top, height: axes.area.height + 6.0, ..panel }
        };
        self.annotate(room, &spots, (0..spots.len()).filter(is_labelled).map(text));
    }

    fn function_panel(&mut self, panel: Rectangle, element: &Element, index: usize, load: Option<&Number>) {
        let cell = element.cell();
        let notation = drawn_notation(element);
        let names = notation.variable_names();
        let map = notation.float_map();
        let load = load.map(|load| format!(", load {}", short_load(load)));
        let title = element.text().describe(index) + &load.unwrap_or_default();
        let values = |points: &[Point]| {
            let table = element.tabulator().at(points);
            (0..points.len()).map(|point| table.values_at(point)[index]).collect::<Vec<_>>()
        };
        if cell.dimension() == 1 {
            let points = cell.lattice(200);
            let values = values(&points);
            let axes = self.axes(
                panel,
                &title,
                &Scale::linear(names[0], extent(points.iter().map(|&point| map.at(point)[0])), 0.04),
                &Scale::linear("value", extent(values.iter().copied().chain([0.0])), 0.06),
            );
            self.line(
                axes.spots(points.iter().zip(values).map(|(&point, value)| [map.at(point)[0], value])),
                SERIES[0],
                2.0,
            );
            return element
                .unknowns()
                .iter()
                .for_each(|unknown| self.marker(axes.spot([unknown.position_in(&notation)[0], 0.0]), 3.0, WHITE, INK));
        }
        // A solid is cut through the node, parallel to its base.
        let height = element.unknowns().get(index).map_or(cell.centre(), |unknown| unknown.position())[2];
        let height = if cell.is_unit_simplex() { height.min(0.75) } else { height };
        let (section, shrink) =
            if cell.is_unit_simplex() { (Cell::Triangle, 1.0 - height) } else { (Cell::Quadrilateral, 1.0) };
        let on_section = |[x, y, _]: Point| [x * shrink, y * shrink, height];
        let (points, mut triangles) = triangulated(section, 48);
        // A surface's triangles run anticlockwise, also where the author's cell is a mirror image of ours.
        if map.slopes.fixed_view::<2, 2>(0, 0).determinant() < 0.0 {
            triangles.iter_mut().for_each(|corners| corners.reverse());
        }
        let points: Vec<Point> = points.into_iter().map(on_section).collect();
        let surface = Surface {
            points: points.iter().map(|&point| projected(map.at(point), 2)).collect(),
            values: values(&points),
            triangles,
        };
        let level = brief(map.at([0.0, 0.0, height])[2]);
        let title = if cell.dimension() == 3 { format!("{title}, at {} = {level}", names[2]) } else { title };
        let axes = self.equal_axes(
            Rectangle { width: panel.width - BAR_WIDTH + 20.0, ..panel },
            &title,
            Some([names[0], names[1]]),
            &surface.points,
            0.05,
        );
        let bands = Bands::new(surface.values.iter().map(|value| (value * 1e12).round() / 1e12), true);
        self.contours(&axes, &surface, &bands);
        self.colour_bar(axes.area, &bands);
        self.line(
            axes.spots(
                (0..=section.vertex_count())
                    .map(|vertex| projected(map.at(on_section(section.vertex(vertex % section.vertex_count()))), 2)),
            ),
            INK,
            1.25,
        );
        for (own, unknown) in
            element.unknowns().iter().enumerate().filter(|(_, unknown)| (unknown.position()[2] - height).abs() < 1e-9)
        {
            self.marker(
                axes.spot(projected(unknown.position_in(&notation), 2)),
                if element.unknown_count() > 60 { 2.0 } else { 3.25 },
                if own == index { INK } else { WHITE },
                INK,
            );
        }
    }
}

pub(crate) fn nodes(element: &Element) -> Figure {
    let height = if element.cell().dimension() == 1 { 170.0 } else { 380.0 };
    let (mut figure, panels) =
        Figure::with_panels(&format!("{}: unknowns and their loads", element.label()), 1, 1, [420.0, height]);
    figure.node_panel(panels[0], element);
    figure
}

pub(crate) fn functions(element: &Element, with_nodes: bool) -> Figure {
    let (chosen, first) = (representatives(element), usize::from(with_nodes));
    let which = if chosen.len() == MOST_FUNCTIONS { "the first kinds of function" } else { "each kind of function" };
    let title = format!("{}: {}{which}", element.label(), if with_nodes { "loads, and " } else { "" });
    let (mut figure, panels) = Figure::with_panels(&title, first + chosen.len(), 3, PANEL);
    panels[..first].iter().for_each(|&panel| figure.node_panel(panel, element));
    let loads = element.exact_basis().loads();
    panels[first..]
        .iter()
        .zip(chosen)
        .for_each(|(&panel, index)| figure.function_panel(panel, element, index, loads.get(index)));
    figure
}

pub(crate) fn rule(rule: &Rule) -> Figure {
    const MOST_POINTS: usize = 20_000;
    let (dimension, terms) =
        (rule.cell.dimension(), rule.points.iter().zip(&rule.weights).step_by(rule.len().div_ceil(MOST_POINTS) | 1));
    let (mut figure, panels) = Figure::with_panels(
        &format!("{} on the {}", rule.name, rule.cell),
        1,
        1,
        [460.0, if dimension == 1 { 300.0 } else { 440.0 }],
    );
    let colour = |weight: f64| if weight > 0.0 { SERIES[0] } else { SERIES[1] };
    if dimension == 1 {
        let x = Scale::linear("xi", extent(rule.points.iter().map(|point| point[0]).chain([-1.0, 1.0])), 0.05);
        let axes = figure.axes(
            panels[0],
            "",
            &x,
            &Scale::linear("weight", extent(rule.weights.iter().copied().chain([0.0])), 0.07),
        );
        for (point, &weight) in terms {
            figure.line(axes.spots([[point[0], 0.0], [point[0], weight]]), colour(weight), 1.0);
            figure.marker(
                axes.spot([point[0], weight]),
                if rule.len() > 60 { 1.5 } else { 4.0 },
                colour(weight),
                colour(weight),
            );
        }
        return figure;
    }
    let axes = figure.cell_axes(
        panels[0],
        "area shows the weight: blue > 0, orange < 0",
        &Notation::ours(rule.cell),
        &rule.points,
        0.1,
    );
    let heaviest = rule.weights.iter().fold(f64::MIN_POSITIVE, |most, weight| most.max(weight.abs()));
    for (&point, &weight) in terms {
        let radius = (55.0 / (rule.len() as f64).sqrt()).min(13.0) * (weight.abs() / heaviest).sqrt();
        figure.marker(axes.spot(projected(point, dimension)), 1.75 + radius, colour(weight), WHITE);
    }
    figure
}
