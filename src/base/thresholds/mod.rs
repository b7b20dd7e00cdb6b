//! Every number that decides a verdict, with its reason.
#![allow(unused_imports)]

mod cell_matrices;
mod exact;
mod families;
mod geometry;
mod patch;
mod rules;
mod solving;

pub(crate) use cell_matrices::*;
pub(crate) use exact::*;
pub(crate) use families::*;
pub(crate) use geometry::*;
pub(crate) use patch::*;
pub(crate) use rules::*;
pub(crate) use solving::*;
