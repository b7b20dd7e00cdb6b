//! The basis of a vector element on one cell, to be listed.

use crate::algebra::Number;
use crate::base::error::Result;
use crate::element::vector::{AffineCell, Orientation, VectorElement, VectorField};

pub(crate) struct ShownBasis {
    pub element: VectorElement,
    pub cell: AffineCell,
    /// Whether the cell is one in space, and not the author's reference cell.
    pub is_in_space: bool,
    /// The field that is dual to each unknown, with each edge and face in the order of the reference cell.
    pub fields: Vec<VectorField>,
}

impl ShownBasis {
    pub fn on_the_reference_cell(element: &VectorElement) -> Self {
        Self {
            element: element.clone(),
            cell: element.authors_cell(),
            is_in_space: false,
            fields: element.authors_basis(),
        }
    }

    pub fn in_space(element: &VectorElement, vertices: &[Vec<Number>]) -> Result<Self> {
        let cell = AffineCell::new(element.cell(), vertices)?;
        let fields = element.basis_on(&cell, &Orientation::default());
        let fields = fields.map_err(|unseen| element.no_basis_on(&cell, &unseen))?;
        Ok(Self { element: element.clone(), cell, is_in_space: true, fields })
    }

    /// Where a point of our reference cell lies on this one.
    pub fn position(&self, ours: &[Number]) -> Vec<Number> {
        let vertices = self.cell.vertices();
        let weights = self.element.cell().vertex_weights(ours);
        let coordinate = |axis: usize| weights.iter().zip(&vertices).map(|(weight, at)| weight * &at[axis]).sum();
        (0..ours.len()).map(coordinate).collect()
    }

    /// The vertices of each piece. There are none unless the cell is split.
    pub fn pieces(&self) -> Vec<Vec<Vec<Number>>> {
        let pieces = self.element.definition().split.iter().flat_map(|split| split.pieces(self.element.cell()));
        pieces.map(|piece| piece.vertices.iter().map(|vertex| self.position(vertex)).collect()).collect()
    }

    /// Whether the file writes functions, and they are not the dual ones.
    pub fn differs_from_the_file(&self) -> bool {
        self.element.written_functions().is_some_and(|written| written != self.element.authors_basis())
    }
}
