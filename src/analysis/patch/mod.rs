//! The assembled patch tests A, B and C.
//!
//! Read from `run`. It lays the elements out on a patch (`layout`, `scaled_patch`), makes the three tests
//! (`experiment`) for each polynomial field (`fields`) under their `supports`, tells a defect from round-off
//! (`tolerance`), and sums up (`verdict`). For an element that is built on each cell, `exact` then repeats test A
//! without round-off.

mod edge_loads;
mod exact;
mod experiment;
mod false_mechanism;
mod fields;
mod finding;
mod layout;
mod options;
mod outside;
mod picture;
mod plate_errors;
mod proportions;
mod run;
mod scaled_patch;
mod straighten;
mod supports;
mod tolerance;
mod verdict;

pub(crate) use exact::{ExactFault, FaultKind};
pub(crate) use fields::MonomialField;
pub(crate) use finding::{PatchTest, PatchWitness, Standing, Undecided};
pub(crate) use layout::Fit;
#[cfg(feature = "cli")]
pub(crate) use layout::admit_other_cells_than_rectangles;
pub(super) use layout::built_in_patch;
pub use options::{PatchMesh, PatchOptions};
pub(super) use outside::patch_with_stiffness;
pub(crate) use plate_errors::WrongUnknown;
pub use run::patch;
pub(super) use run::{HiddenDefects, attempt_patch};
pub(crate) use verdict::{PatchFailure, PatchOutcome, PatchTitle};
pub use verdict::{PatchResult, PatchVerdict};
