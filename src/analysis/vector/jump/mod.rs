//! The jumps of vector fields across a facet that two cells share.
//!
//! A part of the field has no jump just if the shared unknowns determine its trace, and alike in both cells. The same
//! holds of its mean. Neither depends on the other unknowns, so only the facet and its edges are taken in each direction.

mod meeting;
mod part;
mod search;
mod verdict;
mod view;

pub(crate) use meeting::VectorJump;

pub(super) use part::FacetFrame;
pub use part::{FieldPart, SobolevSpace};
pub(super) use search::Obstacle;
pub use search::PartJumps;
pub use verdict::{VectorJumps, vector_jumps};
