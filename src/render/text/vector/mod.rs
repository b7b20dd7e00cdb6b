//! What the exact questions about a vector element have found, in words.

pub(crate) mod basis;
mod comparison;
pub(crate) mod fields;
mod finding;
mod jumps;
mod scope;
mod sequence;
mod verdict;

use super::display_as_page;
use crate::analysis::vector::{Sequence, VectorComparison, VectorJumps, VectorVerdict};

display_as_page!(Sequence, VectorComparison, VectorJumps, VectorVerdict);
