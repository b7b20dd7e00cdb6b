//! What was written against release f6a99ca keeps working. The data is in tests/release.
//!
//! `program`, `signatures` and `traits` compile against that release as they stand: mend the library, and never them.

#[cfg(feature = "cli")]
mod commands;
mod comparison;
mod program;
mod signatures;
mod traits;
