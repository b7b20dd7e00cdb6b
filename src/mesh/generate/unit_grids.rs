//! Grids of the unit interval, square or cube, which can be refined.

use super::boxes::Boxes;
use super::grid::{GridIndex, chessboard_colour};
use crate::base::error::{Result, refuse};
use crate::cell::{Cell, Point};
use crate::element::Element;

/// How far a distorted grid moves its nodes along each axis, as a share of the spacing.
const DISTORTION: [f64; 3] = [0.2, 0.1, 0.05];

impl Boxes {
    /// The unit interval, square or cube, with `n` boxes to a side.
    pub fn unit(dimension: usize, n: usize) -> Self {
        Self::grid(&vec![n; dimension], |index| index.map(|steps| steps as f64 / n as f64))
    }

    /// The same with interior nodes moved by a fixed share of the spacing, so that refining never cures the distortion.
    pub fn distorted(dimension: usize, n: usize) -> Self {
        Self::grid(&vec![n; dimension], |index| distorted_node(index, n))
    }

    /// The unit square in congruent trapezoids, with vertical sides `2/(3n)` and `4/(3n)`. `n` is even.
    pub fn trapezoids(n: usize) -> Self {
        Self::grid(&[n, n], |index| trapezoid_node(index, n))
    }
}

/// Refuses a mesh that is a way to cut squares, unless all the elements are triangles.
pub(crate) fn admit_triangles(mesh: &str, elements: &[Element]) -> Result<()> {
    admit_only(mesh, "triangles", elements, |cell| cell == Cell::Triangle)
}

/// Refuses a mesh of the plane for elements on a line or in space.
pub(crate) fn admit_plane_cells(mesh: &str, elements: &[Element]) -> Result<()> {
    admit_only(mesh, "triangles and quadrilaterals", elements, |cell| cell.dimension() == 2)
}

fn admit_only(mesh: &str, cells: &str, elements: &[Element], fits: impl Fn(Cell) -> bool) -> Result<()> {
    if let Some(misfit) = elements.iter().find(|element| !fits(element.cell())) {
        refuse!("the mesh `{mesh}` is for {cells} only, and {} is for {}", misfit.name(), misfit.cell().with_article());
    }
    Ok(())
}

/// Neighbouring nodes move opposite ways, and a node of the boundary moves only along it.
fn distorted_node(index: GridIndex, n: usize) -> Point {
    let sign = if chessboard_colour(index) == 0 { 1.0 } else { -1.0 };
    std::array::from_fn(|axis| {
        let is_at_an_end = index[axis] == 0 || index[axis] == n;
        let shift = if is_at_an_end { 0.0 } else { sign * DISTORTION[axis] };
        (index[axis] as f64 + shift) / n as f64
    })
}

/// Every other row of nodes is a zigzag.
fn trapezoid_node([i, j, _]: GridIndex, n: usize) -> Point {
    let shift = match (i % 2, j % 2) {
        (_, 0) => 0.0,
        (0, _) => -1.0 / 3.0,
        _ => 1.0 / 3.0,
    };
    [i as f64 / n as f64, (j as f64 + shift) / n as f64, 0.0]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cell::Cell::{Hexahedron, Interval, Quadrilateral, Tetrahedron, Triangle};
    use crate::mesh::cutting::Cutting;

    #[test]
    fn a_grid_fills_the_unit_box() {
        for (cell, count) in [(Interval, 3), (Quadrilateral, 9), (Triangle, 18), (Hexahedron, 27), (Tetrahedron, 162)] {
            for boxes in [Boxes::unit(cell.dimension(), 3), Boxes::distorted(cell.dimension(), 3)] {
                let mesh = boxes.cut_into(cell);
                assert_eq!(mesh.cell_count(), count);
                assert_eq!(mesh.nodes.len(), 4usize.pow(cell.dimension() as u32));
                mesh.assert_measure(1.0);
            }
        }
    }

    #[test]
    fn regular_squares_are_cut_from_lower_left_to_upper_right() {
        let mesh = Boxes::unit(2, 2).cut_into(Triangle);
        assert_eq!(mesh.cells_as_digits(), ["014", "043", "125", "154", "347", "376", "458", "487"]);
        for n in [3, 7, 10] {
            let rising = Boxes::unit(2, n).with_cutting(Cutting::Rising).cut_into(Triangle);
            assert_eq!(Boxes::unit(2, n).cut_into(Triangle).cells.items, rising.cells.items);
        }
    }

    #[test]
    fn alternating_diagonals_meet_at_the_centre_of_four_squares() {
        let mesh = Boxes::unit(2, 2).with_cutting(Cutting::Alternating).cut_into(Triangle);
        assert_eq!(mesh.cells_as_digits(), ["014", "043", "124", "254", "346", "458", "476", "487"]);
        mesh.assert_measure(1.0);
    }

    #[test]
    fn a_crisscross_square_has_four_triangles_at_its_centre() {
        let crisscross = |n| Boxes::unit(2, n).with_cutting(Cutting::Crisscross).cut_into(Triangle);
        assert_eq!(crisscross(1).cells_as_digits(), ["014", "042", "134", "243"]);
        assert_eq!(crisscross(1).nodes[4], [0.5, 0.5, 0.0]);
        assert_eq!(crisscross(3).cell_count(), 36);
        assert_eq!(crisscross(3).nodes.len(), 16 + 9);
        crisscross(3).assert_measure(1.0);
    }

    #[test]
    fn trapezoids_fill_the_unit_square() {
        let mesh = Boxes::trapezoids(2).cut_into(Quadrilateral);
        let first: Vec<f64> = [0, 1, 4, 3].iter().flat_map(|&node| mesh.nodes[node][..2].to_vec()).collect();
        approx::assert_abs_diff_eq!(first[..], [0.0, 0.0, 0.5, 0.0, 0.5, 2.0 / 3.0, 0.0, 1.0 / 3.0][..]);
        for (cell, count) in [(Quadrilateral, 16), (Triangle, 32)] {
            let mesh = Boxes::trapezoids(4).cut_into(cell);
            assert_eq!(mesh.cell_count(), count);
            mesh.assert_measure(1.0);
        }
    }
}
