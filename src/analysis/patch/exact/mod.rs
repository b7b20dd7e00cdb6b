//! Test A in exact arithmetic, for elements whose basis is built on each cell.
//!
//! A field of uniform flux, or of uniform moments, solves the discrete equations if
//!
//! 1. it is in the span on each cell, and
//! 2. at each interior unknown the forces sum to zero: `sum over cells of the integral of D N_i = 0`, for each first
//!    derivative `D`, or for a plate each second one.
//!
//! Neither depends on the material. Fields of a higher order are tested for the first condition alone.

mod cell;
mod run;
mod vertices;

pub(super) use run::first_exact_fault;
pub(crate) use run::{ExactFault, FaultKind};
