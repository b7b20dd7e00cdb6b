//! What the audit of a routine for shape functions says.

mod faults;
mod json;
mod page;
mod remarks;
