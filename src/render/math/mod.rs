//! A formula as it is set on a page. Its MathML is written here, and its LaTeX in `export/mathematics.rs`.

mod forms;
pub(crate) mod greek;
#[cfg(feature = "plots")]
mod mathml;
mod numbers;
mod tree;

pub(crate) use tree::{Math, Sign};
