//! The patch tests of a vector element. Read from `run`.
//!
//! Test A asks that the space on the patch holds each constant field, and that no cell loses its basis as it turns.
//! Test B solves a problem whose exact field is constant, and asks for that field back. It needs the cells to join
//! and the system to be regular.
//!
//! Neither asks for more than convergence in L2 needs. The scalar of mixed Poisson need only hold the constants, and the
//! divergence or the curl need not be exact.

mod experiment;
mod fields;
mod run;
mod verdict;

pub(crate) use fields::PatchField;
pub(crate) use run::attempt_field_patch;
pub use run::{FieldPatchOptions, patch_field};
pub use verdict::{FieldPatchResult, FieldPatchVerdict};
pub(crate) use verdict::{FieldWitness, Standing};
