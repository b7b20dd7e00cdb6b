//! Data put onto the unknowns of a mesh: body loads, loads on facets, and prescribed values.

mod body;
mod facets;
mod interpolation;
mod loader;
mod points;
mod tables;

pub(crate) use loader::Loader;
