//! Numberings without a pattern. On a regular one, a wrong orientation of an edge or a face may never occur.

use super::{Mesh, node_rotations};
use crate::base::pseudo_random::index_below;

impl Mesh {
    /// The same cells, each starting at any of its vertices, and the nodes in any order. It is for generated meshes,
    /// which have no groups. The same seed gives the same numbers.
    pub fn irregularly_numbered(mut self, seed: usize) -> Self {
        let first_draw = seed * (self.cell_count() + self.nodes.len());
        let rotations_of_shapes: Vec<_> = self.shapes.iter().map(node_rotations).collect();
        for cell in 0..self.cell_count() {
            let rotations = &rotations_of_shapes[self.shape_index_of(cell)];
            self.renumber_vertices(cell, &rotations[index_below(rotations.len(), first_draw + cell)]);
        }

        let new_numbers = shuffled(self.nodes.len(), first_draw + self.cell_count());
        for (point, &number) in self.nodes.clone().into_iter().zip(&new_numbers) {
            self.nodes[number] = point;
        }
        for node in &mut self.cells.items {
            *node = new_numbers[*node as usize] as u32;
        }
        self
    }
}

/// The numbers below `count`, by Fisher and Yates's shuffle.
fn shuffled(count: usize, first_draw: usize) -> Vec<usize> {
    let mut numbers: Vec<usize> = (0..count).collect();
    for last in 1..count {
        numbers.swap(last, index_below(last + 1, first_draw + last));
    }
    numbers
}

#[cfg(test)]
mod tests {
    use crate::cell::Cell;
    use crate::element::vector::OrientedEntity;
    use crate::mesh::generate::Boxes;
    use std::collections::BTreeSet;

    #[test]
    fn every_facet_of_the_reference_cell_occurs_in_every_order() {
        for (cell, n, orders) in [(Cell::Quadrilateral, 4, 2), (Cell::Tetrahedron, 3, 6), (Cell::Hexahedron, 5, 8)] {
            let mesh = Boxes::unit(cell.dimension(), n).cut_into(cell).irregularly_numbered(0);
            approx::assert_abs_diff_eq!(mesh.measure().unwrap(), 1.0, epsilon = 1e-13);
            for facet in cell.facets() {
                let order_in = |index: usize| OrientedEntity::by_numbers(cell, facet, mesh.vertices(index));
                assert_eq!((0..mesh.cell_count()).map(order_in).collect::<BTreeSet<_>>().len(), orders, "{cell}");
            }
        }
    }
}
