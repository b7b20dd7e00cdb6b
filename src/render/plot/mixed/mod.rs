//! Plots of mixed Poisson and Maxwell problems.

mod cavity;
mod convergence;
mod patch;

pub(crate) use cavity::cavity;
pub(crate) use convergence::convergence;
pub(crate) use patch::patch;
