//! The derivatives that lead from one element to the next. A scalar is a field of one component.

use crate::base::choices::named_variants;
use crate::element::any::AnyElement;
use crate::element::vector::{AffineCell, Mapping, VectorField};

/// A derivative between two spaces. It parses from, and displays as, its lower-case name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DifferentialOperator {
    /// Of a scalar.
    Gradient,
    /// `(du/dy, -du/dx)`, of a scalar in the plane.
    RotatedGradient,
    /// Of a vector field. In the plane it is the scalar `dv_y/dx - dv_x/dy`.
    Curl,
    /// Of a vector field.
    Divergence,
}

named_variants!(DifferentialOperator, "operator", {
    Gradient => "gradient" | "grad", RotatedGradient => "rotated-gradient", Curl => "curl", Divergence => "divergence" | "div",
});

impl DifferentialOperator {
    /// The one that their kinds and mappings suggest. Under the identity mapping it is the one that makes a complex with
    /// the operator before, or else that of a stream function and its flow.
    pub(super) fn between(from: &AnyElement, to: &AnyElement, before: Option<Self>) -> Option<Self> {
        let dimension = from.cell().dimension();
        let mut fitting = Self::ALL.iter().copied().filter(|operator| operator.leads(from, to));
        let is_suggested = |operator: &Self| match (mapping_of(from), mapping_of(to)) {
            (None, Some(Mapping::Covariant)) => *operator == Self::Gradient,
            (None, _) => *operator == Self::RotatedGradient,
            (Some(Mapping::Covariant), _) => *operator == Self::Curl,
            (Some(Mapping::Identity), _) if before.is_some() => {
                Some(*operator) == before.and_then(|one| one.next(dimension))
            }
            (Some(_), _) => *operator == Self::Divergence,
        };
        fitting.clone().find(is_suggested).or_else(|| fitting.next())
    }

    /// Whether it takes the one kind of field to the other.
    pub(super) fn leads(self, from: &AnyElement, to: &AnyElement) -> bool {
        let is_plane = from.cell().dimension() == 2;
        let are_vectors = [from, to].map(|element| mapping_of(element).is_some());
        match self {
            Self::Gradient => are_vectors == [false, true],
            Self::RotatedGradient => are_vectors == [false, true] && is_plane,
            Self::Curl => are_vectors == [true, !is_plane],
            Self::Divergence => are_vectors == [true, false],
        }
    }

    /// The one after it in de Rham's complex.
    pub(super) fn next(self, dimension: usize) -> Option<Self> {
        match self {
            Self::Gradient => Some(Self::Curl),
            Self::RotatedGradient => Some(Self::Divergence),
            Self::Curl if dimension == 3 => Some(Self::Divergence),
            Self::Curl | Self::Divergence => None,
        }
    }

    /// The mappings with which it commutes: of what it takes, and of what it gives. A scalar has none.
    pub(super) fn natural_mappings(self, dimension: usize) -> [Option<Mapping>; 2] {
        match self {
            Self::Gradient => [None, Some(Mapping::Covariant)],
            Self::RotatedGradient => [None, Some(Mapping::Contravariant)],
            Self::Curl => [Some(Mapping::Covariant), (dimension == 3).then_some(Mapping::Contravariant)],
            Self::Divergence => [Some(Mapping::Contravariant), None],
        }
    }

    pub(super) fn of_each(self, fields: &[VectorField], cell: &AffineCell) -> Vec<VectorField> {
        fields.iter().map(|field| self.of(field, cell)).collect()
    }

    pub(crate) fn of(self, field: &VectorField, cell: &AffineCell) -> VectorField {
        let scalar = &field.components[0];
        match self {
            Self::Gradient => cell.gradient(scalar),
            Self::RotatedGradient => {
                [cell.derivative(scalar, 1), cell.derivative(scalar, 0).map(|slope| -slope)].into_iter().collect()
            }
            Self::Curl => cell.curl(field),
            Self::Divergence => VectorField::along(0, 1, cell.divergence(field)),
        }
    }
}

/// `None` for a scalar.
pub(super) fn mapping_of(element: &AnyElement) -> Option<Mapping> {
    match element {
        AnyElement::Scalar(_) => None,
        AnyElement::Vector(element) => Some(element.mapping()),
    }
}
