//! For elements whose basis is built on each cell.

/// The members are dual to the unknowns on the reference cell, so the coefficients of a basis are near 1 on a cell like
/// it. Past this, round-off leaves fewer than four digits of them, and cannot be told from a singular system.
pub(crate) const LARGEST_COEFFICIENT_ON_A_CELL: f64 = 1e12;

/// A node this share of its cell's size away from a straight cell, or from a rectangle, is on it. Gmsh puts the nodes
/// of a structured mesh some 1e-12 of the domain off, which this allows for ten thousand cells to a side.
pub(crate) const STRAIGHT_CELL_DEVIATION: f64 = 1e-8;

/// A few roundings of a coordinate, as a share of its size.
pub(crate) const COORDINATE_ROUND_OFF: f64 = 4.0 * f64::EPSILON;
