//! Random small meshes, with the vertices of each cell in a random order.

use crate::support::Folder;
use patchlab::{Cell, PatchMesh};
use proptest::collection::vec;
use proptest::prelude::*;

/// The corners of the unit cube, in the order of a brick's vertices. A square has the first four, and a segment two.
pub const CORNERS: [[usize; 3]; 8] =
    [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]];

/// The simplices that fill a square and a cube, each with a positive measure.
const TRIANGLES: [[usize; 3]; 2] = [[0, 1, 2], [0, 2, 3]];
const TETRAHEDRA: [[usize; 4]; 6] =
    [[0, 1, 2, 6], [0, 2, 3, 6], [0, 3, 7, 6], [0, 7, 4, 6], [0, 4, 5, 6], [0, 5, 1, 6]];

/// Enough for the 27 vertices and the 48 tetrahedra of a solid.
const VERTICES: usize = 27;
const CELLS: usize = 48;

/// All that is random in a mesh.
#[derive(Clone, Debug)]
pub struct RandomMesh {
    shifts: Vec<[f64; 3]>,
    /// For each cell, the turns that renumber its vertices.
    turns: Vec<Vec<usize>>,
}

prop_compose! {
    pub fn random_meshes()(
        shifts in vec(prop::array::uniform3(-0.12..0.12), VERTICES),
        turns in vec(vec(0..3usize, 0..7), CELLS),
    ) -> RandomMesh {
        RandomMesh { shifts, turns }
    }
}

impl RandomMesh {
    /// A grid in which each vertex is shifted by itself.
    pub fn general(&self, cell: Cell, folder: &Folder) -> PatchMesh {
        let shift = |vertex: usize, _: [usize; 3], axis: usize| self.shifts[vertex][axis];
        PatchMesh::File(folder.write("general.msh", self.gmsh_file(cell, shift)))
    }

    /// A grid in which each layer of vertices is shifted as a whole, which keeps opposite edges equal.
    pub fn of_parallelograms(&self, cell: Cell, folder: &Folder) -> PatchMesh {
        let shift = |_: usize, indices: [usize; 3], axis: usize| {
            (0..cell.dimension()).map(|across| self.shifts[4 * across + indices[across]][axis]).sum()
        };
        PatchMesh::File(folder.write("parallelograms.msh", self.gmsh_file(cell, shift)))
    }

    fn gmsh_file(&self, cell: Cell, shift: impl Fn(usize, [usize; 3], usize) -> f64) -> String {
        let dimension = cell.dimension();
        let per_side: usize = if dimension == 3 { 3 } else { 4 };
        let mut nodes = Vec::new();
        let mut cells = Vec::new();
        for vertex in 0..per_side.pow(dimension as u32) {
            let indices = [0, 1, 2].map(|axis| vertex / per_side.pow(axis) % per_side);
            let coordinate =
                |axis| if axis < dimension { indices[axis] as f64 + shift(vertex, indices, axis) } else { 0.0 };
            let [x, y, z] = [0, 1, 2].map(coordinate);
            nodes.push(format!("{} {x} {y} {z}", vertex + 1));

            if indices.iter().all(|&index| index + 1 < per_side) {
                let tags = CORNERS.map(|[i, j, k]| 1 + vertex + i + per_side * (j + per_side * k));
                for corners in cells_of_a_box(cell) {
                    let own = corners.iter().map(|&corner| tags[corner].to_string()).collect();
                    let turned = self.turns[cells.len()].iter().fold(own, |tags, &turn| turned(cell, tags, turn));
                    cells.push(format!("{} {} 0 {}", cells.len() + 1, gmsh_type(cell), turned.join(" ")));
                }
            }
        }
        let section = |name, lines: &[String]| format!("${name}\n{}\n{}\n$End{name}\n", lines.len(), lines.join("\n"));
        format!("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n{}{}", section("Nodes", &nodes), section("Elements", &cells))
    }
}

fn cells_of_a_box(cell: Cell) -> Vec<Vec<usize>> {
    match cell {
        Cell::Triangle => TRIANGLES.map(Vec::from).to_vec(),
        Cell::Tetrahedron => TETRAHEDRA.map(Vec::from).to_vec(),
        _ => vec![(0..1 << cell.dimension()).collect()],
    }
}

/// The vertices after one of a few rotations, which together generate all.
fn turned(cell: Cell, vertices: Vec<String>, turn: usize) -> Vec<String> {
    let rotations: &[&[usize]] = match cell {
        Cell::Triangle => &[&[1, 2, 0]],
        Cell::Quadrilateral => &[&[1, 2, 3, 0]],
        Cell::Tetrahedron => &[&[1, 2, 0, 3], &[0, 2, 3, 1], &[1, 0, 3, 2]],
        Cell::Hexahedron => &[&[1, 2, 3, 0, 5, 6, 7, 4], &[3, 2, 6, 7, 0, 1, 5, 4], &[1, 5, 6, 2, 0, 4, 7, 3]],
        _ => &[&[0, 1]],
    };
    rotations[turn % rotations.len()].iter().map(|&corner| vertices[corner].clone()).collect()
}

fn gmsh_type(cell: Cell) -> u8 {
    match cell {
        Cell::Triangle => 2,
        Cell::Quadrilateral => 3,
        Cell::Tetrahedron => 4,
        Cell::Hexahedron => 5,
        _ => 1,
    }
}
