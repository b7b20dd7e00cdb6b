//! The exact questions about a vector element.

mod block;
pub(crate) mod cells;
pub(crate) mod check;
mod check_id;
pub(crate) mod compare;
pub(crate) mod degree;
mod descent;
pub(crate) mod duality;
pub(crate) mod finding;
pub(crate) mod jump;
mod multilinear;
pub(crate) mod sequence;
pub(crate) mod shown;
mod sign;
pub(crate) mod singular;
pub(crate) mod symmetry;

pub use cells::VectorScope;
pub use check::{VectorCheck, VectorVerdict, check_vector};
pub use check_id::VectorCheckId;
pub use compare::{VectorComparison, compare_vectors};
pub use jump::{FieldPart, PartJumps, SobolevSpace, VectorJumps, vector_jumps};
pub use sequence::{Commutation, DifferentialOperator, Sequence, SequenceLink, sequence};
