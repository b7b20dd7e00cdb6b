//! Exact numbers, polynomials, real roots, and expressions.

pub(crate) mod decimal;
mod elementary;
pub(crate) mod expand;
mod expression;
pub(crate) mod form;
pub(crate) mod formula;
pub(crate) mod indices;
mod lexer;
pub(crate) mod linear;
mod nested;
pub(crate) mod number;
mod open_polynomial;
pub(crate) mod parser;
pub(crate) mod polynomial;
pub(crate) mod positivity;
pub(crate) mod projection;
pub(crate) mod survey;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod univariate;
pub(crate) mod vocabulary;

pub(crate) use number::Number;
pub(crate) use open_polynomial::OpenPolynomial;
pub(crate) use polynomial::{Monomial, Polynomial};
