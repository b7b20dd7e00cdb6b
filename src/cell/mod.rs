//! Reference cells: coordinates, entities, symmetries, exact integrals and orthogonal polynomials.
//!
//! Each formula here that differs between simplices and boxes is a `match` on [`Cell::family`], or on the family of a
//! chart. So for a new family, such as prisms, the compiler lists the formulas that are missing.

mod bernstein;
mod chart;
mod coordinates;
mod degree;
mod entity;
mod factored;
mod mean;
pub(crate) mod orthogonal;
mod point;
mod reference;
mod symmetry;

pub(crate) use chart::Chart;
pub(crate) use entity::Entity;
pub(crate) use point::{Point, padded, to_point};
pub use reference::Cell;
pub(crate) use symmetry::{Symmetry, permutations};
