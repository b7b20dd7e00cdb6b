//! For vector elements on a mesh, and for mixed Poisson and Maxwell problems.

/// The members of a vector element are dual to its unknowns on the reference cell. With the cell's size taken out, the
/// coefficients of a basis are therefore near 1. Past this, round-off has taken half of their digits.
pub(crate) const LARGEST_COEFFICIENT_OF_A_FIELD: f64 = 1e8;
