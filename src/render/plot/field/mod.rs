//! Fields on meshes: solutions, the error on a patch, and mechanisms.

mod element_map;
mod mechanism;
mod patch;
mod sample;
mod scalar;
mod solution;
mod spurious_modes;

pub(crate) use patch::{patch, patch_titled};
pub(crate) use solution::{admit, solution};
pub(crate) use spurious_modes::{modes_of_a_routine, spurious_modes};
