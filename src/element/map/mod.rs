//! The map from a reference cell onto a cell in space, and a proof of the sign of its Jacobian.

mod bernstein;
mod jacobian_bounds;
mod mapping;

pub(crate) use jacobian_bounds::{JacobianBounds, JacobianSign, ReferencePoint};
pub(crate) use mapping::{cofactors, exact_map, geometric_map, jacobian, oriented_density, position, tangents};
