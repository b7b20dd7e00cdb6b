//! How thin a patch and its cells are, from the covariance `C` of their nodes. The roots of its eigenvalues are the
//! extents along the principal axes.

use crate::cell::Point;
use crate::fem::cell_coordinates::centroid;
use crate::mesh::Mesh;
use nalgebra::{Matrix3, Vector3};

/// The least extent of any cell. The functions there have slopes of about one over it.
pub(super) fn thinnest_cell(mesh: &Mesh) -> f64 {
    let mut least_variance = f64::MAX;
    for cell in 0..mesh.cell_count() {
        let nodes: Vec<Point> = mesh.points(cell).collect();
        let variances = covariance(&nodes, mesh.dimension()).symmetric_eigenvalues();
        least_variance = least_variance.min(variances.min());
    }
    least_variance.max(f64::EPSILON.powi(2)).sqrt()
}

/// The largest ratio of a cell's greatest extent to its least.
pub(super) fn largest_aspect_ratio(mesh: &Mesh) -> f64 {
    let dimension = mesh.dimension();
    let of_a_cell = |cell: usize| {
        let nodes: Vec<Point> = mesh.points(cell).collect();
        let variances = covariance(&nodes, dimension).view((0, 0), (dimension, dimension)).symmetric_eigenvalues();
        (variances.max() / variances.min().max(f64::EPSILON * variances.max())).sqrt()
    };
    (0..mesh.cell_count()).map(of_a_cell).fold(1.0, f64::max)
}

/// Stretches a patch until it is as wide as it is long. With `C = L L^T`, the nodes `L^-1 x` have the covariance 1.
pub(super) fn make_stout(mesh: &mut Mesh) {
    let cholesky = covariance(&mesh.nodes, mesh.dimension()).cholesky();
    let Some(stretch) = cholesky.and_then(|factors| factors.l().try_inverse()) else { return };
    let centre = centroid(&mesh.nodes);
    for node in &mut mesh.nodes {
        *node = (stretch * (Vector3::from(*node) - centre)).into();
    }
}

/// Padded with the identity past the dimension.
fn covariance(nodes: &[Point], dimension: usize) -> Matrix3<f64> {
    let centre = centroid(nodes);
    let mut covariance = Matrix3::zeros();
    for node in nodes {
        let offset = Vector3::from(*node) - centre;
        covariance += offset * offset.transpose() / nodes.len() as f64;
    }
    for axis in dimension..3 {
        covariance[(axis, axis)] = 1.0;
    }
    covariance
}
