//! A solution as a VTK unstructured grid.
//!
//! Each cell has its own points, so that jumps survive, and enough of them to hold its polynomials exactly.
//! A split cell is written piece by piece.

mod cells;
mod file;

pub(crate) use file::write;
