//! Assembly: the stiffness matrix of a mesh, as the sum of its cells' matrices.

mod assembler;
mod bad_cell;
mod band;
mod cell_stiffness;
