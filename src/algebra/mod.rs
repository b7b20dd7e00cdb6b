//! Exact numbers, polynomials, real roots, and expressions.

pub(crate) mod expand;
pub(crate) mod formula;
mod lexer;
pub(crate) mod linear;
mod modular;
pub(crate) mod number;
pub(crate) mod parser;
pub(crate) mod polynomial;
pub(crate) mod univariate;

pub(crate) use number::Number;
pub(crate) use polynomial::{Monomial, Polynomial};
