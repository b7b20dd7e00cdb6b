//! The sides of the box around a mesh, by the names that a problem file gives them.

use crate::cell::Point;
use crate::mesh::Mesh;

#[derive(Clone, Copy)]
pub(crate) struct BoxSide {
    pub name: &'static str,
    /// The axis to which it is normal.
    axis: usize,
    end: End,
}

#[derive(Clone, Copy)]
enum End {
    Low,
    High,
}

impl BoxSide {
    pub const LEFT: Self = Self { name: "left", axis: 0, end: End::Low };
    pub const RIGHT: Self = Self { name: "right", axis: 0, end: End::High };
    pub const BOTTOM: Self = Self { name: "bottom", axis: 1, end: End::Low };
    pub const TOP: Self = Self { name: "top", axis: 1, end: End::High };
    pub const FRONT: Self = Self { name: "front", axis: 2, end: End::Low };
    pub const BACK: Self = Self { name: "back", axis: 2, end: End::High };

    pub(super) const ALL: [Self; 6] = [Self::LEFT, Self::RIGHT, Self::BOTTOM, Self::TOP, Self::FRONT, Self::BACK];

    /// The sides of an interval, a rectangle or a brick.
    pub(super) fn in_dimension(dimension: usize) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |side| side.axis < dimension)
    }

    /// The distance from this side of a mesh's box, as a function of the point.
    pub(super) fn distance_in(self, mesh: &Mesh) -> impl Fn(Point) -> f64 {
        let [low, high] = mesh.bounds();
        let level = match self.end {
            End::Low => low[self.axis],
            End::High => high[self.axis],
        };
        move |point| (point[self.axis] - level).abs()
    }
}
