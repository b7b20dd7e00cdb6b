//! Multiplies an expression out into an exact polynomial, within the limits.

mod expander;
mod lone_number;
mod root_products;
mod size;

pub(crate) use expander::{Expander, NUMBER_HINT};
pub(crate) use lone_number::number_with_trust;
pub(crate) use root_products::admit_roots;
pub(crate) use size::degree_too_high;
