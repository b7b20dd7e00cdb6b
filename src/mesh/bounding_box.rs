//! The box around some points, with its sides along the axes.

use crate::cell::Point;

/// The lowest and the highest corner of the box around some points.
pub(crate) fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let mut low = [f64::MAX; 3];
    let mut high = [f64::MIN; 3];
    for point in points {
        for axis in 0..3 {
            low[axis] = low[axis].min(point[axis]);
            high[axis] = high[axis].max(point[axis]);
        }
    }
    [low, high]
}

/// The longest side of a box, along the first `dimension` axes.
pub(crate) fn longest_side([low, high]: [Point; 2], dimension: usize) -> f64 {
    (0..dimension).map(|axis| high[axis] - low[axis]).fold(0.0, f64::max)
}
