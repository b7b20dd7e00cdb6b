//! Gives the cells of a file one orientation, and refuses a mesh that is tangled.
//!
//! A cell whose Jacobian is negative throughout is only listed the other way round, and a reflection mends it. Once all
//! Jacobians are positive, two cells on opposite sides of a facet run through it in opposite directions. Two that run
//! through it in the same direction therefore lie on the same side of it, and overlap.

use super::Mesh;
use super::shape_nodes::reflection;
use super::topology::{KeyedSide, Side};
use crate::base::error::{Result, refuse};
use crate::cell::Point;
use crate::element::map::JacobianBounds;
use rayon::prelude::*;

impl Mesh {
    /// Reflects the cells that are given the other way round, and refuses those that are tangled.
    pub(super) fn orient(&mut self) -> Result<()> {
        let is_reversed = self.reversed_cells()?;
        // A surface in space has no right way round.
        if !self.fills_its_space() {
            return Ok(());
        }
        self.reflect(&is_reversed);
        self.admit_no_overlap()
    }

    /// For each cell, whether its Jacobian is negative. One whose Jacobian changes sign is refused.
    fn reversed_cells(&self) -> Result<Vec<bool>> {
        let bounds_of_shapes: Vec<JacobianBounds> = self.shapes.iter().map(JacobianBounds::new).collect();
        let is_reversed = |cell| self.is_reversed(cell, &bounds_of_shapes[self.shape_index_of(cell)]);
        // Collected in order first, so that the same bad cell is named on every run.
        let outcomes: Vec<Result<bool>> = (0..self.cell_count()).into_par_iter().map(is_reversed).collect();
        outcomes.into_iter().collect()
    }

    fn is_reversed(&self, cell: usize, jacobian_bounds: &JacobianBounds) -> Result<bool> {
        let nodes: Vec<Point> = self.points(cell).collect();
        let direction = jacobian_bounds.orientation(&nodes).map_err(|error| error.within(self.describe(cell)))?;
        // In a mesh that fills its space the direction lies along one axis, so the sum is the Jacobian's sign.
        Ok(direction.sum() < 0.0)
    }

    fn reflect(&mut self, is_reversed: &[bool]) {
        let reflections: Vec<Vec<usize>> = self.shapes.iter().map(reflection).collect();
        for cell in (0..self.cell_count()).filter(|&cell| is_reversed[cell]) {
            self.renumber_vertices(cell, &reflections[self.shape_index_of(cell)]);
        }
    }

    fn admit_no_overlap(&self) -> Result<()> {
        let overlaps = self.visit_facets(|sides| self.overlapping(sides));
        if let Some(pair) = overlaps.first() {
            let [first, second] = pair.map(|side| self.describe(side.cell as usize));
            refuse!("the mesh is tangled: {first} and {second} overlap, on the same side of a facet that they share");
        }
        Ok(())
    }

    /// Of the cells on one facet, two that lie on the same side of it.
    fn overlapping(&self, sides: &[KeyedSide]) -> Option<[Side; 2]> {
        for (index, later) in sides.iter().enumerate() {
            for earlier in &sides[..index] {
                if self.runs_forwards(earlier.side) == self.runs_forwards(later.side) {
                    return Some([earlier.side, later.side]);
                }
            }
        }
        None
    }

    /// Which way a cell runs through its facet, told by the numbers of the vertices, which all cells agree on.
    fn runs_forwards(&self, facet: Side) -> bool {
        let ring: Vec<u32> = self.corners(facet).collect();
        match ring[..] {
            // A point has no direction, but an interval either starts or ends there.
            [_] => facet.entity.index == 0,
            [start, end] => start <= end,
            _ => leaves_towards_lower_neighbour(&ring),
        }
    }
}

/// Whether the way round a face leads from its lowest vertex to the lower of that vertex's two neighbours.
fn leaves_towards_lower_neighbour(ring: &[u32]) -> bool {
    let count = ring.len();
    let lowest = (0..count).min_by_key(|&corner| ring[corner]).unwrap_or(0);
    let next = ring[(lowest + 1) % count];
    let previous = ring[(lowest + count - 1) % count];
    next < previous
}

#[cfg(test)]
mod tests {
    use crate::cell::{Cell, Point};
    use crate::mesh::Mesh;
    use crate::mesh::generate::Boxes;
    use crate::mesh::shape_nodes::reflection;

    const SQUARE: [Point; 4] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];

    fn refusal(mut mesh: Mesh) -> String {
        mesh.orient().unwrap_err().to_string()
    }

    #[test]
    fn a_clockwise_triangle_is_reflected_and_its_neighbour_is_kept() {
        let mut mesh = Mesh::of_cells(Cell::Triangle, &SQUARE, &[&[0, 1, 2], &[0, 3, 2]]);
        mesh.orient().unwrap();
        assert_eq!(mesh.vertices(0), [0, 1, 2]);
        assert!(matches!(mesh.vertices(1), [0, 2, 3] | [2, 3, 0] | [3, 0, 2]));
    }

    #[test]
    fn reflected_cells_of_every_shape_are_turned_back() {
        for &cell in Cell::ALL.iter() {
            let mut mesh = Boxes::unit(cell.dimension(), 2).cut_into(cell);
            let reflection = reflection(&mesh.shapes[0]);
            for index in (0..mesh.cell_count()).step_by(2) {
                mesh.renumber_vertices(index, &reflection);
            }
            // Half of the cells now count as negative.
            assert!(mesh.measure().unwrap().abs() < 1e-14, "{cell}");
            mesh.orient().unwrap();
            assert!((mesh.measure().unwrap() - 1.0).abs() < 1e-14, "{cell}");
        }
    }

    #[test]
    fn cells_on_the_same_side_of_a_facet_are_refused() {
        let line = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [2.0, 0.0, 0.0]];
        assert!(refusal(Mesh::of_cells(Cell::Interval, &line, &[&[0, 1], &[0, 2]])).contains("overlap"));
        assert!(refusal(Mesh::of_cells(Cell::Triangle, &SQUARE, &[&[0, 1, 2], &[1, 0, 3]])).contains("overlap"));
        let two_apexes = [SQUARE[0], SQUARE[1], SQUARE[3], [0.0, 0.0, 1.0], [0.1, 0.1, 2.0]];
        let tetrahedra = Mesh::of_cells(Cell::Tetrahedron, &two_apexes, &[&[0, 1, 2, 3], &[2, 1, 0, 4]]);
        assert!(refusal(tetrahedra).contains("overlap"));
    }

    #[test]
    fn a_bow_tie_is_refused() {
        assert!(refusal(Mesh::of_cells(Cell::Quadrilateral, &SQUARE, &[&[0, 1, 3, 2]])).contains("folded"));
    }
}
