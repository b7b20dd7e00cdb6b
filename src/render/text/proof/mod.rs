//! The words for what is proved.

mod json;
mod order;
mod page;
mod summary;
mod witness;

pub(crate) use order::{order_in_words, range as order_range};
pub(crate) use summary::affine_cells;
