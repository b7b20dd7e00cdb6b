//! The cells on which a vector element is examined, and its space on each.
//!
//! A fault that holds on most cells shows on a generic one. But unknowns most often fail to determine a space on special
//! cells, so the others have right angles, equal edges, and edges along the axes and the diagonals.

use crate::algebra::Number;
use crate::base::error::Error;
use crate::cell::{Cell, Symmetry};
use crate::element::vector::{AffineCell, Orientation, VectorElement, VectorField};
use nalgebra::Matrix3;

/// For which cells a finding about a vector element is known to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VectorScope {
    /// It is proved for every mesh, bilinear and trilinear cells included.
    EveryMesh,
    /// It is proved for all parallelograms, or all parallelepipeds.
    Parallelograms,
    /// It is exact on so many sample cells, and not proved for others.
    Cells(usize),
    /// It is exact on so many sample pairs of cells, and not proved for others.
    Pairs(usize),
}

impl VectorScope {
    /// That of a fact which every affine map keeps.
    pub(super) fn of_affine_cells(cell: Cell) -> Self {
        if cell.is_simplex() { Self::EveryMesh } else { Self::Parallelograms }
    }
}

/// The unknowns do not determine the space on a cell.
#[derive(Clone, Debug)]
pub(crate) struct NoBasis {
    pub element: VectorElement,
    pub cell: AffineCell,
    /// The numbers of its vertices in a mesh, if the directions of its edges and faces matter.
    pub numbers: Option<Vec<u32>>,
    /// A field of the space that no unknown sees.
    pub unseen: VectorField,
}

impl From<Box<NoBasis>> for Error {
    fn from(fault: Box<NoBasis>) -> Self {
        fault.element.no_basis_on(&fault.cell, &fault.unseen)
    }
}

pub(super) type OnACell<T> = Result<T, Box<NoBasis>>;

/// Two cells with a vertex at the origin, by their edges from it, in tenths.
pub(super) struct Layout {
    /// Those of the shared facet: one in the plane, and two in space.
    shared: &'static [[i64; 3]],
    /// The last edge of the first cell, which makes a right-handed set with them, and that of the second cell.
    apart: [[i64; 3]; 2],
}

const IN_THE_PLANE: [Layout; 4] = [
    Layout { shared: &[[10, 3, 0]], apart: [[2, 9, 0], [7, -8, 0]] },
    Layout { shared: &[[10, 0, 0]], apart: [[0, 10, 0], [0, -20, 0]] },
    Layout { shared: &[[0, 10, 0]], apart: [[-20, 0, 0], [7, 3, 0]] },
    Layout { shared: &[[10, 10, 0]], apart: [[-10, 10, 0], [10, 0, 0]] },
];

const IN_SPACE: [Layout; 4] = [
    Layout { shared: &[[10, 2, 1], [3, 9, -1]], apart: [[2, 3, 8], [4, -2, -7]] },
    Layout { shared: &[[10, 0, 0], [0, 10, 0]], apart: [[0, 0, 10], [0, 0, -20]] },
    Layout { shared: &[[0, 10, 0], [0, 0, 10]], apart: [[10, 10, 0], [-10, 0, 10]] },
    Layout { shared: &[[10, 0, 10], [10, 10, 0]], apart: [[0, 10, 10], [10, 0, 0]] },
];

impl Layout {
    /// The first is generic.
    pub fn all_for(cell: Cell) -> &'static [Self] {
        if cell.dimension() == 2 { &IN_THE_PLANE } else { &IN_SPACE }
    }

    /// The first cell or the second, in this shape. Neither is a mirror image of the reference cell.
    pub fn cell(&self, which: usize, shape: Cell) -> AffineCell {
        let mut edges = [self.shared, &[self.apart[which]]].concat();
        if which == 1 {
            edges.swap(0, 1);
        }
        let vertex = |reference: &[i8; 3]| {
            let taken = edges.iter().zip(reference).filter(|(_, coordinate)| **coordinate == 1);
            let tenths = |axis: usize| taken.clone().map(|(edge, _)| edge[axis]).sum();
            (0..shape.dimension()).map(|axis| Number::ratio(tenths(axis), 10)).collect()
        };
        let vertices: Vec<Vec<Number>> = shape.vertices().iter().map(vertex).collect();
        AffineCell::new(shape, &vertices).expect("the edges of a layout are independent")
    }
}

/// The cell with these whole edges from the origin; `None` if it is flat, or a mirror image.
pub(super) fn cell_with_edges(shape: Cell, edges: &Matrix3<f64>) -> Option<AffineCell> {
    let axes = 0..shape.dimension();
    let vertex = |reference: &[i8; 3]| {
        let taken = axes.clone().filter(|&edge| reference[edge] == 1);
        axes.clone().map(|axis| Number::from_f64(taken.clone().map(|edge| edges[(axis, edge)]).sum())).collect()
    };
    let vertices: Vec<Vec<Number>> = shape.vertices().iter().map(vertex).collect();
    AffineCell::new(shape, &vertices).ok().filter(|cell| cell.determinant.sign().is_gt())
}

/// The cells of all layouts, the generic ones first, and then the reference cell.
pub(super) fn sample_shapes(shape: Cell) -> Vec<AffineCell> {
    let of_the_layouts = Layout::all_for(shape).iter().flat_map(|layout| [0, 1].map(|which| layout.cell(which, shape)));
    of_the_layouts.chain([AffineCell::reference(shape)]).collect()
}

/// Those, each plane one under every rotation of its numbering.
pub(super) fn sample_cells(shape: Cell) -> Vec<AffineCell> {
    let shapes = sample_shapes(shape);
    if shape.dimension() == 3 { shapes } else { shapes.iter().flat_map(rotations).collect() }
}

/// The same cell under each numbering that a mesh may give it, its own first.
pub(super) fn rotations(cell: &AffineCell) -> Vec<AffineCell> {
    let rotations = cell.cell.symmetries().iter().filter(|symmetry| symmetry.is_rotation);
    rotations.map(|rotation| renumbered(cell, rotation)).collect()
}

pub(super) fn renumbered(cell: &AffineCell, symmetry: &Symmetry) -> AffineCell {
    let old = cell.vertices();
    let new: Vec<Vec<Number>> = symmetry.vertices.iter().map(|&vertex| old[vertex].clone()).collect();
    AffineCell::new(cell.cell, &new).expect("a symmetry keeps a cell affine")
}

/// Every order of the numbers below `count`, the rising one first.
pub(super) fn permutations(count: usize) -> Vec<Vec<u32>> {
    let mut orders = vec![Vec::new()];
    for number in 0..count {
        let put_in = |order: &Vec<u32>, place: usize| [&order[..place], &[number as u32], &order[place..]].concat();
        orders = orders.iter().flat_map(|order| (0..=number).rev().map(move |place| put_in(order, place))).collect();
    }
    orders
}

impl VectorElement {
    /// Whether its space on a cell is more than the image of one reference space, as Bernardi and Raugel's is.
    pub(super) fn has_a_space_per_cell(&self) -> bool {
        !self.constraints().is_empty()
    }

    /// With each edge and face in the order of the reference cell, or else as these numbers of the vertices direct it.
    pub(super) fn basis_or_fault(&self, cell: &AffineCell, numbers: Option<&[u32]>) -> OnACell<Vec<VectorField>> {
        let orientation = numbers.map(|numbers| Orientation::by_numbers(self.cell(), numbers)).unwrap_or_default();
        self.basis_on(cell, &orientation).map_err(|unseen| self.fault_on(cell, numbers, unseen))
    }

    pub(super) fn fault_on(&self, cell: &AffineCell, numbers: Option<&[u32]>, unseen: VectorField) -> Box<NoBasis> {
        Box::new(NoBasis { element: self.clone(), cell: cell.clone(), numbers: numbers.map(<[u32]>::to_vec), unseen })
    }

    /// Independent fields on the reference cell whose images span its space on this cell.
    pub(super) fn reference_space_for(&self, cell: &AffineCell) -> OnACell<Vec<VectorField>> {
        let definition = self.definition();
        if self.has_a_space_per_cell() {
            Ok(cell.pull_back(self.mapping(), &self.basis_or_fault(cell, None)?))
        } else if definition.constraints.is_empty() {
            // These have far fewer terms than the dual basis.
            Ok(self.authors_cell().pull_back(self.mapping(), &definition.space))
        } else {
            Ok(self.members().to_vec())
        }
    }

    /// Those images.
    pub(super) fn space_on(&self, cell: &AffineCell) -> OnACell<Vec<VectorField>> {
        Ok(cell.push_forward(self.mapping(), &self.reference_space_for(cell)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_sample_is_a_mirror_image() {
        for shape in [Cell::Triangle, Cell::Quadrilateral, Cell::Tetrahedron, Cell::Hexahedron] {
            assert!(sample_cells(shape).iter().all(|cell| cell.determinant.sign().is_gt()), "{shape}");
        }
    }

    #[test]
    fn three_numbers_have_six_orders() {
        assert_eq!(permutations(3), [[0, 1, 2], [0, 2, 1], [2, 0, 1], [1, 0, 2], [1, 2, 0], [2, 1, 0]]);
    }
}
