//! Errors and their rates on finer and finer meshes. Read from `run`.

mod defaults;
mod meshes;
mod run;

pub(super) use defaults::read_solution;
pub use meshes::ConvergenceMesh;
pub(crate) use run::RareElement;
#[cfg(feature = "cli")]
pub(crate) use run::converge_with;
pub use run::{Convergence, ConvergenceOptions, Level, Rates, converge};
pub(super) use run::{admit_levels, not_smooth, rate};
