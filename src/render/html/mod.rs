//! The report: one page that needs no other file, and its plots as files beside it.

mod markup;
mod report;

pub(crate) use report::report;
