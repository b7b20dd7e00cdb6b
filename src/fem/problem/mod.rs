//! A boundary-value problem, and its solution.

mod definition;
mod solution;
mod solve;
mod supports;
#[cfg(test)]
mod supports_tests;
mod system;

pub use definition::Problem;
pub(super) use definition::zero_where_free;
pub(crate) use definition::{BodyLoad, Condition};
pub use solution::{Probe, Solution};
pub(super) use supports::slack_of;
