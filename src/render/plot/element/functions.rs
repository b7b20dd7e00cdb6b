//! One basis function of each kind: a graph over an interval, and else contours on the cell or on a cut through it.

use super::glyphs::add_legend;
use super::nodes::{MOST_LARGE_MARKERS, draw_nodes, on_which_cell};
use super::reference_cell::{draw_split, drawn_notation};
use crate::analysis::kinds::kinds_of_function;
use crate::base::phrases::brief;
use crate::cell::{Cell, Point};
use crate::element::notation::Notation;
use crate::element::{Element, Operator};
use crate::render::plot::axes::Axes;
use crate::render::plot::bands::{Bands, Palette};
use crate::render::plot::colour::{BLUE, INK, WHITE};
use crate::render::plot::figure::{Figure, MEDIUM, THICK};
use crate::render::plot::geometry::{Rectangle, Size, in_plane};
use crate::render::plot::scale::{Scale, extent, extent_with};
use crate::render::plot::surface::{Surface, Triangulation};
use crate::render::plot::typeset::{formula, short_number, signs, symbol};

const PANEL: Size = Size { width: 320.0, height: 270.0 };
const MOST_COLUMNS: usize = 3;
/// With the panel of the nodes, these fill four rows.
const MOST_FUNCTIONS: usize = 11;

/// With `with_nodes`, the first panel shows the unknowns and their loads.
pub(crate) fn functions(element: &Element, with_nodes: bool) -> Figure {
    let written = &element.as_written();
    let chosen = representatives(written);
    let which = which_kinds(element, chosen.len());
    let title = format!("{}: {}{which}", element.label(), if with_nodes { "loads, and " } else { "" });
    let panel_count = usize::from(with_nodes) + chosen.len();
    let (mut figure, mut panels) = Figure::with_panels(&title, panel_count, MOST_COLUMNS, PANEL);
    if with_nodes {
        draw_nodes(&mut figure, panels.remove(0), element);
    }
    for (panel, index) in panels.into_iter().zip(chosen) {
        let title = function_title(element, index);
        let function = DrawnFunction { element: written, index, notation: drawn_notation(element) };
        if element.cell().dimension() == 1 {
            function.draw_graph(&mut figure, panel, &title);
        } else {
            function.draw_contours(&mut figure, panel, title);
        }
    }
    if with_nodes {
        add_legend(&mut figure, element);
    }
    figure
}

pub(super) fn which_kinds(element: &Element, count: usize) -> String {
    let kinds = if count == MOST_FUNCTIONS { "the first kinds of function" } else { "each kind of function" };
    format!("{kinds}{}", on_which_cell(element))
}

/// Such as `node 1, load 1/20`. A derivative has no load, and says what it is instead.
pub(super) fn function_title(element: &Element, index: usize) -> String {
    let noun = if element.is_written_in_another_basis() { "mean" } else { "load" };
    let name = element.text().describe(index);
    if let Some(unknown) = element.unknowns().get(index).filter(|unknown| unknown.operator != Operator::Value) {
        return match unknown.site() {
            Some(_) => format!("{name}, {}", signs(&element.text().place(index))),
            None => format!("{name}, of {} on {}", unknown.operator, element.cell().describe(unknown.entity)),
        };
    }
    match element.as_written().exact_basis().loads().get(index) {
        Some(load) => format!("{name}, {noun} {}", short_number(load)),
        None => name,
    }
}

/// The first function of each kind.
pub(super) fn representatives(element: &Element) -> Vec<usize> {
    kinds_of_function(element).iter().map(|kind| kind[0]).take(MOST_FUNCTIONS).collect()
}

struct DrawnFunction<'a> {
    element: &'a Element,
    index: usize,
    /// The cell on which it is drawn.
    notation: Notation,
}

impl DrawnFunction<'_> {
    fn values_at(&self, points: &[Point]) -> Vec<f64> {
        let table = self.element.tabulator().at(points);
        (0..points.len()).map(|point| table.values_at(point)[self.index]).collect()
    }

    fn draw_graph(&self, figure: &mut Figure, panel: Rectangle, title: &str) {
        const STEPS: u32 = 200;
        const X_MARGIN: f64 = 0.04;
        const Y_MARGIN: f64 = 0.06;
        const NODE_RADIUS: f64 = 3.0;
        let map = self.notation.float_map();
        let points = self.element.cell().lattice(STEPS);
        let places: Vec<f64> = points.iter().map(|&point| map.at(point)[0]).collect();
        let values = self.values_at(&points);

        let x = Scale::linear(self.notation.variable_names()[0], extent(places.iter().copied()), X_MARGIN);
        let y = Scale::linear("value", extent_with(0.0, values.iter().copied()), Y_MARGIN);
        let axes = figure.axes(panel, title, &x, &y);
        let graph = places.into_iter().zip(values).map(|(place, value)| [place, value]);
        figure.line(axes.spots(graph), BLUE, THICK);
        for unknown in self.element.unknowns() {
            let [place, ..] = unknown.position_in(&self.notation);
            figure.marker(axes.spot([place, 0.0]), NODE_RADIUS, WHITE, INK);
        }
    }

    fn draw_contours(&self, figure: &mut Figure, panel: Rectangle, mut title: String) {
        /// The bands are chosen from values that are rounded to twelve decimals, so that round-off counts as zero.
        const ROUNDING: f64 = 1e12;
        let cell = self.element.cell();
        let names = self.notation.variable_names();
        let map = self.notation.float_map();
        let node = self.element.unknowns().get(self.index).map_or(cell.centre(), |unknown| unknown.position());
        let section = Section::through(cell, node);
        if cell.dimension() == 3 {
            let [_, _, level] = map.at([0.0, 0.0, section.height]);
            title += &format!(", at {} = {}", symbol(names[2]), formula(&brief(level)));
        }

        let surface = self.surface_on(&section);
        let rounded_values = surface.values.iter().map(|value| (value * ROUNDING).round() / ROUNDING);
        let bands = Bands::covering(rounded_values, Palette::Signed);
        let axes = figure.contour_axes(panel, &title, [names[0], names[1]], &surface);
        figure.contours(&axes, &surface, &bands);
        figure.colour_bar(axes.area, &bands);
        let outline = section.closed_outline().map(|corner| in_plane(map.at(corner)));
        figure.line(axes.spots(outline), INK, MEDIUM);
        draw_split(figure, &axes, self.element);
        self.draw_nodes_on(&section, figure, &axes);
    }

    fn surface_on(&self, section: &Section) -> Surface {
        const DIVISIONS: usize = 48;
        let map = self.notation.float_map();
        let Triangulation { points, mut triangles } = Triangulation::of(section.shape, DIVISIONS);
        // A surface's triangles run anticlockwise, also where the author's cell is a mirror image of ours.
        if map.slopes.fixed_view::<2, 2>(0, 0).determinant() < 0.0 {
            for corners in &mut triangles {
                corners.reverse();
            }
        }
        let in_cell: Vec<Point> = points.into_iter().map(|point| section.in_cell(point)).collect();
        let points = in_cell.iter().map(|&point| in_plane(map.at(point))).collect();
        Surface { points, values: self.values_at(&in_cell), triangles }
    }

    /// The function's own node is filled.
    fn draw_nodes_on(&self, section: &Section, figure: &mut Figure, axes: &Axes) {
        const LARGE_RADIUS: f64 = 3.25;
        const SMALL_RADIUS: f64 = 2.0;
        let radius = if self.element.unknown_count() > MOST_LARGE_MARKERS { SMALL_RADIUS } else { LARGE_RADIUS };
        let mut in_order: Vec<_> = self.element.unknowns().iter().enumerate().collect();
        if self.element.is_built_per_cell() {
            // Several unknowns share a node, and must not paint over the function's own.
            in_order.sort_by_key(|(index, _)| *index == self.index);
        }
        for (index, unknown) in in_order {
            if section.contains(unknown.position()) {
                let fill = if index == self.index { INK } else { WHITE };
                figure.marker(axes.spot(in_plane(unknown.position_in(&self.notation))), radius, fill, INK);
            }
        }
    }
}

/// A cut through a solid reference cell, parallel to its base. That of a plane cell is the cell itself.
struct Section {
    shape: Cell,
    height: f64,
    /// Its size, as a share of the base's.
    scale: f64,
}

impl Section {
    fn through(cell: Cell, [_, _, height]: Point) -> Self {
        /// A tetrahedron's section shrinks to a point at its apex, so it is cut no higher than this.
        const HIGHEST_IN_A_SIMPLEX: f64 = 0.75;
        if cell.is_unit_simplex() {
            let height = height.min(HIGHEST_IN_A_SIMPLEX);
            Self { shape: Cell::Triangle, height, scale: 1.0 - height }
        } else {
            Self { shape: Cell::Quadrilateral, height, scale: 1.0 }
        }
    }

    /// Where a point of the section's own reference cell lies.
    fn in_cell(&self, [x, y, _]: Point) -> Point {
        [x * self.scale, y * self.scale, self.height]
    }

    fn contains(&self, [_, _, height]: Point) -> bool {
        const ROUND_OFF: f64 = 1e-9;
        (height - self.height).abs() < ROUND_OFF
    }

    /// Its corners, and the first again.
    fn closed_outline(&self) -> impl Iterator<Item = Point> {
        (0..self.shape.vertex_count()).chain([0]).map(|vertex| self.in_cell(self.shape.vertex(vertex)))
    }
}
