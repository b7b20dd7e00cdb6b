//! The names of a vector element's checks.

use crate::base::choices::named_variants;

/// A check of a vector element. It parses from, and displays as, its id, such as `linear-completeness`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VectorCheckId {
    /// Written functions are dual to the unknowns, and each cell has a dual basis however its edges are directed.
    Kronecker,
    /// All constant fields are in the span.
    Constants,
    /// All linear fields are in the span.
    LinearCompleteness,
    /// The divergences hold the constants. Under the covariant mapping it is the curls.
    Derivative,
    /// The space and the shared unknowns do not depend on how the vertices are numbered.
    Symmetry,
    /// The part that the mapping keeps has no jump: the whole field, the normal part, or the tangential part.
    Conformity,
    /// Every jump of the whole field has mean zero.
    IronsRazzaque,
    /// On bilinear or trilinear cells the span still holds the constants, and the linear fields if the verdict asks for them.
    DistortedFields,
    /// On such cells the fields keep the degree that they have on affine ones.
    DistortedDegree,
    /// On such cells the divergences, or the curls, keep their degree, or at least have that of the fields on affine cells.
    /// It is for Piola's mappings.
    DistortedDerivative,
}

named_variants!(VectorCheckId, "check of a vector element", {
    Kronecker => "kronecker", Constants => "constants", LinearCompleteness => "linear-completeness",
    Derivative => "derivative", Symmetry => "symmetry", Conformity => "conformity", IronsRazzaque => "irons-razzaque",
    DistortedFields => "distorted-fields", DistortedDegree => "distorted-degree",
    DistortedDerivative => "distorted-derivative",
});
