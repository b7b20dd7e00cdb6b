//! Formulas in x, y and z, evaluated in floating point, with derivatives when they are needed.

mod calls;
mod evaluation;
mod jet;
mod program;
mod reader;
mod scalar;

pub(crate) use evaluation::Formula;
pub(crate) use jet::Jet;
pub(crate) use reader::{FormulaReader, POINT_NAMES};
