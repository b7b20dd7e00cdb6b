//! Exact linear algebra: spans of polynomials, systems of equations, inverses and determinants.

mod determinant;
mod elimination;
mod inverse;
mod matrix;
mod modular;
mod prime_field;
mod span;

pub(crate) use determinant::{cofactor, determinant};
pub(crate) use elimination::{least_norm_solution, null_space, null_vector, rank};
pub(crate) use inverse::inverse_or_null_vector;
pub(crate) use matrix::{Matrix, dot};
pub(crate) use span::Span;
