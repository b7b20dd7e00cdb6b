//! Vector elements: a space of fields, unknowns that determine a field in it, and the mapping that carries it to a cell.
//!
//! An unknown on an edge or a face is given in that entity's own coordinates. All cells at the entity take those from
//! one order of its vertices, the `Orientation`, and so share the very same unknowns. The basis on a cell is the one
//! that is dual to them. No sign and no permutation is ever applied to a function.

mod affine_cell;
mod basis;
mod definition;
mod families;
mod family_spaces;
mod field;
mod handle;
mod mapping;
mod measure;
mod orientation;
pub(super) mod pieces;
mod sharing;
mod span;
mod unknown;
pub(super) mod weights;

pub(crate) use affine_cell::AffineCell;
pub(crate) use definition::VectorDefinition;
pub(crate) use families::Family;
pub(crate) use field::VectorField;
pub use handle::VectorElement;
pub use mapping::Mapping;
pub(crate) use orientation::{Orientation, OrientedEntity};
pub(crate) use span::FieldSpan;
pub(crate) use unknown::{Part, Quantity, VectorUnknown};
