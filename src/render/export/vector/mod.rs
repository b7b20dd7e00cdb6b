//! A vector element as a table of numbers, as source code for a solver, or as LaTeX for a paper.
//!
//! The code takes a cell's vertices and their numbers in the mesh, and gives fields in space. Like that of `per_cell`, it
//! is the element's `tables` in a template, and it shares that folder's routines.

mod basix;
mod languages;
mod latex;
mod preface;
mod stencil;
mod tables;
mod tabulation;
mod target;
mod turns;

pub use tabulation::VectorTabulation;
pub use target::export_vector;
