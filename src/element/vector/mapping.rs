//! How a field on the reference cell becomes one on a cell in space.

use crate::base::choices::named_variants;

/// The map from a field `V` on the reference cell to the field `v` on a cell whose Jacobian is `J`.
/// It parses from, and displays as, its lower-case name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mapping {
    /// `v = V`, which keeps each component.
    #[default]
    Identity,
    /// Piola's `v = J V / det J`, which keeps the flux through a facet. It is that of H(div).
    Contravariant,
    /// Piola's `v = J^-T V`, which keeps the circulation along an edge. It is that of H(curl).
    Covariant,
}

named_variants!(Mapping, "mapping", {
    Identity => "identity", Contravariant => "contravariant", Covariant => "covariant",
});
