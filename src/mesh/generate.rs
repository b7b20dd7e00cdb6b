//! Generated meshes. Each starts as boxes, which are cut into simplices where an element needs them.

use super::Mesh;
use crate::base::error::Result;
use crate::cell::{Cell, Point};
use crate::element::Element;
use nalgebra::Vector3;

/// Intervals, quadrilaterals or hexahedra, coloured like a chessboard.
pub(crate) struct Boxes {
    dimension: usize,
    nodes: Vec<Point>,
    corners: Vec<u32>,
    colours: Vec<u8>,
}

impl Boxes {
    /// A grid with a count of boxes on each axis; `place` gives the point for a node's indices.
    pub fn grid(counts: &[usize], place: impl Fn([usize; 3]) -> Point) -> Self {
        let (dimension, count) = (counts.len(), |axis: usize| counts.get(axis).copied());
        let all = |extra: usize| {
            let [nx, ny, nz] = [0, 1, 2].map(|axis| count(axis).map_or(1, |count| count + extra));
            (0..nz).flat_map(move |k| (0..ny).flat_map(move |j| (0..nx).map(move |i| [i, j, k])))
        };
        let [nx, ny] = [0, 1].map(|axis| count(axis).unwrap_or(0) + 1);
        let corner = |[i, j, k]: [usize; 3], vertex: &[i8; 3]| {
            let [di, dj, dk] = vertex.map(|sign| usize::from(sign > 0));
            (i + di + nx * (j + dj + ny * (k + dk))) as u32
        };
        let mut corners = Vec::new();
        all(0).for_each(|index| {
            corners.extend(Cell::box_of(dimension).vertices().iter().map(|vertex| corner(index, vertex)))
        });
        Self {
            dimension,
            nodes: all(1).map(place).collect(),
            corners,
            colours: all(0).map(|[i, j, k]| ((i + j + k) % 2) as u8).collect(),
        }
    }

    /// The unit interval, square or cube, with `n` boxes to a side.
    pub fn unit(dimension: usize, n: usize) -> Self {
        Self::grid(&vec![n; dimension], |index| index.map(|i| i as f64 / n as f64))
    }

    /// The same with interior nodes moved by a fixed share of the spacing, so that refining never cures the distortion.
    pub fn distorted(dimension: usize, n: usize) -> Self {
        Self::grid(&vec![n; dimension], |index| {
            let sign = if index.iter().sum::<usize>() % 2 == 0 { 1.0 } else { -1.0 };
            let shift = |axis: usize| if index[axis] % n == 0 { 0.0 } else { sign * [0.2, 0.1, 0.05][axis] };
            std::array::from_fn(|axis| (index[axis] as f64 + shift(axis)) / n as f64)
        })
    }

    /// MacNeal and Harder's patch: an irregular inner box, and one between it and each side of an outer one.
    pub fn distorted_patch(dimension: usize) -> Self {
        let cell = Cell::box_of(dimension);
        #[rustfmt::skip]
        let (size, inner): (Point, &[Point]) = match dimension {
            1 => ([0.24, 0.0, 0.0], &[[0.04, 0.0, 0.0], [0.18, 0.0, 0.0]]),
            2 => ([0.24, 0.12, 0.0], &[[0.04, 0.02, 0.0], [0.18, 0.03, 0.0], [0.16, 0.08, 0.0], [0.08, 0.08, 0.0]]),
            _ => ([1.0; 3], &[
                [0.249, 0.342, 0.192], [0.826, 0.288, 0.288], [0.850, 0.649, 0.263], [0.273, 0.750, 0.230],
                [0.320, 0.186, 0.643], [0.677, 0.305, 0.683], [0.788, 0.693, 0.644], [0.165, 0.745, 0.702],
            ]),
        };
        let outer = cell
            .vertices()
            .iter()
            .map(|vertex| std::array::from_fn(|axis| if vertex[axis] > 0 { size[axis] } else { 0.0 }));
        let inward = cell.vertex_count();
        let (mut corners, mut colours) = (Vec::new(), Vec::new());
        for facet in cell.facets() {
            let side = cell.corners(facet);
            corners.extend(match *side {
                [0] => vec![0, inward],
                [end] => vec![end + inward, end],
                [a, b] => vec![a, b, b + inward, a + inward],
                _ => side.iter().map(|vertex| vertex + inward).chain(side.iter().copied()).collect(),
            });
            colours.push(if dimension == 1 { 1 } else { (facet.index % 2) as u8 });
        }
        corners.extend(inward..2 * inward);
        colours.push(0);
        Self {
            dimension,
            nodes: outer.chain(inner.iter().copied()).collect(),
            corners: corners.into_iter().map(|node| node as u32).collect(),
            colours,
        }
    }

    /// A patch of unequal parallelograms or parallelepipeds.
    pub fn parallelogram_patch(dimension: usize) -> Self {
        const LINES: [[f64; 4]; 3] = [[0.0, 0.05, 0.16, 0.24], [0.0, 0.05, 0.08, 0.12], [0.0, 0.07, 0.16, 0.0]];
        Self::grid(&vec![if dimension == 3 { 2 } else { 3 }; dimension], |index| {
            let [x, y, z] = [0, 1, 2].map(|axis| LINES[axis][index[axis]]);
            [x + 0.4 * y + 0.2 * z, y + 0.3 * z, z]
        })
    }

    /// The mesh in which these elements alternate, and which of them each cell has.
    pub fn into_mesh(self, elements: &[Element]) -> Result<(Mesh, Vec<u8>)> {
        let cells: Vec<Cell> = elements.iter().map(Element::cell).collect();
        let mut mesh = Mesh { nodes: self.nodes, ..Mesh::default() };
        let shapes =
            cells.iter().map(|&cell| mesh.shape_index(cell, cell.vertex_count())).collect::<Result<Vec<_>>>()?;
        let (mut choices, all_alike) = (Vec::new(), cells.iter().all(|cell| *cell == cells[0]));
        for (corners, &colour) in self.corners.chunks_exact(1 << self.dimension).zip(&self.colours) {
            let choice = usize::from(colour) % cells.len();
            let mut add = |vertices: &[u32], piece: usize| {
                let choice = if all_alike && cells[0].is_unit_simplex() { piece % cells.len() } else { choice };
                mesh.cells.push(vertices.iter().copied());
                mesh.shape_of.push(shapes[choice]);
                choices.push(choice as u8);
            };
            match cells[choice] {
                Cell::Triangle => {
                    halves(&mesh.nodes, corners).iter().enumerate().for_each(|(piece, half)| add(half, piece))
                }
                Cell::Tetrahedron => sixths(corners).iter().enumerate().for_each(|(piece, sixth)| add(sixth, piece)),
                _ => add(corners, 0),
            }
        }
        Ok((mesh, choices))
    }
}

/// Cuts along the short diagonal, or from the first corner if they are equal.
fn halves(nodes: &[Point], corners: &[u32]) -> [[u32; 3]; 2] {
    let [a, b, c, d] = [0, 1, 2, 3].map(|corner| corners[corner]);
    let length =
        |from: u32, to: u32| (Vector3::from(nodes[from as usize]) - Vector3::from(nodes[to as usize])).norm_squared();
    if length(a, c) <= length(b, d) * (1.0 + 1e-9) { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] }
}

/// Joins the lowest-numbered corner to the far faces, each cut from its own lowest corner, so neighbours agree.
fn sixths(corners: &[u32]) -> Vec<[u32; 4]> {
    let apex = corners.iter().copied().min().unwrap_or(0);
    let mut pieces = Vec::with_capacity(6);
    for face in Cell::Hexahedron.entity_vertices(2) {
        let mut ring = [0, 1, 2, 3].map(|corner| corners[face[corner]]);
        if !ring.contains(&apex) {
            let lowest = (0..4).min_by_key(|&corner| ring[corner]).unwrap_or(0);
            ring.rotate_left(lowest);
            pieces.extend([[apex, ring[0], ring[1], ring[2]], [apex, ring[0], ring[2], ring[3]]]);
        }
    }
    pieces
}
