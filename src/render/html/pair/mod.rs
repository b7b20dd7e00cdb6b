//! The page of a pair for Stokes's equations.

mod page;

pub(crate) use page::pair_files;
