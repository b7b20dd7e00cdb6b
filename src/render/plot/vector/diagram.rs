//! A vector element's unknowns on its cell. Lengths are in pixels.
//!
//! The moments of an edge stand side by side along it. Where there are too many, and on a face or in the interior, one
//! sign stands for all of its kind, with their count.

use super::signs::{ARROW_LENGTH, Sign, add_legend};
use super::view::View;
use crate::base::phrases::counted;
use crate::cell::{Entity, Point, to_point};
use crate::element::vector::{Quantity, VectorElement};
use crate::render::plot::colour::INK;
use crate::render::plot::figure::{Align, Figure};
use crate::render::plot::font::SMALL_SIZE;
use crate::render::plot::geometry::{Rectangle, Size};
use nalgebra::Vector2;

/// The share of the cell's size that is left around it, for arrows and counts.
const MARGIN: f64 = 0.16;

pub(crate) fn diagram(element: &VectorElement) -> Figure {
    const PANEL: Size = Size { width: 400.0, height: 370.0 };
    let title = format!("{}: {}", element.label(), counted(element.unknown_count(), "unknown"));
    let (mut figure, panel) = Figure::with_one_panel(&title, PANEL);
    draw_diagram(&mut figure, panel, element);
    add_legend(&mut figure, element);
    figure
}

/// The same without a title, to stand beside a text.
pub(crate) fn picture(element: &VectorElement) -> Figure {
    const SIZE: Size = Size { width: 300.0, height: 270.0 };
    let (mut figure, whole) = Figure::untitled(SIZE);
    draw_diagram(&mut figure, whole, element);
    add_legend(&mut figure, element);
    figure
}

pub(super) fn draw_diagram(figure: &mut Figure, panel: Rectangle, element: &VectorElement) {
    /// The room of the panel's missing title is given to the cell.
    const ABOVE: f64 = -18.0;
    let view = View::new(figure, panel.inset(0.0, ABOVE, 0.0), element, MARGIN);
    let mut marks = marks(element, &view);
    marks.sort_by(|one, other| one.nearness.total_cmp(&other.nearness));
    view.draw_edges(figure, element, INK);
    view.number_the_vertices(figure);
    for mark in &marks {
        mark.sign.draw(figure, mark.at, &mark.arrows, mark.is_hidden);
    }
    // All edges have the same moments, and so have all faces. The far ones therefore need no count.
    for mark in marks.iter().filter(|mark| mark.count > 1 && !mark.is_hidden) {
        let colour = mark.sign.colour();
        figure.styled_label(
            mark.place_of_the_count().into(),
            format!("×{}", mark.count),
            SMALL_SIZE,
            Align::Centre,
            colour,
        );
    }
}

/// The unknowns of one sign at one node, or on one entity.
struct Group {
    sign: Sign,
    entity: Entity,
    /// The node, or the entity's centre.
    anchor: Point,
    count: usize,
}

/// A sign as it is drawn.
struct Mark {
    sign: Sign,
    at: Vector2<f64>,
    arrows: Vec<Vector2<f64>>,
    /// The moments that it stands for.
    count: usize,
    nearness: f64,
    is_hidden: bool,
}

impl Mark {
    /// Past the tip of a normal, beside the tangent of an edge, between those of a face, and else below the sign.
    fn place_of_the_count(&self) -> Vector2<f64> {
        const GAP: f64 = 13.0;
        let unit = |way: Vector2<f64>| way.try_normalize(0.0).unwrap_or(Vector2::y());
        match (self.sign.quantity, self.arrows.as_slice()) {
            (Quantity::Normal, &[normal]) => self.at + normal + GAP * unit(normal),
            (_, &[tangent]) => self.at + GAP * unit(Vector2::new(-tangent.y, tangent.x)),
            (_, &[first, second]) => self.at + (ARROW_LENGTH + GAP / 3.0) * unit(first + second),
            _ => self.at + GAP * Vector2::y(),
        }
    }
}

fn groups(element: &VectorElement) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for unknown in element.unknowns() {
        let sign = Sign::of(unknown);
        let anchor = to_point(&unknown.anchor(element.cell()));
        match groups.iter_mut().find(|group| group.sign == sign && group.anchor == anchor) {
            Some(group) => group.count += usize::from(!sign.is_a_node),
            None => groups.push(Group { sign, entity: unknown.entity, anchor, count: 1 }),
        }
    }
    groups
}

fn marks(element: &VectorElement, view: &View) -> Vec<Mark> {
    /// Between moments of different kinds at one place.
    const SPACING: f64 = 24.0;
    let groups = groups(element);
    let mut marks = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        let mark = |at: Vector2<f64>, count: usize| Mark {
            sign: group.sign,
            at,
            arrows: arrows(group, view),
            count,
            nearness: view.nearness(group.anchor),
            is_hidden: view.hides(group.entity),
        };
        let at = view.spot(group.anchor);
        if group.sign.is_a_node {
            marks.push(mark(at, 1));
            continue;
        }
        let is_in_its_way = |other: &&Group| other.anchor == group.anchor && !other.sign.is_a_node;
        let earlier = groups[..index].iter().filter(is_in_its_way).count();
        let kinds = groups.iter().filter(is_in_its_way).count();
        let has_a_node = groups.iter().any(|other| other.anchor == group.anchor && other.sign.is_a_node);
        if group.entity.dimension == 1 {
            let places = places_on_an_edge(group, view, earlier + usize::from(has_a_node));
            let count = if places.len() == 1 { group.count } else { 1 };
            marks.extend(places.into_iter().map(|at| mark(at, count)));
        } else {
            let step = if has_a_node { earlier as f64 + 1.0 } else { earlier as f64 - (kinds - 1) as f64 / 2.0 };
            marks.push(mark(at + step * SPACING * Vector2::x(), group.count));
        }
    }
    marks
}

/// The first kind of sign lies on the edge, and each further `row` of them a little farther inside.
fn places_on_an_edge(group: &Group, view: &View, row: usize) -> Vec<Vector2<f64>> {
    const ROW_GAP: f64 = 12.0;
    const LEAST_SPACING: f64 = 16.0;
    const MOST_IN_THE_PLANE: usize = 6;
    const MOST_ON_A_SOLID: usize = 2;
    let ends = view.corners(group.entity);
    let along = ends[1] - ends[0];
    let across = Vector2::new(-along.y, along.x).try_normalize(0.0).unwrap_or_default();
    let inward = across * across.dot(&(view.spot(view.cell.centre()) - ends[0])).signum();

    let spacing = if group.sign.quantity == Quantity::Tangent { ARROW_LENGTH } else { LEAST_SPACING };
    let shortest_edge = view.cell.entities(1).map(|edge| view.corners(edge)).map(|ends| (ends[1] - ends[0]).norm());
    let most = match view.cell.dimension() {
        2 => {
            ((shortest_edge.fold(f64::INFINITY, f64::min) / spacing) as usize).saturating_sub(1).min(MOST_IN_THE_PLANE)
        }
        _ => MOST_ON_A_SOLID,
    };
    let shown = if group.count <= most { group.count } else { 1 };
    // A normal starts on the edge, and points away from the other rows.
    let offset = if group.sign.quantity == Quantity::Normal { 0.0 } else { row as f64 * ROW_GAP };
    (1..=shown).map(|place| ends[0] + along * place as f64 / (shown + 1) as f64 + offset * inward).collect()
}

fn arrows(group: &Group, view: &View) -> Vec<Vector2<f64>> {
    /// An arrow that points nearly at the viewer is drawn no shorter than this share of its length.
    const SHORTEST: f64 = 0.75;
    let directions = match group.sign.quantity {
        Quantity::Normal => vec![view.normal(group.entity)],
        Quantity::Tangent => (0..group.entity.dimension).map(|axis| view.tangent(group.entity, axis)).collect(),
        Quantity::Value | Quantity::Divergence => Vec::new(),
    };
    let drawn = |seen: Vector2<f64>| Some(ARROW_LENGTH * seen.norm().max(SHORTEST) * seen.try_normalize(0.0)?);
    directions.into_iter().filter_map(|direction| drawn(view.direction(direction))).collect()
}
