//! A file for each question that can be asked of an element. Each answers with a plain result.

pub(crate) mod audit;
pub(crate) mod basis;
pub(crate) mod benchmark;
pub(crate) mod check;
mod check_id;
mod checker;
pub(crate) mod compare;
pub(crate) mod converge;
pub(crate) mod design;
pub(crate) mod exactness;
pub(crate) mod family;
pub(crate) mod finding;
pub(crate) mod fits;
pub(crate) mod gradients;
pub(crate) mod jump;
pub(crate) mod kinds;
pub(crate) mod models;
pub(crate) mod patch;
pub(crate) mod proof;
pub(crate) mod sampled;
pub(crate) mod spectrum;
pub(crate) mod stiffness;
pub(crate) mod study;
mod trace;
pub(crate) mod trials;
pub(crate) mod valid_map;
mod zeros;
