//! Formulas in x, y and z, evaluated in floating point, with derivatives when they are needed.

mod bilaplacian;
mod calls;
mod evaluation;
mod higher_derivatives;
mod jet;
mod kinks;
mod program;
mod reader;
mod scalar;
mod series;

pub(crate) use evaluation::Formula;
pub(crate) use jet::Jet;
pub(crate) use kinks::Kink;
pub(crate) use reader::{FormulaReader, POINT_NAMES};
