//! The inf-sup test of a pair of elements for Stokes's equations. Read from `run`.

mod consistency;
mod ground;
mod higher_modes;
mod level;
mod meshes;
mod pair;
mod run;
mod schedule;

pub(crate) use consistency::{Consistency, Defect, Doubt};
pub use ground::InfSupVerdict;
pub(crate) use ground::{Ground, Trend, rate_between};
pub(crate) use higher_modes::FallingMode;
pub use level::InfSupLevel;
pub use meshes::InfSupMesh;
#[cfg(feature = "cli")]
pub(crate) use pair::as_a_pressure;
pub(crate) use run::Reason;
#[cfg(feature = "cli")]
pub(crate) use run::infsup_with;
pub use run::{InfSup, InfSupOptions, infsup};
