//! Exact linear algebra: spans of polynomials, systems of equations, inverses, determinants and linear programmes.

mod determinant;
mod elimination;
mod form;
mod inverse;
mod matrix;
mod modular;
mod prime_field;
mod simplex;
mod span;
mod system;

pub(crate) use determinant::{cofactor, determinant};
pub(crate) use elimination::{least_norm_solution, null_space, null_vector, rank};
pub(crate) use form::LinearForm;
pub(crate) use inverse::inverse_or_null_vector;
pub(crate) use matrix::{Matrix, dot};
pub(crate) use simplex::cheapest_solution;
pub(crate) use span::Span;
pub(crate) use system::LinearSystem;
