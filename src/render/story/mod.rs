//! What the reader of a report must know, in plain words.

mod behaviour;
mod findings;
mod sentences;
mod summary;
mod trials;
mod vector;

pub(crate) use findings::jump_finding;
pub(crate) use trials::rate_in_brief;
