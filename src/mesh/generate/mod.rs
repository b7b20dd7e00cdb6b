//! Generated meshes. Each starts as boxes, which are cut into simplices where an element needs them.

mod boxes;
mod builder;
mod grid;
mod patches;
mod unit_grids;

pub(crate) use boxes::Boxes;
pub(crate) use grid::GridSize;
pub(crate) use unit_grids::{admit_plane_cells, admit_triangles};
