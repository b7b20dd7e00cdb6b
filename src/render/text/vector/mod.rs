//! What the exact questions about a vector element have found, in words.

pub(crate) mod basis;
pub(crate) mod fields;
mod finding;
mod jumps;
mod scope;
mod verdict;

use super::display_as_page;
use crate::analysis::vector::{VectorJumps, VectorVerdict};

display_as_page!(VectorJumps, VectorVerdict);
