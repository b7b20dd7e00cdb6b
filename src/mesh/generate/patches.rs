//! The built-in patches of the patch test.

use super::boxes::Boxes;
use crate::cell::{Cell, Entity, Point};
use crate::mesh::cutting::Cutting;

impl Boxes {
    /// MacNeal and Harder's patch: an irregular inner box, and one between it and each side of an outer one.
    pub fn distorted_patch(dimension: usize) -> Self {
        let cell = Cell::box_of(dimension);
        let mut boxes = Self::with_nodes(dimension, PATCHES[dimension - 1].nodes(cell));
        for facet in cell.facets() {
            // The inner box has colour 0. The outer ones alternate, but on a line, where they do not touch.
            let colour = if dimension == 1 { 1 } else { (facet.index % 2) as u8 };
            boxes.push(box_under_facet(cell, facet), colour);
        }
        let inner_vertices = cell.vertex_count()..2 * cell.vertex_count();
        boxes.push(inner_vertices, 0);
        boxes
    }

    /// A patch of unequal parallelograms or parallelepipeds: a grid of uneven lines, sheared.
    pub fn parallelogram_patch(dimension: usize) -> Self {
        uneven_grid(dimension, |[x, y, z]| [x + 0.4 * y + 0.2 * z, y + 0.3 * z, z])
    }

    /// The same grid along the axes.
    pub fn rectangle_patch(dimension: usize) -> Self {
        uneven_grid(dimension, |point| point).with_cutting(Cutting::Rising)
    }

    /// Four by four equal parallelograms. Their triangles have all edges in three directions.
    pub fn parallel_patch() -> Self {
        let sheared = |[x, y, _]: Point| [x + 0.4 * y, 0.7 * y, 0.0];
        Self::grid(&[4, 4], |index| sheared(index.map(|steps| steps as f64 / 4.0))).with_cutting(Cutting::Rising)
    }
}

fn uneven_grid(dimension: usize, map: impl Fn(Point) -> Point) -> Boxes {
    const X_LINES: [f64; 4] = [0.0, 0.05, 0.16, 0.24];
    const Y_LINES: [f64; 4] = [0.0, 0.05, 0.08, 0.12];
    const Z_LINES: [f64; 3] = [0.0, 0.07, 0.16];
    let boxes_to_a_side = if dimension == 3 { 2 } else { 3 };
    Boxes::grid(&vec![boxes_to_a_side; dimension], |[i, j, k]| map([X_LINES[i], Y_LINES[j], Z_LINES[k]]))
}

/// An irregular box inside a regular one, which has a corner at the origin.
struct Patch {
    outer_size: Point,
    inner_vertices: &'static [Point],
}

/// On a line, in the plane and in space.
const PATCHES: [Patch; 3] = [
    Patch { outer_size: [0.24, 0.0, 0.0], inner_vertices: &[[0.04, 0.0, 0.0], [0.18, 0.0, 0.0]] },
    Patch {
        outer_size: [0.24, 0.12, 0.0],
        inner_vertices: &[[0.04, 0.02, 0.0], [0.18, 0.03, 0.0], [0.16, 0.08, 0.0], [0.08, 0.08, 0.0]],
    },
    Patch {
        outer_size: [1.0, 1.0, 1.0],
        inner_vertices: &[
            [0.249, 0.342, 0.192],
            [0.826, 0.288, 0.288],
            [0.850, 0.649, 0.263],
            [0.273, 0.750, 0.230],
            // MacNeal and Harder have x = 0.320, which folds a neighbouring cell at this corner.
            [0.140, 0.186, 0.643],
            [0.677, 0.305, 0.683],
            [0.788, 0.693, 0.644],
            [0.165, 0.745, 0.702],
        ],
    },
];

impl Patch {
    /// The vertices of the outer box, then those of the inner one, each in the order of the reference cell.
    fn nodes(&self, cell: Cell) -> Vec<Point> {
        let mut nodes = Vec::new();
        for vertex in cell.vertices() {
            nodes.push(std::array::from_fn(|axis| if vertex[axis] > 0 { self.outer_size[axis] } else { 0.0 }));
        }
        nodes.extend_from_slice(self.inner_vertices);
        nodes
    }
}

/// The box between a facet of a patch's outer box and the same facet of its inner one, with a positive Jacobian.
fn box_under_facet(cell: Cell, facet: Entity) -> Vec<usize> {
    let inner = |vertex: usize| vertex + cell.vertex_count();
    match *cell.corners(facet) {
        [0] => vec![0, inner(0)],
        [right_end] => vec![inner(right_end), right_end],
        [a, b] => vec![a, b, inner(b), inner(a)],
        ref face => face.iter().copied().map(inner).chain(face.iter().copied()).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cell::Cell::{Hexahedron, Interval, Quadrilateral, Tetrahedron, Triangle};

    #[test]
    fn the_distorted_patch_fills_its_outer_box() {
        for (cell, count) in [(Interval, 3), (Quadrilateral, 5), (Triangle, 10), (Hexahedron, 7), (Tetrahedron, 42)] {
            let mesh = Boxes::distorted_patch(cell.dimension()).cut_into(cell);
            assert_eq!(mesh.cell_count(), count);
            mesh.assert_measure([0.24, 0.24 * 0.12, 1.0][cell.dimension() - 1]);
        }
    }

    #[test]
    fn the_distorted_patch_is_cut_along_its_short_diagonals_and_from_2_to_7() {
        let mesh = Boxes::distorted_patch(2).cut_into(Triangle);
        assert_eq!(mesh.cells_as_digits(), ["015", "043", "054", "125", "237", "265", "276", "347", "457", "567"]);
    }

    #[test]
    fn the_uneven_grid_has_the_same_measure_sheared_or_not() {
        for &cell in Cell::ALL.iter() {
            for boxes in [Boxes::parallelogram_patch(cell.dimension()), Boxes::rectangle_patch(cell.dimension())] {
                boxes.cut_into(cell).assert_measure([0.24, 0.24 * 0.12, 0.16 * 0.08 * 0.16][cell.dimension() - 1]);
            }
        }
    }

    #[test]
    fn parallel_and_rectangles_keep_the_diagonals_of_the_regular_mesh() {
        let regular = |n| Boxes::unit(2, n).cut_into(Triangle).cells.items;
        let parallel = Boxes::parallel_patch().cut_into(Triangle);
        assert_eq!(parallel.cells.items, regular(4));
        assert_eq!(parallel.nodes[24], [1.4, 0.7, 0.0]);
        parallel.assert_measure(0.7);
        let rectangles = Boxes::rectangle_patch(2).cut_into(Triangle);
        assert_eq!(rectangles.cells.items, regular(3));
        assert_eq!(rectangles.nodes[10], [0.16, 0.08, 0.0]);
    }
}
