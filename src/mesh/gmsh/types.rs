//! Gmsh's element types, and the order of their nodes.

use crate::cell::Cell;
use crate::element::Element;

#[derive(Clone, Copy)]
pub(super) struct ElementType {
    /// `None` for a point.
    pub cell: Option<Cell>,
    pub order: i32,
    pub nodes: usize,
}

impl ElementType {
    pub fn of(number: i64) -> Result<Self, String> {
        use Cell::{Hexahedron, Interval, Quadrilateral, Tetrahedron, Triangle};
        #[rustfmt::skip]
        const KNOWN: [(i64, Cell, i32, usize); 19] = [
            (1, Interval, 1, 2), (8, Interval, 2, 3), (26, Interval, 3, 4),
            (2, Triangle, 1, 3), (9, Triangle, 2, 6), (21, Triangle, 3, 10),
            (3, Quadrilateral, 1, 4), (10, Quadrilateral, 2, 9), (16, Quadrilateral, 2, 8), (36, Quadrilateral, 3, 16),
            (39, Quadrilateral, 3, 12), (4, Tetrahedron, 1, 4), (11, Tetrahedron, 2, 10), (29, Tetrahedron, 3, 20),
            (5, Hexahedron, 1, 8), (12, Hexahedron, 2, 27), (17, Hexahedron, 2, 20), (92, Hexahedron, 3, 64), (99, Hexahedron, 3, 32),
        ];
        match (number, KNOWN.iter().find(|known| known.0 == number)) {
            (15, _) => Ok(Self { cell: None, order: 1, nodes: 1 }),
            (_, Some(&(_, cell, order, nodes))) => Ok(Self { cell: Some(cell), order, nodes }),
            (6 | 13 | 18 | 90, _) => Err(format!("element type {number} is a prism, and no element fits one")),
            (7 | 14 | 19 | 118, _) => Err(format!("element type {number} is a pyramid, and no element fits one")),
            _ => Err(format!("element type {number} is not supported: cells may be of first, second or third order")),
        }
    }

    pub fn dimension(self) -> usize {
        self.cell.map_or(0, Cell::dimension)
    }

    /// For each node of our shape, its position among Gmsh's.
    pub fn positions(self, shape: &Element) -> Vec<usize> {
        let cell = shape.cell();
        let places = self.places(cell);
        let position = |point: [f64; 3]| {
            places.iter().position(|place| (0..3).all(|axis| (place[axis] - point[axis]).abs() < 1e-9))
        };
        shape.unknowns().iter().filter_map(|node| position(node.position())).collect()
    }

    /// Gmsh's nodes in our coordinates: vertices, edges, faces, interior. Up to third order, the nodes inside a face
    /// or a solid are its centre or a shrunken copy of its vertices.
    fn places(self, cell: Cell) -> Vec<[f64; 3]> {
        type Entities = &'static [&'static [usize]];
        #[rustfmt::skip]
        let (edges, faces): (Entities, Entities) = match cell {
            Cell::Tetrahedron => (&[&[0, 1], &[1, 2], &[2, 0], &[3, 0], &[3, 2], &[3, 1]], &[&[0, 2, 1], &[0, 1, 3], &[0, 3, 2], &[3, 1, 2]]),
            Cell::Hexahedron => (
                &[&[0, 1], &[0, 3], &[0, 4], &[1, 2], &[1, 5], &[2, 3], &[2, 6], &[3, 7], &[4, 5], &[4, 7], &[5, 6], &[6, 7]],
                &[&[0, 3, 2, 1], &[0, 1, 5, 4], &[0, 4, 7, 3], &[1, 2, 6, 5], &[2, 3, 7, 6], &[4, 5, 6, 7]],
            ),
            _ => (cell.entity_vertices(1), cell.entity_vertices(2)),
        };
        let mut places: Vec<[f64; 3]> = (0..cell.vertex_count()).map(|vertex| cell.vertex(vertex)).collect();
        for corners in edges.iter().chain(faces).chain(cell.entity_vertices(3)) {
            let centre = [0, 1, 2].map(|axis| {
                corners.iter().map(|&vertex| cell.vertex(vertex)[axis]).sum::<f64>() / corners.len() as f64
            });
            let shrunken =
                |&vertex: &usize| [0, 1, 2].map(|axis| centre[axis] + (cell.vertex(vertex)[axis] - centre[axis]) / 3.0);
            match (self.order, cell.is_unit_simplex() && corners.len() > 2) {
                (2, false) => places.push(centre),
                (3, false) => places.extend(corners.iter().map(shrunken)),
                (3, true) if corners.len() == 3 => places.push(centre),
                _ => {}
            }
        }
        places.truncate(self.nodes);
        places
    }
}
