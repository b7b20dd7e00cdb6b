//! One assertion for a folder of element files: each is checked, and held against a snapshot of its results.

mod assertion;
mod listing;
mod snapshots;

pub use assertion::{FolderOptions, assert_folder};
