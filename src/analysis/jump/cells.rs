//! The pairs of cells on which the jumps of an element that is built per cell are found.
//!
//! They are of no special shape, and unlike each other in size, in angles and in the direction of the shared side.

use crate::algebra::Number;
use crate::cell::Cell;
use crate::element::{Definition, Frame};

/// In tenths.
type Place = [i64; 3];
pub(crate) type Vertices = Vec<Vec<Number>>;

/// A shared side, and what lies on either hand of it.
pub(super) struct Layout {
    /// A simplex takes as many of these as it needs. In the plane the first cell is on the left.
    side: &'static [Place],
    /// For each cell, the vertex of a box across from each vertex of the side. The first is the apex of a simplex.
    across: [&'static [Place]; 2],
}

#[rustfmt::skip]
const ON_A_LINE: &[Layout] = &[
    Layout { side: &[[0, 0, 0]], across: [&[[-10, 0, 0]], &[[6, 0, 0]]] },
    Layout { side: &[[3, 0, 0]], across: [&[[20, 0, 0]], &[[-4, 0, 0]]] },
    Layout { side: &[[-5, 0, 0]], across: [&[[-8, 0, 0]], &[[26, 0, 0]]] },
    Layout { side: &[[7, 0, 0]], across: [&[[9, 0, 0]], &[[-6, 0, 0]]] },
];

#[rustfmt::skip]
const IN_THE_PLANE: &[Layout] = &[
    Layout { side: &[[0, 0, 0], [10, 2, 0]], across: [&[[3, 9, 0], [9, 13, 0]], &[[7, -8, 0], [14, -5, 0]]] },
    Layout { side: &[[-10, 5, 0], [13, 34, 0]], across: [&[[-31, 2, 0], [-8, 41, 0]], &[[9, 11, 0], [27, 26, 0]]] },
    Layout { side: &[[7, 4, 0], [2, 3, 0]], across: [&[[-1, -3, 0], [-4, -1, 0]], &[[8, 15, 0], [-1, 10, 0]]] },
    Layout { side: &[[3, 19, 0], [8, 2, 0]], across: [&[[12, 16, 0], [21, 7, 0]], &[[-24, 6, 0], [-11, -7, 0]]] },
];

/// The shared edge runs right, up, left and down.
#[rustfmt::skip]
const BESIDE_A_RECTANGLE: &[Layout] = &[
    Layout { side: &[[0, 0, 0], [10, 0, 0]], across: [&[[3, 9, 0], [9, 13, 0]], &[[7, -6, 0], [14, -4, 0]]] },
    Layout { side: &[[5, -3, 0], [5, 20, 0]], across: [&[[-2, -7, 0], [-8, 16, 0]], &[[36, 2, 0], [24, 27, 0]]] },
    Layout { side: &[[9, 4, 0], [2, 4, 0]], across: [&[[12, -13, 0], [-1, -7, 0]], &[[8, 7, 0], [3, 9, 0]]] },
    Layout { side: &[[-4, 12, 0], [-4, 1, 0]], across: [&[[15, 14, 0], [9, -2, 0]], &[[-9, 10, 0], [-12, -3, 0]]] },
];

#[rustfmt::skip]
const ACROSS_A_FACE: [[&[Place]; 2]; 3] = [
    [&[[1, -1, 8], [9, 1, 10], [11, 12, 7], [2, 9, 9]], &[[2, 1, -7], [11, 0, -6], [12, 10, -9], [0, 9, -5]]],
    [&[[12, 3, 1], [15, 19, 3], [11, 22, 15], [14, 1, 12]], &[[-6, -3, 0], [-4, 14, -3], [-8, 18, 10], [-5, -4, 8]]],
    [&[[3, 14, 2], [4, 12, 7], [9, 15, 9], [8, 13, 0]], &[[-1, -3, 1], [0, -5, 5], [4, -2, 6], [3, -4, 0]]],
];

const IN_SPACE: &[Layout] = &[
    Layout { side: &[[0, 0, 0], [10, 2, 1], [13, 11, -1], [-1, 8, 1]], across: ACROSS_A_FACE[0] },
    Layout { side: &[[1, 0, 2], [3, 17, 0], [0, 21, 13], [2, -2, 9]], across: ACROSS_A_FACE[1] },
    Layout { side: &[[0, 1, 0], [1, 0, 6], [5, 2, 7], [4, 0, -1]], across: ACROSS_A_FACE[2] },
];

/// The shared face is normal to z, to x and to y.
const BESIDE_A_BRICK: &[Layout] = &[
    Layout { side: &[[0, 0, 0], [10, 0, 0], [10, 9, 0], [0, 9, 0]], across: ACROSS_A_FACE[0] },
    Layout { side: &[[1, 0, 2], [1, 17, 2], [1, 17, 13], [1, 0, 13]], across: ACROSS_A_FACE[1] },
    Layout { side: &[[0, 1, 0], [0, 1, 6], [5, 1, 6], [5, 1, 0]], across: ACROSS_A_FACE[2] },
];

impl Layout {
    /// Those that suit both elements.
    pub fn all_for(definitions: [&Definition; 2]) -> &'static [Self] {
        let needs_the_axes = definitions.iter().any(|definition| definition.is_only_for_rectangles());
        match (definitions[0].cell.dimension(), needs_the_axes) {
            (1, _) => ON_A_LINE,
            (2, false) => IN_THE_PLANE,
            (2, true) => BESIDE_A_RECTANGLE,
            (_, false) => IN_SPACE,
            (_, true) => BESIDE_A_BRICK,
        }
    }

    /// The vertices of the first cell or of the second, with those of the shared side first. They may run either way.
    pub fn cell(&self, which: usize, definition: &Definition, takes_slopes: bool) -> Vertices {
        let cell = definition.cell;
        let side = &self.side[..vertices_of_a_side(cell)];
        let mut across = self.across_for(which, definition, takes_slopes);
        if cell == Cell::Quadrilateral {
            across.reverse();
        }
        let exactly = |place: &Place| place[..cell.dimension()].iter().map(|&x| Number::ratio(x, 10)).collect();
        side.iter().chain(&across).map(exactly).collect()
    }

    fn across_for(&self, which: usize, definition: &Definition, takes_slopes: bool) -> Vec<Place> {
        let across = self.across[which];
        let to_the_apex: Place = std::array::from_fn(|axis| across[0][axis] - self.side[0][axis]);
        if definition.cell.is_simplex() {
            vec![across[0]]
        } else if definition.is_only_for_rectangles() {
            let is_the_normal = |axis: usize| self.side.iter().all(|place| place[axis] == self.side[0][axis]);
            self.side_moved_by(std::array::from_fn(|axis| if is_the_normal(axis) { to_the_apex[axis] } else { 0 }))
        } else if takes_slopes && definition.frame == Frame::Mapped {
            // The slope of a mapped function is a polynomial only on a parallelogram.
            self.side_moved_by(to_the_apex)
        } else {
            across.to_vec()
        }
    }

    fn side_moved_by(&self, step: Place) -> Vec<Place> {
        self.side.iter().map(|place| std::array::from_fn(|axis| place[axis] + step[axis])).collect()
    }
}

pub(super) fn vertices_of_a_side(cell: Cell) -> usize {
    cell.entity_vertices(cell.dimension() - 1)[0].len()
}
