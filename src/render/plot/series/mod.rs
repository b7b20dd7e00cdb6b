//! Results on a sequence of meshes: a line for each element.

mod benchmark;
mod convergence;
mod lines;

pub(crate) use benchmark::benchmark;
pub(crate) use convergence::convergence;
pub(super) use convergence::{ErrorLine, ErrorPanel, errors_and_slopes};
pub(super) use lines::draw_legend;
