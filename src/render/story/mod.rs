//! What the reader of a report must know, in plain words.

mod behaviour;
mod findings;
mod sentences;
mod summary;

pub(crate) use findings::jump_finding;
