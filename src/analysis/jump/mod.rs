//! Jumps across a shared edge or face, and the tests of Irons-Razzaque and Patterson.
//!
//! Read from `verdict`. It judges the `list` of jumps, each by its `shape`. For a basis that is built on each cell, the
//! list comes from a `sample`: the `views` of some pairs of `cells`.

mod cells;
mod function;
mod list;
mod sample;
mod shape;
mod verdict;
mod views;

pub(crate) use cells::Vertices;
pub use function::JumpQuantity;
pub(crate) use function::SideFunction;
pub(crate) use list::Jump;
pub(crate) use sample::CellPair;
pub(crate) use shape::Extreme;
pub(crate) use verdict::{JumpFault, JumpTest};
pub use verdict::{Jumps, jumps};
