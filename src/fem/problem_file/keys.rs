//! The keys of a problem file.

use crate::fem::settings::Physics;

pub(super) const TOP_KEYS: &[&str] = &[
    "format", "title", "element", "mesh", "physics", "geometry", "rule", "material", "source", "exact", "probes",
    "boundary",
];

const POISSON_CONDITIONS: &[&str] = &["dirichlet", "neumann", "robin"];
const ELASTIC_CONDITIONS: &[&str] = &["displacement", "traction"];

/// The keys that state the condition of a `[[boundary]]`, whatever the physics.
pub(super) fn condition_keys() -> impl Iterator<Item = &'static str> {
    POISSON_CONDITIONS.iter().chain(ELASTIC_CONDITIONS).copied()
}

pub(super) fn condition_keys_of(physics: Physics) -> &'static [&'static str] {
    if physics == Physics::Poisson { POISSON_CONDITIONS } else { ELASTIC_CONDITIONS }
}
