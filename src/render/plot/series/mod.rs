//! Results on a sequence of meshes: a line for each element.

mod benchmark;
mod convergence;
mod lines;

pub(crate) use benchmark::benchmark;
pub(crate) use convergence::convergence;
