//! A file for each question that can be asked of an element. Each answers with a plain result.

mod basis;
pub(crate) mod benchmark;
pub(crate) mod check;
pub(crate) mod compare;
pub(crate) mod converge;
pub(crate) mod exactness;
mod exchange;
pub(crate) mod family;
mod gradients;
pub(crate) mod jump;
pub(crate) mod patch;
pub(crate) mod spectrum;
pub(crate) mod stiffness;
pub(crate) mod study;
mod trace;
mod zeros;
