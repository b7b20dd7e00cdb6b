//! The same problem but for its last bits. The difference between two answers then measures their round-off.

use crate::base::pseudo_random::signed_fraction;
use crate::base::thresholds::DISTURBANCE;
use crate::cell::Point;
use crate::mesh::Mesh;
use std::sync::Arc;

/// Each number moves towards zero, so that no point leaves the domain.
pub(crate) fn disturb(numbers: &mut [f64]) {
    for (index, number) in numbers.iter_mut().enumerate() {
        *number *= 1.0 - DISTURBANCE * signed_fraction(index).abs();
    }
}

pub(super) fn disturbed_points(points: &[Point]) -> Vec<Point> {
    let mut points = points.to_vec();
    disturb(points.as_flattened_mut());
    points
}

pub(crate) fn disturbed_mesh(mesh: &Mesh) -> Arc<Mesh> {
    let mut mesh = mesh.clone();
    disturb(mesh.nodes.as_flattened_mut());
    Arc::new(mesh)
}
