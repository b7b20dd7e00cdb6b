//! For which values of its parameter a family passes each exact check.
//!
//! The functions of a family are polynomials in its parameter `g`, and so is all that an exact check asks about: a value
//! at a node, a load, the coefficient of a jump. So a check can change its answer only at the roots of a few *critical
//! polynomials* in `g`. These roots cut the line of `g` into points and open intervals. The ordinary check is run,
//! exactly, at each point and once in each interval, and that decides it for every real `g`.

mod conditions;
mod critical;
mod critical_values;
mod edge_zeros;
mod elimination;
mod parameter_line;
mod parameter_set;
mod proof;
mod symbolic;
mod valid_map;
mod vanishing;

pub(crate) use conditions::{Conditions, conditions};
pub(crate) use parameter_set::{End, ParameterSet, Piece, Values};
