//! The cells on which a basis is checked.
//!
//! A fault that holds on most cells shows on a generic one. But unknowns most often fail to determine a space on special
//! cells, so some have right angles, equal edges, or edges along the axes and the diagonals.

use crate::algebra::Number;
use crate::cell::Cell;
use crate::element::Definition;
use crate::element::per_cell::CellInSpace;

/// Vertices, in tenths.
type Tenths = &'static [[i64; 3]];

const INTERVALS: &[Tenths] = &[&[[3, 0, 0], [7, 0, 0]], &[[-20, 0, 0], [11, 0, 0]]];

const TRIANGLES: &[Tenths] = &[
    &[[0, 0, 0], [20, -3, 0], [-7, 6, 0]],
    &[[0, 0, 0], [10, 10, 0], [-10, 10, 0]],
    &[[10, 0, 0], [10, 6, 0], [0, 0, 0]],
    &[[4, 1, 0], [-3, 2, 0], [1, -13, 0]],
];

const RECTANGLES: &[Tenths] = &[&[[3, 1, 0], [7, 1, 0], [7, 22, 0], [3, 22, 0]]];

const OTHER_QUADRILATERALS: &[Tenths] = &[
    &[[0, 0, 0], [10, 10, 0], [0, 20, 0], [-10, 10, 0]],
    &[[0, 0, 0], [10, 1, 0], [14, 8, 0], [4, 7, 0]],
    &[[0, 0, 0], [20, 0, 0], [13, 8, 0], [3, 8, 0]],
    &[[2, -1, 0], [12, 3, 0], [7, 14, 0], [-3, 5, 0]],
];

const TETRAHEDRA: &[Tenths] = &[&[[0, 0, 0], [10, 10, 0], [0, 10, 10], [10, 0, 10]]];

const OTHER_HEXAHEDRA: &[Tenths] =
    &[&[[0, 0, 0], [12, 0, 0], [10, 9, 0], [1, 11, 0], [2, 1, 8], [9, 2, 9], [8, 8, 7], [2, 7, 8]]];

/// The author's reference cell, a generic one, and the others that the element is for. A plane cell comes under each
/// rotation of its numbering.
pub(super) fn sample_cells(definition: &Definition) -> Vec<CellInSpace> {
    let cell = definition.cell;
    let others: &[&[Tenths]] = match cell {
        Cell::Interval => &[INTERVALS],
        Cell::Triangle => &[TRIANGLES],
        Cell::Quadrilateral => &[RECTANGLES, OTHER_QUADRILATERALS],
        Cell::Tetrahedron => &[TETRAHEDRA],
        Cell::Hexahedron => &[OTHER_HEXAHEDRA],
    };
    let vertex = |tenths: &[i64; 3]| tenths[..cell.dimension()].iter().map(|&x| Number::ratio(x, 10)).collect();
    let mut shapes = vec![definition.notation.vertices()];
    shapes.extend(CellInSpace::generic(definition).ok().map(|generic| generic.vertices));
    shapes.extend(others.concat().into_iter().map(|tenths| tenths.iter().map(vertex).collect()));

    let turns = if cell.dimension() == 2 { cell.vertex_count() } else { 1 };
    let mut cells = Vec::new();
    for turn in 0..turns {
        for mut vertices in shapes.iter().cloned() {
            vertices.rotate_left(turn);
            // An element for rectangles refuses the other boxes.
            cells.extend(CellInSpace::new(definition, vertices).ok());
        }
    }
    cells
}
