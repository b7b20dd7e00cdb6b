// The rank, the modes and the masses of one cell; and the rates of convergence.

/// An entry or an eigenvalue of a cell's matrix is zero within this share of the matrix's Frobenius norm. Integration
/// and a symmetric eigensolver each err by a few epsilons of that norm.
pub(crate) const CELL_MATRIX_ROUND_OFF: f64 = 8.0 * f64::EPSILON;

/// An eigenvalue above the noise must be at least this many times the noise. One in between could be either zero or
/// not, and the rank is left undecided.
pub(crate) const EIGENVALUE_GAP_ABOVE_NOISE: f64 = 100.0;

/// A rigid motion depends on the earlier ones if no more than this share of it is left without them. That happens when
/// the unknowns are too few to tell the motions apart, and then only round-off is left.
pub(crate) const DEPENDENT_RIGID_MOTION_SHARE: f64 = 1e-9;

/// A unit motion without energy is rigid if its squared distance from the rigid motions is within this. The square is
/// found as 1 less a sum of squares, so it carries the round-off of 1, once for each term.
pub(crate) const RIGID_MODE_SQUARED_DISTANCE: f64 = 1e-12;

/// Rounded decimals add this many times their squared error to that: a rigid motion may be off by ten times the error.
pub(crate) const RIGID_MODE_ROUNDING_MARGIN: f64 = 100.0;

/// A row of the mass matrix sums to zero within this share of the sum of its entries' sizes. The rows of the vertices
/// of the six-node triangle cancel exactly, and must not count as positive by round-off.
pub(crate) const LUMPED_MASS_ROUND_OFF: f64 = 1e-13;

/// An error in H1 has no rate below this many times the round-off of the solution, which differentiating magnifies.
pub(crate) const H1_RATE_ROUND_OFF_FACTOR: f64 = 10.0;
