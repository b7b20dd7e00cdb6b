//! What the audits of a routine say.

mod shape;
mod stiffness;
mod stiffness_findings;

#[cfg(feature = "plots")]
pub(crate) use stiffness_findings::patch_name;
