//! The pages of the results in floating point: a file for each.

mod benchmark;
mod convergence;
mod patch;
mod solution;
mod stiffness;

pub(crate) use convergence::rate_text;
