//! The inf-sup test: `beta` as the mesh is refined, and the pressures that are to blame.

mod beta;
mod layout;
mod pressure;

pub(crate) use layout::{beta_alone, infsup, modes_alone};
