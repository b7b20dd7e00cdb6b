//! The derivatives that a condition on one side determines at one of its nodes.

use super::subspace::{Tensor, curvature, slope};
use crate::base::thresholds::{GREATEST_KINK_OF_ROUNDING, KINK_OF_ANY_STRAIGHT_SIDE, KINK_OF_ROUNDED_NODES};
use crate::mesh::Mesh;
use crate::mesh::topology::Side;
use nalgebra::Vector3;

/// How much of a field a condition prescribes on its sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::fem::problem) enum Hold {
    Value,
    ValueAndSlopes,
    /// More than any support does.
    EveryUnknown,
}

/// A side, as it lies at one of its nodes.
pub(super) struct Tangents {
    /// Orthonormal. A lone vertex has none.
    along: Vec<Vector3<f64>>,
    /// Those of the space that the mesh fills.
    axes: Vec<Vector3<f64>>,
    /// The angle by which the rounding of the mesh's nodes may have turned it.
    pub slack: f64,
}

impl Tangents {
    /// `weights` are those of the cell's vertices at the node.
    pub fn of(mesh: &Mesh, mesh_size: f64, side: Side, weights: &[f64]) -> Self {
        let cell = mesh.reference_cell(side.cell as usize);
        let axes: Vec<Vector3<f64>> = (0..cell.dimension()).map(|axis| Vector3::ith(axis, 1.0)).collect();
        let corners: Vec<Vector3<f64>> = mesh.corners(side).map(|vertex| mesh.nodes[vertex as usize].into()).collect();
        let mut along = match corners[..] {
            _ if side.entity == cell.interior() => return Self { along: axes.clone(), axes, slack: slack_of(0.0) },
            [a, b] => vec![b - a],
            [a, b, c] => vec![b - a, c - a],
            [a, b, c, d] => {
                // The face is the bilinear image of a square, in which the node lies at (s, t).
                let weight = |corner: usize| weights[cell.corners(side.entity)[corner]];
                let s = weight(1) + weight(2);
                let t = weight(2) + weight(3);
                vec![(b - a).lerp(&(c - d), t), (d - a).lerp(&(c - b), s)]
            }
            _ => Vec::new(),
        };
        if let [first, second] = &mut along[..] {
            *second -= *first * (first.dot(second) / first.norm_squared());
        }
        let width = along.iter().map(Vector3::norm).fold(f64::INFINITY, f64::min);
        Self { along: along.iter().map(Vector3::normalize).collect(), axes, slack: slack_of(mesh_size / width) }
    }

    /// Unit tensors that span the derivatives of this order, 1 or 2, that are determined.
    ///
    /// What is held may be differentiated along the side, and not across it.
    pub fn determined(&self, hold: Hold, order: u32) -> Vec<Tensor> {
        let (first_directions, second_directions) = match hold {
            Hold::Value => (&self.along, &self.along),
            Hold::ValueAndSlopes => (&self.axes, &self.along),
            Hold::EveryUnknown => (&self.axes, &self.axes),
        };
        if order == 1 {
            return first_directions.iter().map(slope).collect();
        }
        let mut curvatures = Vec::new();
        for first in first_directions {
            curvatures.extend(second_directions.iter().map(|second| curvature(first, second).normalize()));
        }
        curvatures
    }
}

/// For a side that goes so many times into the size of the mesh.
pub(in crate::fem) fn slack_of(smallness: f64) -> f64 {
    (KINK_OF_ROUNDED_NODES * smallness).clamp(KINK_OF_ANY_STRAIGHT_SIDE, GREATEST_KINK_OF_ROUNDING)
}
