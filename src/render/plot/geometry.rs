//! Positions and rectangles on a figure, and the view of a solid.

use crate::cell::Point;

/// A position on the figure in pixels, with y downward; or a point of a plot's own plane.
pub(super) type Spot = [f64; 2];

/// In pixels.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub width: f64,
    pub height: f64,
}

/// In pixels.
#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Rectangle {
    pub fn right(&self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(&self) -> f64 {
        self.top + self.height
    }

    pub fn centre(&self) -> Spot {
        [self.left + self.width / 2.0, self.top + self.height / 2.0]
    }

    /// With a margin taken off at each side, at the top and at the bottom.
    pub fn inset(self, beside: f64, above: f64, below: f64) -> Self {
        Self {
            left: self.left + beside,
            top: self.top + above,
            width: self.width - 2.0 * beside,
            height: self.height - above - below,
        }
    }

    /// With a strip taken off at the right.
    pub fn narrowed(self, strip: f64) -> Self {
        Self { width: self.width - strip, ..self }
    }
}

/// The spot after `step` of `steps` equal steps along a segment.
pub(super) fn step_along([from, to]: [Spot; 2], step: usize, steps: usize) -> Spot {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f64 / steps as f64)
}

/// A point seen from above.
pub(super) fn in_plane([x, y, _]: Point) -> Spot {
    [x, y]
}

/// How a unit step away from the viewer appears.
const DEPTH: Spot = [0.37, 0.29];

/// It grows along each line of sight of `projected`, towards the viewer.
pub(super) fn nearness([x, y, z]: Point) -> f64 {
    DEPTH[0] * x - y + DEPTH[1] * z
}

/// A point in the plane as it is, and one in space seen from the front, a little above and to the right.
pub(super) fn projected(point: Point, dimension: usize) -> Spot {
    if dimension < 3 {
        return in_plane(point);
    }
    let [x, y, z] = point;
    [x + DEPTH[0] * y, z + DEPTH[1] * y]
}
