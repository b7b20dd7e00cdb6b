//! The parts of a reference cell on which an element's functions are polynomials: its pieces, or else the whole cell.

use crate::base::thresholds::DEPTH_WITHIN_A_PIECE;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::element::split::Piece;
use nalgebra::Vector3;

#[derive(Clone, Copy)]
pub(crate) struct SmoothPart {
    pub shape: Cell,
    /// `None` for the whole cell.
    piece: Option<&'static Piece>,
}

impl SmoothPart {
    /// They all have one shape.
    pub fn all_of(element: &Element) -> Vec<Self> {
        let cell = element.cell();
        match element.definition().split {
            Some(split) => {
                split.pieces(cell).iter().map(|piece| Self { shape: piece.shape, piece: Some(piece) }).collect()
            }
            None => vec![Self { shape: cell, piece: None }],
        }
    }

    /// Where a point of the part's own reference cell lies in the whole one.
    pub fn in_cell(self, point: Point) -> Point {
        self.piece.map_or(point, |piece| piece.to_cell.at(point))
    }

    /// How far a point of the whole cell is outside this part; negative inside.
    pub fn excess(self, point: Point) -> f64 {
        self.shape.excess(self.piece.map_or(point, |piece| piece.from_cell.at(point)))
    }

    /// A point of the whole cell on this part or beside it, moved just far enough that no other part can claim it.
    /// Curvatures jump between pieces, so it matters which one is evaluated.
    pub fn just_inside(self, point: Point) -> Point {
        if self.piece.is_none() {
            return point;
        }
        let centre = self.in_cell(self.shape.centre());
        let depth_of_the_centre = -self.excess(centre);
        let share = (self.excess(point).max(0.0) + DEPTH_WITHIN_A_PIECE) / depth_of_the_centre;
        Vector3::from(point).lerp(&centre.into(), share).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_piece_claims_its_own_corners() {
        let element = Element::load("hct").unwrap();
        let split = element.definition().split.unwrap();
        for (index, part) in SmoothPart::all_of(&element).into_iter().enumerate() {
            for corner in part.shape.lattice(3) {
                assert_eq!(split.piece_at(element.cell(), part.just_inside(part.in_cell(corner))), index);
            }
        }
    }
}
