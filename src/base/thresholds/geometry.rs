// Whether a cell is degenerate or folded.

/// A cell is degenerate if its Jacobian is nowhere above this times (largest coordinate) * (size)^(dimension - 1).
/// Rounding the coordinates can give a flat cell a Jacobian of a few epsilons of that product; this is 18 of them.
pub(crate) const DEGENERATE_CELL_ROUND_OFF: f64 = 4e-15;

/// A Jacobian within this share of its largest value in the cell is taken for zero. It stands well above round-off,
/// so that the vertex of a quarter-point element is neither positive nor a fold.
pub(crate) const ZERO_JACOBIAN_SHARE: f64 = 1e-10;

/// A curve is straight, or a surface flat, if its tangent or normal leaves one direction by no more than this share of
/// its largest length. Only then has its Jacobian a sign, which a fold can change.
pub(crate) const FLAT_CELL_DEVIATION: f64 = 1e-9;

/// Past this degree of a Jacobian its Bernstein coefficients have too few digits, and its samples alone decide.
pub(crate) const HIGHEST_BOUNDED_JACOBIAN_DEGREE: usize = 24;

/// The search for a low Jacobian gives up, with none found, after this many boxes. It tries the lowest box first, so a
/// fold shows early; but a Jacobian that just clears the floor along a whole line would take boxes without end.
pub(crate) const MOST_BERNSTEIN_BOXES: usize = 2000;
