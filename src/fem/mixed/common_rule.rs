//! A rule for fields that may be split in different ways: it lies on pieces on which all of them are smooth.

use crate::base::error::Result;
use crate::cell::{Cell, Point};
use crate::element::split::Split;
use crate::fem::piecewise_rules::on_the_pieces_of;
use crate::quadrature::Rule;
use nalgebra::Vector3;

/// The points and weights on the reference cell. The degree counts as on the whole cell.
pub(super) fn common_rule(cell: Cell, splits: &[Split], degree: u32) -> Result<Vec<(Point, f64)>> {
    let rule_on = |shape: Cell| {
        // The total degree on a triangle within a square is up to twice that along each axis.
        Rule::of_degree(shape, if shape == cell { degree } else { 2 * degree })
    };
    let split = splits.first().copied();
    if cell.dimension() != 2 || splits.iter().all(|&other| Some(other) == split) {
        let shape = split.map_or(cell, |split| split.pieces(cell)[0].shape);
        return Ok(on_the_pieces_of(cell, split, &rule_on(shape)?));
    }
    let rule = rule_on(Cell::Triangle)?;
    let mut terms = Vec::new();
    for [a, b, c] in triangles_within_both_splits(cell) {
        let determinant = (b - a).cross(&(c - a)).norm();
        for (&[s, t, _], weight) in rule.points.iter().zip(&rule.weights) {
            terms.push(((a + s * (b - a) + t * (c - a)).into(), weight * determinant));
        }
    }
    Ok(terms)
}

/// Each half of an edge is joined to the centre. In a triangle, the lines between the edges' middles cut these again.
fn triangles_within_both_splits(cell: Cell) -> Vec<[Vector3<f64>; 3]> {
    let count = cell.vertex_count();
    let vertex = |index: usize| Vector3::from(cell.vertex(index % count));
    let centre = Vector3::from(cell.centre());
    let mut triangles = Vec::new();
    for index in 0..count {
        let corner = vertex(index);
        let middles = [index + 1, index + count - 1].map(|neighbour| (corner + vertex(neighbour)) / 2.0);
        let crossing = (middles[0] + middles[1]) / 2.0;
        for middle in middles {
            match cell {
                Cell::Triangle => triangles.extend([[corner, middle, crossing], [crossing, middle, centre]]),
                _ => triangles.push([corner, middle, centre]),
            }
        }
    }
    triangles
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn a_rule_for_two_splits_finds_the_area_of_each_piece_of_either() {
        for cell in [Cell::Triangle, Cell::Quadrilateral] {
            let rule = common_rule(cell, Split::ALL, 3).unwrap();
            for &split in Split::ALL {
                for (index, piece) in split.pieces(cell).iter().enumerate() {
                    let inside = rule.iter().filter(|(point, _)| split.piece_at(cell, *point) == index);
                    let area: f64 = inside.map(|(_, weight)| weight).sum();
                    assert_abs_diff_eq!(area, (&piece.share * &cell.measure()).to_f64(), epsilon = 1e-14);
                }
            }
        }
    }
}
