//! Gmsh's element types, and the order of their nodes.

use crate::base::error::{Result, refuse};
use crate::cell::Cell::{self, Hexahedron, Interval, Quadrilateral, Tetrahedron, Triangle};
use crate::cell::Point;
use crate::mesh::numbering::centre_of;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ElementType {
    /// `None` for a point.
    pub cell: Option<Cell>,
    order: u32,
    pub nodes: usize,
}

/// The number of each type, its cell, its order and its count of nodes.
#[rustfmt::skip]
const TYPES: [(i64, Cell, u32, usize); 21] = [
    (1, Interval, 1, 2), (8, Interval, 2, 3), (26, Interval, 3, 4),
    (2, Triangle, 1, 3), (9, Triangle, 2, 6), (20, Triangle, 3, 9), (21, Triangle, 3, 10),
    (3, Quadrilateral, 1, 4), (16, Quadrilateral, 2, 8), (10, Quadrilateral, 2, 9),
    (39, Quadrilateral, 3, 12), (36, Quadrilateral, 3, 16),
    (4, Tetrahedron, 1, 4), (11, Tetrahedron, 2, 10), (137, Tetrahedron, 3, 16), (29, Tetrahedron, 3, 20),
    (5, Hexahedron, 1, 8), (17, Hexahedron, 2, 20), (12, Hexahedron, 2, 27),
    (99, Hexahedron, 3, 32), (92, Hexahedron, 3, 64),
];

type Entities = &'static [&'static [usize]];

const TETRAHEDRON_EDGES: Entities = &[&[0, 1], &[1, 2], &[2, 0], &[3, 0], &[3, 2], &[3, 1]];
const TETRAHEDRON_FACES: Entities = &[&[0, 2, 1], &[0, 1, 3], &[0, 3, 2], &[3, 1, 2]];
const HEXAHEDRON_EDGES: Entities =
    &[&[0, 1], &[0, 3], &[0, 4], &[1, 2], &[1, 5], &[2, 3], &[2, 6], &[3, 7], &[4, 5], &[4, 7], &[5, 6], &[6, 7]];
const HEXAHEDRON_FACES: Entities =
    &[&[0, 3, 2, 1], &[0, 1, 5, 4], &[0, 4, 7, 3], &[1, 2, 6, 5], &[2, 3, 7, 6], &[4, 5, 6, 7]];

impl ElementType {
    pub fn of(number: i64) -> Result<Self> {
        if let Some(&(_, cell, order, nodes)) = TYPES.iter().find(|(known, ..)| *known == number) {
            return Ok(Self { cell: Some(cell), order, nodes });
        }
        match number {
            15 => Ok(Self { cell: None, order: 1, nodes: 1 }),
            6 | 13 | 18 | 89..=91 | 106..=117 => refuse!("element type {number} is a prism, and no element fits one"),
            7 | 14 | 19 | 118..=132 => refuse!("element type {number} is a pyramid, and no element fits one"),
            34 | 35 | 69 => refuse!("element type {number} is a polygon or a polyhedron, and no element fits one"),
            22..=66 | 71..=83 | 93..=105 => {
                refuse!("element type {number} is of order 4 or more; save the mesh with order 1, 2 or 3")
            }
            _ => refuse!("element type {number} is none of Gmsh's points, lines, faces and solids of order 1 to 3"),
        }
    }

    pub fn dimension(self) -> usize {
        self.cell.map_or(0, Cell::dimension)
    }

    pub fn vertex_count(self) -> usize {
        self.cell.map_or(1, Cell::vertex_count)
    }

    /// The count of nodes of our shape. An incomplete triangle or tetrahedron gains one in each face.
    pub fn shape_nodes(self, cell: Cell) -> usize {
        if cell.is_unit_simplex() { cell.monomial_count(self.order) } else { self.nodes }
    }

    /// Gmsh's nodes in our reference cell: vertices, edges, faces, interior. Up to third order, the nodes inside an
    /// entity are its centre or a shrunken copy of its vertices.
    pub fn places(self, cell: Cell) -> Vec<Point> {
        let edges_and_faces = match cell {
            Tetrahedron => [TETRAHEDRON_EDGES, TETRAHEDRON_FACES],
            Hexahedron => [HEXAHEDRON_EDGES, HEXAHEDRON_FACES],
            _ => [cell.entity_vertices(1), cell.entity_vertices(2)],
        };
        let mut places: Vec<Point> = (0..cell.vertex_count()).map(|vertex| cell.vertex(vertex)).collect();
        for corners in edges_and_faces.into_iter().flatten().chain(cell.entity_vertices(3)) {
            let centre = centre_of(cell, corners);
            let is_box = corners.len() == 2 || !cell.is_unit_simplex();
            match self.order {
                2 if is_box => places.push(centre),
                3 if is_box => {
                    places.extend(corners.iter().map(|&corner| third_of_the_way(centre, cell.vertex(corner))))
                }
                3 if corners.len() == 3 => places.push(centre),
                _ => {}
            }
        }
        places.truncate(self.nodes);
        places
    }
}

/// The nodes of the type that has so many, in its order.
pub(in crate::mesh) fn node_places(cell: Cell, count: usize) -> Option<Vec<Point>> {
    let &(_, _, order, nodes) = TYPES.iter().find(|&&(_, shape, _, nodes)| shape == cell && nodes == count)?;
    Some(ElementType { cell: Some(cell), order, nodes }.places(cell))
}

fn third_of_the_way(from: Point, to: Point) -> Point {
    std::array::from_fn(|axis| from[axis] + (to[axis] - from[axis]) / 3.0)
}
