//! Rules for an element whose cell may be split. Its functions are smooth on each piece only, so each takes the rule.

use crate::base::error::Result;
use crate::cell::{Cell, Entity, Point};
use crate::element::Element;
use crate::element::split::Split;
use crate::quadrature::Rule;

/// The cell that the element's rules are for: its own, or the shape of its pieces.
pub(super) fn shape_of_the_pieces(element: &Element) -> Cell {
    let cell = element.cell();
    element.definition().split.map_or(cell, |split| split.pieces(cell)[0].shape)
}

/// The points and weights on the whole reference cell, from a rule on the shape of its pieces.
pub(super) fn on_each_piece(element: &Element, rule: &Rule) -> Vec<(Point, f64)> {
    on_the_pieces_of(element.cell(), element.definition().split, rule)
}

/// The same for any split of a cell, or none.
pub(super) fn on_the_pieces_of(cell: Cell, split: Option<Split>, rule: &Rule) -> Vec<(Point, f64)> {
    let terms = || rule.points.iter().copied().zip(rule.weights.iter().copied());
    let Some(split) = split else { return terms().collect() };
    let mut on_the_cell = Vec::new();
    for piece in split.pieces(cell) {
        let ratio_of_measures = (&(&piece.share * &cell.measure()) / &piece.shape.measure()).to_f64();
        on_the_cell.extend(terms().map(|(point, weight)| (piece.to_cell.at(point), weight * ratio_of_measures)));
    }
    on_the_cell
}

/// The points and weights of a rule for the mean over an entity, in the entity's own coordinates.
pub(super) fn mean_rule(element: &Element, entity: Entity, degree: u32) -> Result<Vec<(Point, f64)>> {
    mean_rule_on(element.cell(), element.definition().split, entity, degree)
}

/// The same for any split of a cell, or none.
pub(crate) fn mean_rule_on(cell: Cell, split: Option<Split>, entity: Entity, degree: u32) -> Result<Vec<(Point, f64)>> {
    // The mean over a vertex is the value there.
    let Some(shape) = cell.shape_of(entity) else { return Ok(vec![([0.0; 3], 1.0)]) };
    let Some(split) = split else { return Ok(Rule::of_degree(shape, degree)?.as_unit_mean()) };
    if entity == cell.interior() {
        // The degree along each axis of a square is up to half the total one on a triangle within it.
        let rule = Rule::of_degree(split.pieces(cell)[0].shape, 2 * degree)?;
        let (points, weights): (Vec<Point>, Vec<f64>) = on_the_pieces_of(cell, Some(split), &rule).into_iter().unzip();
        let points: Vec<&[f64]> = points.iter().map(|point| &point[..cell.dimension()]).collect();
        return Ok(Rule::new(cell, &points, &weights)?.as_unit_mean());
    }
    let parts = split.parts_of_an_edge();
    let mut on_the_edge = Vec::new();
    for ([t, ..], weight) in Rule::of_degree(shape, degree)?.as_unit_mean() {
        let on_part = |part: usize| ([(part as f64 + t) / parts as f64, 0.0, 0.0], weight / parts as f64);
        on_the_edge.extend((0..parts).map(on_part));
    }
    Ok(on_the_edge)
}
