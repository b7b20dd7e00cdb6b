//! Vector elements on a mesh.
//!
//! `piola` carries fields from the reference cell into space, and `stencils` measures unknowns there. From those,
//! `dual_basis` finds the functions on a cell. A `VectorSpace` numbers them.

mod boundary;
mod disturbance;
mod dual_basis;
mod interpolation;
mod numbering;
mod piola;
mod space;
mod stencils;
#[cfg(test)]
mod tests;
mod turning;

pub(crate) use disturbance::{disturb, disturbed_mesh};
pub(crate) use space::VectorSpace;
pub(crate) use stencils::Sample;
