//! The audit of a routine for a cell's stiffness matrix.
//!
//! Read from `run`. It puts questions to the routine (`subject`) on a few cells (`samples`), and measures how many digits
//! the answers have (`noise`). It checks each matrix (`one_matrix`, `invariance`), assembles the matrices on `patches`
//! and in `benchmarks`, and looks for the usual `slips` behind a failure.

mod benchmarks;
mod conventions;
mod finding;
mod invariance;
mod law;
mod like;
mod nodes;
mod noise;
mod one_matrix;
mod patches;
mod result;
mod run;
mod samples;
mod slips;
mod subject;
mod turning;

pub(crate) use finding::{Change, Convention, Defect, Entry, Finding, OnPatches, Row, SampleKind, Slip, SpuriousModes};
pub use result::{StiffnessAudit, StiffnessCheck, StiffnessCheckId};
#[cfg(feature = "cli")]
pub(crate) use run::audit_routine;
pub use run::{StiffnessAuditOptions, audit_stiffness};
pub use subject::AuditedCell;
pub(crate) use subject::CHECK_MATERIAL;
