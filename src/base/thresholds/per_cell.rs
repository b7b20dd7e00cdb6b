//! For elements whose basis is built on each cell.

/// The members are dual to the unknowns on the reference cell, so the coefficients of a basis are near 1 on a cell like
/// it. Past this, round-off leaves fewer than four digits of them, and cannot be told from a singular system.
pub(crate) const LARGEST_COEFFICIENT_ON_A_CELL: f64 = 1e12;

/// The members are 0 or 1 on each unknown of the reference cell, and their second derivatives reach some hundreds. An entry
/// of their table below this is the round-off of a zero.
pub(crate) const ROUND_OFF_OF_A_MEMBER: f64 = 2e-13;

/// A node this share of its cell's size away from a straight cell, or from a rectangle, is on it. Gmsh puts the nodes
/// of a structured mesh some 1e-12 of the domain off, which this allows for ten thousand cells to a side.
pub(crate) const STRAIGHT_CELL_DEVIATION: f64 = 1e-8;

/// A few roundings of a coordinate, as a share of its size.
pub(crate) const COORDINATE_ROUND_OFF: f64 = 4.0 * f64::EPSILON;

/// With the units taken out, an entry of a cell's matrix is zero within this share of the matrix's norm. The basis is
/// solved for in floating point, which costs an entry a digit more than integration does.
pub(crate) const BUILT_MATRIX_ROUND_OFF: f64 = 64.0 * f64::EPSILON;

/// A row of the root of a stiffness matrix depends on others if no more than this share of the root's norm is left of
/// it. Where the rank can be decided, round-off leaves less, and the root of the least eigenvalue is 400 times more.
pub(crate) const DEPENDENT_ROW_SHARE: f64 = 1e-9;
