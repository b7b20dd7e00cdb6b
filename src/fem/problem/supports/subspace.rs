//! Subspaces of the derivatives of one order at a point.

use nalgebra::{SVector, Vector3};

/// A gradient, or a matrix of second derivatives column by column, filled up with zeros.
///
/// A derivative along some directions is one too: it takes its scalar product with the field's.
pub(super) type Tensor = SVector<f64, 9>;

/// The derivative along a direction.
pub(super) fn slope(direction: &Vector3<f64>) -> Tensor {
    Tensor::from_fn(|index, _| direction.get(index).copied().unwrap_or(0.0))
}

/// The second derivative along two directions.
pub(super) fn curvature(first: &Vector3<f64>, second: &Vector3<f64>) -> Tensor {
    let symmetric = (first * second.transpose() + second * first.transpose()) / 2.0;
    Tensor::from_column_slice(symmetric.as_slice())
}

#[derive(Default)]
pub(super) struct Subspace {
    /// Orthonormal.
    pub basis: Vec<Tensor>,
}

impl Subspace {
    /// The span, less what is no further than `slack` from the rest. It is the Gram-Schmidt process with pivoting.
    pub fn spanned_by(tensors: &[Tensor], slack: f64) -> Self {
        let mut span = Self::default();
        loop {
            let remainders = tensors.iter().map(|tensor| span.remainder_of(tensor));
            match remainders.max_by(|first, second| first.norm().total_cmp(&second.norm())) {
                Some(largest) if largest.norm() > slack => span.extend_by(&largest),
                _ => return span,
            }
        }
    }

    /// For a tensor that is not in it yet.
    pub fn extend_by(&mut self, tensor: &Tensor) {
        self.basis.push(self.remainder_of(tensor).normalize());
    }

    /// The part of a tensor that is orthogonal to this subspace.
    pub fn remainder_of(&self, tensor: &Tensor) -> Tensor {
        tensor - self.projection_of(tensor)
    }

    fn projection_of(&self, tensor: &Tensor) -> Tensor {
        self.basis.iter().map(|unit| unit * unit.dot(tensor)).sum()
    }

    /// The part that is orthogonal to all that it shares with another, to within the angle `slack`.
    ///
    /// With the projections `P` on this and `R` on the other, that is the range of `P (I - R) P`, whose eigenvalues are
    /// the squared sines of the angles between the two.
    pub fn apart_from(&self, other: &Self, slack: f64) -> Self {
        let range: Vec<Tensor> = self.basis.iter().map(|unit| self.projection_of(&other.remainder_of(unit))).collect();
        Self::spanned_by(&range, slack * slack)
    }
}
