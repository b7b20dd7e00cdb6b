//! The form in which a polynomial is shown: as its author wrote it, or in factors.

mod factors;
mod images;
mod roots;
mod tree;
mod written;

pub(crate) use factors::Factors;
pub(crate) use tree::Form;
