// exact

/// A defect above this is never put down to rounding, however few the digits are.
pub(crate) const LARGEST_ROUNDING_DEFECT: f64 = 1e-3;

/// What rounding can do is measured with one set of nudges, which may partly cancel. It is then taken this many times.
pub(crate) const ROUNDING_MARGIN: f64 = 4.0;

/// The error of our own least squares on a rounded span, relative to the sizes of the terms in a combination.
pub(crate) const SPAN_ROUND_OFF: f64 = 16.0 * f64::EPSILON;

/// Rounded functions that differ by no more than this many of their own rounding errors are dependent.
pub(crate) const DEPENDENCE_MARGIN: f64 = 100.0;

/// Two rounded copies of one node differ by up to twice the error of each, and are then one node.
pub(crate) const NODE_COPIES_MARGIN: f64 = 2.0;

/// An error that falls more slowly than this power of h is said to stall. The slowest true order is 1.
pub(crate) const STALLED_RATE: f64 = 0.25;

/// A measured rate this near to a whole number is called that order. Rates on our finest meshes come that near.
pub(crate) const RATE_NEAR_AN_ORDER: f64 = 0.2;
