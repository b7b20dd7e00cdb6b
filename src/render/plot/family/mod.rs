//! Plots of a family of one parameter.

mod checks;
mod curves;
mod members;

pub(crate) use checks::family;
pub(crate) use members::loads;
