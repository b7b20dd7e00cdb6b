//! Forces at vertices. A force `P` at the vertex `v` puts on the function `N_i` of a scalar field the load `P N_i(v)`.

use super::loader::Loader;
use crate::algebra::formula::Formula;
use crate::base::error::Result;
use crate::mesh::topology::Side;

impl Loader<'_> {
    /// The cells around a vertex share its force equally, since their functions may differ there.
    pub fn add_forces(&self, vertices: &[Side], force: &Formula, loads: &mut [f64]) -> Result<()> {
        let mesh = &self.dof_handler.mesh;
        let cells_at_vertices = mesh.cells_at_vertices();
        for vertex in vertices.iter().flat_map(|&side| mesh.corners(side)) {
            let around = mesh.sides_with(&[vertex], &cells_at_vertices);
            let share = force.finite_at(mesh.nodes[vertex as usize])? / around.len() as f64;
            for side in around {
                let cell = side.cell as usize;
                let mapped = self.dof_handler.mapped_element_on(cell);
                let cell_values = mapped.cell_values_at(&[mapped.cell().vertex(side.entity.index)]);
                let basis = cell_values.basis_on(&self.dof_handler.coordinates_of(cell));
                for (&number, value) in self.dof_handler.numbers.get(cell).iter().zip(basis.values_at(0)) {
                    loads[number as usize] += share * value;
                }
            }
        }
        Ok(())
    }
}
