//! The names of the checks.

use crate::base::choices::named_variants;

/// A check. It parses from, and displays as, its id, such as `linear-completeness`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CheckId {
    /// Each function is 1 on its own unknown and 0 on the others.
    Kronecker,
    /// No function is a combination of the others.
    Independence,
    /// The functions of the unknowns sum to 1. Those of derivatives do not count.
    PartitionOfUnity,
    /// All linear fields are in the span.
    LinearCompleteness,
    /// The basis does not depend on how the vertices are numbered.
    Symmetry,
    /// Every load is above zero.
    PositiveLoads,
    /// In a mesh of this element, no function jumps.
    Conformity,
    /// Every jump has integral zero; for a plate, every jump of the gradient.
    IronsRazzaque,
    /// Every jump has two distinct zeros on the closed edge.
    Patterson,
    /// Tests A, B and C on a distorted patch, for Poisson's equation.
    PatchPoisson,
    /// The same in elasticity.
    PatchElasticity,
    /// Each gradient that the file writes out is that of its function.
    Gradients,
    /// The Jacobian of an isoparametric map is positive all over an undistorted cell.
    ValidMap,
    /// Test A is proved for every mesh, under all numberings.
    EveryMesh,
    /// The proved order on affine cells is the degree.
    FullOrder,
    /// In a mesh of this plate element, no function jumps, and no slope.
    C1Conformity,
    /// Tests A, B and C for constant curvature, on several patches.
    PatchPlate,
}

named_variants!(CheckId, "check", {
    Kronecker => "kronecker", Independence => "independence", PartitionOfUnity => "partition-of-unity",
    LinearCompleteness => "linear-completeness", Symmetry => "symmetry", PositiveLoads => "positive-loads",
    Conformity => "conformity", IronsRazzaque => "irons-razzaque", Patterson => "patterson",
    PatchPoisson => "patch-poisson", PatchElasticity => "patch-elasticity", Gradients => "gradients",
    ValidMap => "valid-map", EveryMesh => "every-mesh", FullOrder => "full-order",
    C1Conformity => "c1-conformity", PatchPlate => "patch-plate",
});
