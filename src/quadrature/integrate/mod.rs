//! Integrals over cells in space: exact, by a fixed rule, or adaptive.

mod adaptive;
mod exact;
mod fixed_rule;
mod integral;
mod integrand;
mod many_cells;
mod one_cell;
mod pieces;
mod region;
mod tally;

#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use integral::CellsTaken;
pub use integral::{Accuracy, Integral};
pub(crate) use integrand::Integrand;
pub(crate) use many_cells::over_cells;
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use one_cell::expression_over;
pub use one_cell::{integrate, integrate_expression};
