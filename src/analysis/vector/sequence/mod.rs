//! Whether gradient, curl or divergence takes one element's space to the next one's, and commutes with their interpolants.

mod commuting;
mod link;
mod operator;
mod run;
mod stage;

pub use commuting::Commutation;
pub(crate) use commuting::Counterexample;
pub use link::SequenceLink;
pub(crate) use link::{FieldOnACell, Inexactness};
pub use operator::DifferentialOperator;
pub use run::{Sequence, sequence};
