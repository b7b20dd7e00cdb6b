//! Points in floating point.

use crate::algebra::Number;

/// A point or a vector; unused coordinates are zero.
pub(crate) type Point = [f64; 3];

pub(crate) fn to_point(coordinates: &[Number]) -> Point {
    std::array::from_fn(|axis| coordinates.get(axis).map_or(0.0, Number::to_f64))
}

pub(crate) fn padded(coordinates: &[f64]) -> Point {
    std::array::from_fn(|axis| coordinates.get(axis).copied().unwrap_or(0.0))
}
