//! Elements on a mesh, and the numbering of their unknowns.

mod admission;
mod built_per_cell;
mod handler;
mod numbering;

pub(crate) use admission::{admit_cells, admit_grid, admit_together, admit_unknowns};
pub(crate) use handler::DofHandler;
