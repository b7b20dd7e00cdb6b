//! Errors and their rates on finer and finer meshes. Read from `run`.

mod defaults;
mod meshes;
mod run;

pub use meshes::ConvergenceMesh;
pub(crate) use run::RareElement;
pub(super) use run::admit_levels;
#[cfg(feature = "cli")]
pub(crate) use run::converge_with;
pub use run::{Convergence, ConvergenceOptions, Level, Rates, converge};
