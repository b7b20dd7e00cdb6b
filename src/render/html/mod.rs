//! The report: one page that needs no other file, and its plots as files beside it.
//!
//! It reads as a short paper. Each thing is said once, and all that a reader may want besides is folded away.

mod audit;
mod cases;
mod document;
mod lead;
mod markup;
mod matrix;
pub(crate) mod pair;
mod report;
mod sections;
pub(crate) mod vector;

pub(crate) use audit::audit_files;
pub(crate) use document::PAGE;
pub(crate) use report::{Folds, files};
pub use report::{Report, ReportOptions, report};
