//! The eigenvalues of `(curl u, curl v) = lambda (u, v)` on a square or a cube of side pi, with no tangential part on
//! the boundary. Read from `run`.

mod run;
mod spectrum;
mod trend;
mod true_modes;

#[cfg(feature = "cli")]
pub(crate) use run::cavity_with;
pub use run::{Cavity, CavityOptions, cavity};
pub use spectrum::CavitySpectrum;
pub(crate) use trend::CavityTrend;
