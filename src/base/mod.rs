//! What every other folder leans on: errors, limits, and careful reading and writing of files.

pub(crate) mod document;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod output;
pub(crate) mod source;
pub(crate) mod words;
