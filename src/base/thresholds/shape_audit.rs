//! The numbers that decide an audit of a shape-function routine.

// ---- The routine's precision ----------------------------------------------------------------------------------------

/// The step between the points of a short line, as a share of the cell's width. The eighth difference of a smooth
/// function is then below round-off, and a value that is printed to three places still changes.
pub(crate) const ROUTINE_STEP: f64 = 1e-3;

/// The largest round-off in a cell may be this many times the typical one: multiplied-out polynomials lose the most
/// at one corner, and `%g` gives numbers above 1 a place fewer.
pub(crate) const ROUND_OFF_SPREAD: f64 = 100.0;

/// A defect counts if it is this many times the largest round-off that was seen. Rounded coefficients err smoothly,
/// so their share does not show in a fit.
pub(crate) const ROUTINE_MARGIN: f64 = 8.0;

/// A smaller defect, relative to the largest value, never counts: constants may be typed to twelve digits.
pub(crate) const SMALLEST_ROUTINE_DEFECT: f64 = 1e-11;

/// A routine within this of a known element is that element, as when it inverts a Vandermonde matrix for its coefficients.
/// A patch test forgives as much.
pub(crate) const ROUND_OFF_OF_SOLVED_COEFFICIENTS: f64 = 1e-9;

/// Round-off above this, relative to the largest value, would hide a wrong coefficient.
pub(crate) const LARGEST_ROUTINE_ROUND_OFF: f64 = 2e-3;

// ---- Its polynomials ------------------------------------------------------------------------------------------------

/// The terms of a polynomial stop at once, and those of another function fade into the round-off. Terms of the highest
/// degree that are this many times the round-off have stopped.
pub(crate) const CLIFF_OF_A_POLYNOMIAL: f64 = 1e4;

/// The error of a fitted orthonormal coefficient is at most this many times the largest round-off.
pub(crate) const FITTED_COEFFICIENT_MARGIN: f64 = 4.0;

/// A number of no pattern is within e of a fraction with a denominator up to q with a chance of about e q^2.
/// A fraction is recognised only if that chance is below this.
pub(crate) const CHANCE_OF_A_FALSE_FRACTION: f64 = 1e-3;

/// A longer denominator is more likely that of a typed decimal, which reads better as it was typed.
pub(crate) const LARGEST_SIMPLE_DENOMINATOR: f64 = 99_999.0;

/// A node comes from values that are off by the tolerance, and what is computed from it is off by up to this many
/// times as much, through the slopes of the functions.
pub(crate) const FOUND_NODE_MARGIN: f64 = 100.0;

// ---- What it resembles ----------------------------------------------------------------------------------------------

/// Functions that agree to this share of their size look alike. It is above the round-off of three printed places.
/// It serves to choose a cell or a nearest element, and makes nothing pass.
pub(crate) const LOOKS_ALIKE: f64 = 1e-2;

/// A routine is nearly a known element if at least this share of its functions look like that element's.
pub(crate) const SHARE_OF_A_NEAR_ELEMENT: f64 = 0.5;

/// If its sum is wrong anyway, this share is enough to say which functions differ. The vertices of the quadratic and
/// cubic elements have as much.
pub(crate) const SHARE_THAT_EXPLAINS_A_SUM: f64 = 0.25;

/// The vertices that a user gives for a box may miss those of a parallelepiped by this much, on our cell.
pub(crate) const ROUTINE_VERTEX_SLACK: f64 = 1e-9;
