//! For the supports of derivative unknowns.
//!
//! A corner holds more than a straight side does: where two simply supported sides meet, both slopes are zero, however
//! flat the corner is. So a kink that is only the rounding of a mesh file would clamp a plate, and must not count.

/// Sides that meet within this angle, in radians, are always one direction. It allows for a mesh that lies far from the
/// origin, while a polygon of six thousand sides still has its corners.
pub(crate) const KINK_OF_ANY_STRAIGHT_SIDE: f64 = 1e-3;

/// So are sides within this angle times the size of the mesh over the shorter one's length. A file of six or seven
/// digits has each node off by up to 5e-7 of that size, and three nodes so make a kink of four times as much.
pub(crate) const KINK_OF_ROUNDED_NODES: f64 = 2e-6;

/// A kink past this angle, about three degrees, is a corner however short its sides are.
pub(crate) const GREATEST_KINK_OF_ROUNDING: f64 = 0.05;

/// A unit derivative this near to the span of a node's others is a combination of them. A basis would not exist.
pub(crate) const DEPENDENT_DERIVATIVE_SHARE: f64 = 1e-12;
