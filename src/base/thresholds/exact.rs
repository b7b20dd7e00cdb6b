// exact

/// A defect above this is never put down to rounding, however few the digits are.
pub(crate) const LARGEST_ROUNDING_DEFECT: f64 = 1e-3;

/// What rounding can do is measured with one set of nudges, which may partly cancel. It is then taken this many times.
pub(crate) const ROUNDING_MARGIN: f64 = 4.0;
