//! Mixed Poisson and Maxwell problems: convergence, patch tests, and the eigenvalues of a cavity.
//!
//! `method` settles the equation and the elements. `poisson` and `maxwell` each solve on one mesh.

mod cavity;
mod converge;
mod maxwell;
mod meshes;
mod method;
mod natural_pair;
mod patch;
mod poisson;
mod rates;

pub(crate) use cavity::CavityTrend;
#[cfg(feature = "cli")]
pub(crate) use cavity::cavity_with;
pub use cavity::{Cavity, CavityOptions, CavitySpectrum, cavity};
#[cfg(feature = "cli")]
pub(crate) use converge::converge_field_with;
pub use converge::{FieldConvergence, FieldConvergenceOptions, converge_field};
pub(crate) use method::FieldMethod;
pub use method::FieldPhysics;
pub use patch::{FieldPatchOptions, FieldPatchResult, FieldPatchVerdict, patch_field};
pub(crate) use patch::{FieldWitness, PatchField, Standing, attempt_field_patch};
pub(crate) use rates::FieldNorm;
pub use rates::{FieldLevel, FieldRates};
