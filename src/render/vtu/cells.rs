//! VTK's cells: their numbers, and the order of their evenly spaced points.

use crate::cell::{Cell, Point};
use crate::fem::mapped_element::MappedElement;
use crate::mesh::vtk_points;

pub(super) struct VtkCell {
    shape: Cell,
    order: usize,
}

impl VtkCell {
    /// The cell of the least order that holds both an element's functions and its map.
    pub fn holding(mapped: &MappedElement) -> Self {
        let function_degree = mapped.element.exact_basis().highest_degree();
        let map_degree = mapped.map.exact_basis().highest_degree();
        Self { shape: mapped.cell(), order: function_degree.max(map_degree).max(1) as usize }
    }

    pub fn type_number(&self) -> u8 {
        let [linear, quadratic, lagrange] = match self.shape {
            Cell::Interval => [3, 21, 68],
            Cell::Triangle => [5, 22, 69],
            Cell::Quadrilateral => [9, 28, 70],
            Cell::Tetrahedron => [10, 24, 71],
            Cell::Hexahedron => [12, 29, 72],
        };
        match self.order {
            1 => linear,
            2 => quadratic,
            _ => lagrange,
        }
    }

    /// On our reference cell, in VTK's order: those of the vertices, the edges, the faces and the interior.
    pub fn points(&self) -> Vec<Point> {
        vtk_points(self.shape, self.order)
    }
}
