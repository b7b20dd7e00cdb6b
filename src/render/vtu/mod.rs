//! A field as a VTK unstructured grid.
//!
//! Each cell has its own points, so that jumps survive, and enough of them to hold its polynomials exactly.

mod cells;
mod file;

pub(crate) use file::write;
