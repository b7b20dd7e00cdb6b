//! The error for a cell that has no matrix: which cell it is, and how to mend it.

use crate::base::error::Error;
use crate::base::phrases::join;
use crate::cell::Point;
use crate::element::map::JacobianBounds;
use crate::fem::dof_handler::DofHandler;
use crate::fem::mapped_element::MappedElement;
use crate::mesh::node_permutations;

impl DofHandler {
    /// Names the cell of an error, and its map if that is not the mesh's own.
    pub fn blame(&self, cell: usize, error: Error) -> Error {
        let mapped = self.mapped_element_on(cell);
        let nodes: Vec<Point> = self.mesh.points(cell).collect();
        let error = if is_merely_inverted(mapped, &nodes) {
            inversion_error(mapped, nodes.len())
        } else {
            JacobianBounds::new(&mapped.map).with_the_order_that_unfolds(error, &nodes)
        };
        let name = self.mesh.describe(cell);
        if mapped.map.is(&mapped.shape) {
            error.within(name)
        } else {
            error.within(format!("{name}, under the isoparametric map of {}", mapped.element.name()))
        }
    }
}

/// Whether the Jacobian is negative throughout, so that the cell's mirror image is sound.
fn is_merely_inverted(mapped: &MappedElement, nodes: &[Point]) -> bool {
    let mirrored: Vec<Point> = nodes.iter().map(|&[x, y, z]| [-x, y, z]).collect();
    JacobianBounds::new(&mapped.map).not_positive_at(&mirrored).is_none()
}

fn inversion_error(mapped: &MappedElement, node_count: usize) -> Error {
    if !mapped.map.is(&mapped.shape) {
        return Error::new("it is merely inverted, not folded: the map is a mirror image");
    }
    let how = match mapped.cell().dimension() {
        1 => "run from right to left",
        2 => "run clockwise",
        _ => "make a left-handed cell",
    };
    let error = Error::new(format!("it is merely inverted, not folded: its vertices {how}"));
    // The first half of the symmetries are rotations.
    let permutations = node_permutations(&mapped.shape);
    let first_reflection = permutations.get(permutations.len() / 2).filter(|order| order.len() == node_count);
    let Some(order) = first_reflection else { return error };
    let order = join(order.iter().map(|node| node + 1), ", ");
    error.hint(format!("give its points in the order {order}"))
}
