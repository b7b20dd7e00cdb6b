//! Plots of a vector element on its reference cell: the diagram of its unknowns, and its functions as arrows.

mod arrows;
mod diagram;
mod signs;
mod view;

pub(crate) use arrows::{fields, representatives};
pub(crate) use diagram::{diagram, picture};
