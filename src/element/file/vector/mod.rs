//! Reads the file of a vector element. Its cell, names, helpers and places are read as those of a scalar one.

mod admission;
mod constraints;
mod fields;
mod moments;
mod nodes;
mod reader;
mod space;

pub(in crate::element) use reader::{is_a_vector_file, read, read_definition};
