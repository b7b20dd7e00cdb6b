//! What holds on all meshes at once: consistency, stability, and bounds on the order. All of it is exact.
//!
//! Read from `run`. An element is consistent if each cell holds the linear fields (`reproduction`), and the forces of a
//! uniform stress (`force`) cancel across each side (`balance`). If it is not, `counterexample` shows that on a small
//! mesh (`block`), by an assembly that shares no step with the proof (`exact_mesh`, `exact_cell`). `stability` and
//! `order` apply theorems, and `mechanism` and `higher_order` search for what no theorem excludes.

mod balance;
mod block;
mod company;
mod counterexample;
mod exact_cell;
mod exact_element;
mod exact_mesh;
mod force;
mod hidden_defect;
mod higher_order;
mod mechanism;
mod order;
mod reproduction;
mod run;
mod stability;
mod stability_finding;

pub(super) use balance::forces_that_must_vanish;
pub(super) use company::Company;
pub(crate) use counterexample::{Counterexample, Defect};
pub(crate) use exact_element::CellClass;
pub(super) use exact_element::ExactElement;
pub(crate) use exact_mesh::{CellFunction, ExactMesh};
pub(super) use hidden_defect::hidden_defect;
pub(crate) use order::{LowerBoundBy, UpperBoundBy};
pub use order::{OrderBounds, Orders};
pub use run::{HoldsOn, Proof, ProofOptions, prove};
pub(super) use run::{prove_for, prove_the_order};
pub use stability_finding::Stability;
pub(crate) use stability_finding::{ExactMechanism, SearchedMesh, StabilityFinding, Tie};
