//! An element as source code for a solver, or as LaTeX for a paper.

mod target;

// A file for each target.
mod basix;
mod c;
mod fortran;
mod latex;
mod python;
mod rust;

// For elements whose basis is built on each cell.
mod latex_per_cell;
mod per_cell;
pub(crate) mod vector;

// What the programming languages share.
mod program;
mod routine;
mod syntax;

// What one target needs.
mod basix_order;
mod fortran_lines;
mod letters;
mod mathematics;

pub(crate) use target::export_with;
pub use target::{Target, export};
