//! The report: one page that needs no other file, and its plots as files beside it.
//!
//! It reads as a short paper. Each thing is said once, and all that a reader may want besides is folded away.

mod cases;
mod document;
mod lead;
mod markup;
mod matrix;
mod report;
mod sections;

pub(crate) use report::{Folds, PAGE, files};
pub use report::{Report, ReportOptions, report};
