//! VTK's cells: their numbers, and the order of their evenly spaced points.

use crate::cell::{Cell, Point};
use crate::fem::cell_values::CellValues;
use crate::fem::mapped_element::MappedElement;
use crate::fem::smooth_parts::SmoothPart;
use crate::mesh::vtk_points;

/// A cell, or one piece of a split cell, with the functions at the points that VTK gives it.
pub(super) struct WrittenPart {
    pub type_number: u8,
    pub at_points: CellValues,
    /// For the moments, which jump from piece to piece.
    pub just_inside: CellValues,
}

impl WrittenPart {
    pub fn new(mapped: &MappedElement, part: SmoothPart) -> Self {
        let vtk_cell = VtkCell::holding(mapped, part.shape);
        let points: Vec<Point> = vtk_cell.points().into_iter().map(|point| part.in_cell(point)).collect();
        let just_inside: Vec<Point> = points.iter().map(|&point| part.just_inside(point)).collect();
        Self {
            type_number: vtk_cell.type_number(),
            at_points: mapped.cell_values_at(&points),
            just_inside: mapped.cell_values_at(&just_inside),
        }
    }
}

struct VtkCell {
    shape: Cell,
    order: usize,
}

impl VtkCell {
    /// The cell of the least order that holds both an element's functions and its map, on a part of this shape.
    fn holding(mapped: &MappedElement, shape: Cell) -> Self {
        let function_degree = mapped.element.exact_basis().highest_degree();
        // A triangular piece of a quadrilateral counts the degree of the map in total.
        let map_degree =
            mapped.map.exact_basis().functions().iter().map(|function| function.degree_on(shape)).max().unwrap_or(0);
        Self { shape, order: function_degree.max(map_degree).max(1) as usize }
    }

    fn type_number(&self) -> u8 {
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
    fn points(&self) -> Vec<Point> {
        vtk_points(self.shape, self.order)
    }
}
