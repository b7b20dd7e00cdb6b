//! Plots on one reference cell: an element's nodes with their loads, its functions, and a rule's points.

mod annotation;
mod functions;
pub(super) mod glyphs;
mod nodes;
pub(super) mod reference_cell;
mod rule;
mod surfaces;

pub(crate) use functions::functions;
pub(crate) use nodes::{nodes, picture};
pub(crate) use rule::rule;
pub(crate) use surfaces::surfaces;
