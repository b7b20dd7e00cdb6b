//! Reads a problem file.

mod conditions;
mod fields;
mod keys;
mod mesh_name;
mod method;
mod reader;
