//! The report of a vector element.

mod exact;
mod experiments;
mod report;

pub use crate::analysis::vector_study::VectorReportOptions;
pub(crate) use report::vector_files;
pub use report::{VectorReport, report_vector};
