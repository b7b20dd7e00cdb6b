//! What every other folder leans on: errors, limits, and careful reading and writing of files.

pub(crate) mod choices;
pub(crate) mod destination;
pub(crate) mod document;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod memory_limit;
pub(crate) mod output;
pub(crate) mod phrases;
pub(crate) mod printable;
pub(crate) mod pseudo_random;
pub(crate) mod routine;
pub(crate) mod source;
pub(crate) mod staged;
pub(crate) mod thresholds;
mod toml_slips;
