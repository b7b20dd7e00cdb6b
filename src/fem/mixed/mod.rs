//! Problems in one or two fields, each with an element of its own.
//!
//! A `FieldSpace` gives its functions on each cell of a mesh. An `Integrator` turns a sum of `Term`s in two of them into
//! a `SparseMatrix`. `solve` has the linear systems, and a `Pencil` the eigenvalues.

mod common_rule;
mod factor;
mod field_space;
mod integrator;
mod lanczos;
mod matrix;
mod overlaps;
mod pencil;
mod scalar_space;
mod solve;
mod term;

pub(crate) use field_space::{Evaluator, FieldSpace, FieldValues};
pub(crate) use integrator::Integrator;
pub(crate) use matrix::{SparseMatrix, dot};
pub(crate) use overlaps::overlaps;
pub(crate) use pencil::{Eigenpair, LowSpectrum, Pencil};
pub(crate) use scalar_space::ScalarSpace;
pub(crate) use solve::{solve_definite, solve_saddle_point};
pub(crate) use term::{FieldOperator, Term};
