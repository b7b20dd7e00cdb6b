//! Every number that decides a verdict, with its reason.

mod cell_matrices;
mod exact;
mod geometry;
mod patch;

#[allow(unused_imports)]
pub(crate) use cell_matrices::*;
#[allow(unused_imports)]
pub(crate) use exact::*;
#[allow(unused_imports)]
pub(crate) use geometry::*;
#[allow(unused_imports)]
pub(crate) use patch::*;
