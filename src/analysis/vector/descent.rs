//! How near a block is to singular on a cell, and the way downhill from there.

use super::block::{Block, Edges};
use crate::base::thresholds::vector_checks::WORST_SHAPE;
use nalgebra::DMatrix;

/// A block on one cell.
#[derive(Clone)]
pub(super) struct Trial {
    pub edges: Edges,
    /// `1 / |A^-1|` in Frobenius's norm: a smooth stand-in for the smallest singular value, and equal to it near a simple zero.
    pub margin: f64,
    /// Of the determinant.
    pub is_negative: bool,
    /// 1 for equal edges at right angles, 0 for a flat cell, and negative for a mirror image.
    pub shape: f64,
}

impl Trial {
    pub fn new(block: &Block, edges: Edges, dimension: usize) -> Self {
        let factors = block.on(&edges).lu();
        let margin = factors.try_inverse().map(|inverse| inverse.norm().recip()).filter(|margin| margin.is_finite());
        Self {
            edges,
            margin: margin.unwrap_or(0.0),
            is_negative: factors.determinant().is_sign_negative(),
            shape: shape_of(&edges, dimension),
        }
    }

    pub fn is_well_shaped(&self) -> bool {
        self.shape >= WORST_SHAPE
    }

    /// Any block loses its margin as the cell flattens. This allows for that, so that a descent seeks other zeros.
    pub fn height(&self) -> f64 {
        self.margin / self.shape.powi(2)
    }

    /// The gradient of the logarithm of the height. With `B = A^-1`, `d log(margin) = (B^T B B^T) : dA / |B|^2`.
    pub fn slope(&self, block: &Block, dimension: usize) -> Option<Edges> {
        let step = 1e-7 * size_of(&self.edges, dimension);
        let here = block.on(&self.edges);
        let inverse = here.clone().lu().try_inverse()?;
        let weights: DMatrix<f64> = inverse.tr_mul(&inverse) * inverse.transpose() / inverse.norm_squared();
        let mut slope = Edges::zeros();
        for entry in (0..dimension).flat_map(|row| (0..dimension).map(move |column| (row, column))) {
            let mut moved = self.edges;
            moved[entry] += step;
            let of_the_margin = weights.dot(&(block.on(&moved) - &here));
            let of_the_shape = (shape_of(&moved, dimension) / self.shape).ln();
            slope[entry] = (of_the_margin - 2.0 * of_the_shape) / step;
        }
        slope.norm().is_normal().then_some(slope)
    }

    /// Newton's steps towards a height of zero, among well-shaped cells, until the margin is below `goal` or stops falling.
    pub fn descend(mut self, block: &Block, dimension: usize, goal: f64) -> Self {
        const MOST_STEPS: usize = 100;
        const MOST_HALVINGS: i32 = 6;
        /// As a share of the cell's size.
        const LONGEST_STEP: f64 = 0.5;
        const LEAST_GAIN: f64 = 0.97;
        for _ in 0..MOST_STEPS {
            if self.margin < goal {
                break;
            }
            let Some(slope) = self.slope(block, dimension) else { break };
            let length = slope.norm().recip().min(LONGEST_STEP * size_of(&self.edges, dimension));
            let step = slope.normalize() * length;
            let mut tries = (0..MOST_HALVINGS).map(|k| Self::new(block, self.edges - step * 0.5f64.powi(k), dimension));
            match tries.find(|next| next.is_well_shaped() && next.height() < LEAST_GAIN * self.height()) {
                Some(next) => self = next,
                None => break,
            }
        }
        self
    }
}

/// The root of the mean square of the edges.
pub(super) fn size_of(edges: &Edges, dimension: usize) -> f64 {
    edges.view((0, 0), (dimension, dimension)).norm() / (dimension as f64).sqrt()
}

fn shape_of(edges: &Edges, dimension: usize) -> f64 {
    edges.determinant() / size_of(edges, dimension).powi(dimension as i32)
}
