//! Elements whose basis differs from cell to cell.
//!
//! A map does not keep a derivative, a normal or the direction of an edge, so such a basis cannot be mapped from the
//! reference cell. Its `Space` can. On each cell the basis is then the combination of the space's members that is dual
//! to that cell's unknowns. Here this is done exactly, and `fem/cell_basis.rs` does the same in floating point.

mod basis;
mod cell_in_space;
mod pieces;
mod rational_duals;
mod space;

pub(crate) use basis::{CellBasis, NoBasis};
pub(crate) use cell_in_space::{CellInSpace, EdgeSet, SPACE_NAMES, not_a_rectangle};
pub(crate) use pieces::{gaps_between_pieces, has_a_kink};
pub(crate) use rational_duals::RationalDuals;
pub(crate) use space::Space;
