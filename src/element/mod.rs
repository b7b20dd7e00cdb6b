//! The element. An author writes a `Definition`; its `Basis` has a `Function` for each `Unknown`; an `Element` holds both.

pub(crate) mod basis;
pub(crate) mod catalogue;
pub(crate) mod condense;
pub(crate) mod definition;
pub(crate) mod file;
mod function;
mod handle;
pub(crate) mod lagrange;
mod local_rounding;
pub(crate) mod map;
mod mode_scale;
mod neighbours;
mod nodal;
pub(crate) mod notation;
mod parameters;
pub(crate) mod placed;
pub(crate) mod precision;
mod rounded_nodes;
mod rounded_span;
mod rounding_error;
pub(crate) mod sides;
mod space;
pub(crate) mod span;
pub(crate) mod tabulator;
pub(crate) mod text;
pub(crate) mod unknown;
pub(crate) mod writer;

pub use definition::Geometry;
pub(crate) use definition::{Definition, Parameter};
pub(crate) use function::Function;
pub use handle::Element;
pub(crate) use neighbours::with_agreeing_nodes;
pub(crate) use placed::PlacedCell;
pub(crate) use unknown::Unknown;
