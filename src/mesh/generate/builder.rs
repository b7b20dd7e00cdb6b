//! Makes cells of boxes, and gives each cell an element.

use crate::base::error::Result;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::mesh::cutting::{Cutting, six_tetrahedra};
use crate::mesh::{Mesh, MeshWithElements};

pub(super) struct MeshBuilder {
    mesh: Mesh,
    element_of_cell: Vec<u8>,
    /// The reference cell of each element.
    reference_cells: Vec<Cell>,
    /// The mesh's shape for each element.
    shapes: Vec<u8>,
    /// Elements that are all on one simplex alternate within each box. Others take whole boxes, by their colour.
    alternates_within_boxes: bool,
    cutting: Cutting,
}

impl MeshBuilder {
    pub fn new(nodes: Vec<Point>, elements: &[Element], cutting: Cutting) -> Result<Self> {
        let reference_cells: Vec<Cell> = elements.iter().map(Element::cell).collect();
        let mut mesh = Mesh { nodes, ..Mesh::default() };
        let mut shapes = Vec::new();
        for &cell in &reference_cells {
            shapes.push(mesh.shape_index(cell, cell.vertex_count())?);
        }
        let alternates_within_boxes =
            reference_cells.iter().all(|&cell| cell == reference_cells[0] && cell.is_unit_simplex());
        Ok(Self { mesh, element_of_cell: Vec::new(), reference_cells, shapes, alternates_within_boxes, cutting })
    }

    pub fn finish(self) -> MeshWithElements {
        MeshWithElements { mesh: self.mesh, element_of_cell: self.element_of_cell }
    }

    pub fn add_box(&mut self, corners: &[u32], colour: u8) {
        let element = usize::from(colour) % self.reference_cells.len();
        match self.reference_cells[element] {
            Cell::Triangle => {
                let triangles = self.cutting.triangles(&mut self.mesh.nodes, corners, colour);
                self.add_simplices(&triangles, element);
            }
            Cell::Tetrahedron => self.add_simplices(&six_tetrahedra(corners), element),
            Cell::Interval | Cell::Quadrilateral | Cell::Hexahedron => self.add_cell(corners, element),
        }
    }

    fn add_simplices(&mut self, simplices: &[impl AsRef<[u32]>], element_of_box: usize) {
        for (piece, simplex) in simplices.iter().enumerate() {
            let element_in_turn = piece % self.reference_cells.len();
            let element = if self.alternates_within_boxes { element_in_turn } else { element_of_box };
            self.add_cell(simplex.as_ref(), element);
        }
    }

    fn add_cell(&mut self, vertices: &[u32], element: usize) {
        self.mesh.cells.push(vertices.iter().copied());
        self.mesh.shape_of.push(self.shapes[element]);
        self.element_of_cell.push(element as u8);
    }
}
