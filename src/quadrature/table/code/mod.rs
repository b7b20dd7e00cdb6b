//! Reads the arrays in a piece of C, C++, Fortran, Python, MATLAB or Julia.
//!
//! Nothing is run. Each statement assigns numbers, adds a row, or is scaffolding that holds no decimal.

mod arithmetic;
mod assignment;
pub(super) mod conditions;
mod data;
mod declaration;
mod detection;
mod equation;
mod evaluator;
mod expression;
mod filling;
pub(super) mod fixed_form;
mod functions;
mod items;
mod language;
mod lexer;
mod macros;
mod record;
mod scope;
mod shape;
mod statement;
mod token;
mod value;

pub(super) use detection::language_of;
pub(super) use language::Language;
pub(super) use statement::read;
