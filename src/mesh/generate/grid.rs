//! How the nodes and boxes of a grid are counted.

use crate::mesh::cutting::Cutting;

/// What decides how many cells, sides and vertices a grid has.
#[derive(Clone, Copy)]
pub(crate) struct GridSize {
    pub boxes_to_a_side: u64,
    pub cutting: Cutting,
}

impl From<u64> for GridSize {
    fn from(boxes_to_a_side: u64) -> Self {
        Self { boxes_to_a_side, cutting: Cutting::default() }
    }
}

/// The place of a node or a box in a grid, counted along each axis. It is 0 on the axes that the grid lacks.
pub(super) type GridIndex = [usize; 3];

/// Every index below these counts. The first axis runs fastest.
pub(super) fn grid_indices([nx, ny, nz]: [usize; 3]) -> impl Iterator<Item = GridIndex> {
    let row = move |j, k| (0..nx).map(move |i| [i, j, k]);
    let layer = move |k| (0..ny).flat_map(move |j| row(j, k));
    (0..nz).flat_map(layer)
}

/// The position of a node among the `grid_indices`.
pub(super) fn node_number([i, j, k]: GridIndex, [nx, ny, _]: [usize; 3]) -> usize {
    i + nx * (j + ny * k)
}

/// The node at which a box has a vertex of the reference cell.
pub(super) fn corner_index(box_index: GridIndex, vertex: [i8; 3]) -> GridIndex {
    std::array::from_fn(|axis| box_index[axis] + usize::from(vertex[axis] > 0))
}

pub(super) fn chessboard_colour([i, j, k]: GridIndex) -> u8 {
    ((i + j + k) % 2) as u8
}
