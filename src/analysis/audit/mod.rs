//! Audits of a user's own routine, which we know only by its answers.

pub(crate) mod shape;
pub(crate) mod stiffness;
