//! Plots of jumps: the traces on the shared side, and the gap between two cells' surfaces.

mod gap;
pub(super) mod traces;

pub(crate) use gap::gap;
pub(crate) use traces::{first_jump, jumps};
