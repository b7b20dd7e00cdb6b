//! What the exact questions about a vector element have found, in words.

pub(crate) mod basis;
pub(crate) mod fields;
