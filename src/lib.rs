//! A workbench for finite elements. An element is a short text file of polynomials; patchlab says whether it is sound.
//!
//! In a test of your own crate:
//!
//! ```
//! # fn main() -> patchlab::Result<()> {
//! let element = patchlab::Element::load("elements/conforming/T6-bubble.toml")?;
//! let verdict = patchlab::check(&element);
//! verdict.assert_pass(); // A failure prints its witness.
//! insta::assert_snapshot!(verdict.get(patchlab::CheckId::Conformity).detail, @"no function jumps between two such cells");
//! # Ok(())
//! # }
//! ```
//!
//! Every analysis is a function from elements to a plain result, which implements `Display` for snapshots and
//! `serde::Serialize` for the JSON of the command line.
//!
//! | question | function |
//! | --- | --- |
//! | Is it sound? | [`check`] |
//! | Why not? | [`Check::witness`], [`Proof::counterexample()`] |
//! | Are all my element files sound, and unchanged? | [`assert_folder`] |
//! | On which meshes, and at what order? | [`prove`] |
//! | What are its loads, and its jumps? | [`spectrum`], [`jumps`], [`Jumps::list`] |
//! | Is it the element that I think it is? | [`compare`] |
//! | What is it without its interior node? | [`condense`] |
//! | Which bases have what I wish for, and which is nearest to mine? | [`design`], [`repair`] |
//! | How does it behave in a mesh? | [`stiffness`], [`patch`], [`converge`], [`benchmark`], [`Problem`] |
//! | Is my own routine right? | [`audit_shape`], [`audit_stiffness`] |
//! | Is this quadrature right? | [`Rule`], [`integrate`] |
//! | How do I use it elsewhere? | [`Tabulator`], [`export`] |
//! | What does it look like, and what is all of this on one page? | `plot` and `report`, with the feature `plots` |
//!
//! A [`VectorElement`] has functions of its own:
//!
//! | question | function |
//! | --- | --- |
//! | Is it sound, and to which space does it conform? | [`check_vector`], [`vector_jumps`], [`compare_vectors`] |
//! | Do gradient, curl and divergence map my spaces onto each other? | [`sequence`] |
//! | How does it behave in a mesh? | [`patch_field`], [`converge_field`], [`cavity`] |
//! | Is this velocity, of either kind, stable with this pressure? | [`infsup`] |
//! | How do I use it elsewhere? | [`VectorElement::tabulate`], [`export_vector`] |
//!
//! The default feature `cli` builds the command line and its plots. A crate that only tests elements can leave it out.

// Some of the library serves only the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod algebra;
mod analysis;
mod base;
mod cell;
#[cfg(feature = "cli")]
mod cli;
mod element;
mod fem;
mod mesh;
mod quadrature;
mod render;

pub use algebra::number::Number;
pub use analysis::audit::shape::{ShapeAudit, ShapeAuditOptions, ShapeFault, audit_shape};
pub use analysis::audit::stiffness::{
    AuditedCell, StiffnessAudit, StiffnessAuditOptions, StiffnessCheck, StiffnessCheckId, audit_stiffness,
};
pub use analysis::benchmark::{Benchmark, BenchmarkResults, BenchmarkValue, benchmark};
pub use analysis::check::{Check, CheckId, Verdict, check};
pub use analysis::compare::{Comparison, compare};
pub use analysis::converge::{Convergence, ConvergenceMesh, ConvergenceOptions, Level, Rates, converge};
pub use analysis::design::{Continuity, Design, Repair, RepairOptions, Wishes, design, repair};
pub use analysis::infsup::{InfSup, InfSupLevel, InfSupMesh, InfSupOptions, InfSupVerdict, infsup};
pub use analysis::jump::{JumpQuantity, Jumps, jumps};
pub use analysis::mixed::{
    Cavity, CavityOptions, CavitySpectrum, FieldConvergence, FieldConvergenceOptions, FieldLevel, FieldPatchOptions,
    FieldPatchResult, FieldPatchVerdict, FieldPhysics, FieldRates, cavity, converge_field, patch_field,
};
pub use analysis::patch::{PatchMesh, PatchOptions, PatchResult, PatchVerdict, patch};
pub use analysis::proof::{HoldsOn, OrderBounds, Orders, Proof, ProofOptions, Stability, prove};
pub use analysis::spectrum::{Load, Spectrum, spectrum};
pub use analysis::stiffness::{Stiffness, stiffness};
pub use analysis::vector::{
    Commutation, DifferentialOperator, FieldPart, PartJumps, Sequence, SequenceLink, SobolevSpace, VectorCheck,
    VectorCheckId, VectorComparison, VectorJumps, VectorScope, VectorVerdict, check_vector, compare_vectors, sequence,
    vector_jumps,
};
pub use base::error::{Error, Result};
pub use cell::Cell;
pub use element::any::AnyElement;
pub use element::condense::{Condensation, Recipe, condense};
pub use element::placed::PlacedCell;
pub use element::tabulator::{Tabulation, Tabulator};
pub use element::vector::{Mapping, VectorElement};
pub use element::{Draft, Element, Geometry};
pub use fem::field::Errors;
pub use fem::problem::{Probe, Problem, Solution};
pub use fem::settings::{Material, Physics, RuleChoice, Settings};
pub use quadrature::Rule;
pub use quadrature::audit::Audit;
pub use quadrature::integrate::{Accuracy, Integral, integrate, integrate_expression};
pub use render::evidence::{
    CellFault, Counterexample, EdgeZero, ExactMesh, Fold, Jump, JumpStretch, Mechanism, PatchFault, Polynomial,
    ResidualKind, Witness, WrongDerivative,
};
pub use render::export::vector::{VectorTabulation, export_vector};
pub use render::export::{Target, export};
pub use render::folder::{FolderOptions, assert_folder};
#[cfg(feature = "plots")]
pub use render::html::vector::{VectorReport, VectorReportOptions, report_vector};
#[cfg(feature = "plots")]
pub use render::html::{Report, ReportOptions, report};
#[cfg(feature = "plots")]
pub use render::plot::public as plot;

/// The whole of the `patchlab` program. It is public only so that the binary can call it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;

/// The allocator of the `patchlab` program. It is public only so that the binary can install it.
#[cfg(all(feature = "cli", target_os = "linux"))]
#[doc(hidden)]
pub use cli::last_resort::RefusingAllocator;
