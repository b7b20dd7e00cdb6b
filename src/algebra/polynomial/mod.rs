//! Sparse polynomials with exact coefficients.

mod arithmetic;
mod display;
mod evaluation;
mod monomial;
mod sparse;
mod substitution;

pub(crate) use monomial::{BARYCENTRIC, COORDINATES, Monomial, PARAMETERS, VARIABLE_NAMES};
pub(crate) use sparse::Polynomial;
