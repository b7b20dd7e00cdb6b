//! Reads a problem file.

mod conditions;
mod fields;
mod keys;
mod material;
mod mesh_name;
mod method;
mod plate_conditions;
mod reader;
mod slight_corners;
mod vertex_derivatives;
