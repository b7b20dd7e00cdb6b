//! The exact questions about a vector element.

pub(crate) mod shown;
