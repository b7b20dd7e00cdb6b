//! Results as data for a program: polynomials, jumps, witnesses and the examples of a proof.
//!
//! Each public type here is a view, made from the types of `analysis/` and never one of them, so that those may change.
//! Unknowns go by their names, indices count from 0, and points and polynomials are in the author's coordinates.

mod jump;
mod on_a_cell;
mod polynomial;
mod proof;
mod witness;

pub use jump::{EdgeZero, Jump, JumpStretch};
pub use on_a_cell::CellFault;
pub use polynomial::Polynomial;
pub use proof::{Counterexample, ExactMesh, Fold, Mechanism, ResidualKind};
pub use witness::{PatchFault, Witness, WrongDerivative};
