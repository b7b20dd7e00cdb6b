//! The keys of a problem file.

use crate::fem::settings::Physics;

pub(super) const TOP_KEYS: &[&str] = &[
    "format", "title", "element", "mesh", "physics", "geometry", "rule", "material", "source", "exact", "probes",
    "boundary",
];

const POISSON_CONDITIONS: &[&str] = &["dirichlet", "neumann", "robin"];
const ELASTIC_CONDITIONS: &[&str] = &["displacement", "traction"];
/// A plate also takes a prescribed value by either of the other two names.
const PLATE_CONDITIONS: &[&str] = &["support", "dirichlet", "displacement", "line_load", "moment", "force"];

/// The keys that state the condition of a `[[boundary]]`, whatever the physics. Each comes once.
pub(super) fn condition_keys() -> impl Iterator<Item = &'static str> {
    let of_others = || POISSON_CONDITIONS.iter().chain(ELASTIC_CONDITIONS);
    let of_plates_alone = PLATE_CONDITIONS.iter().filter(move |&key| !of_others().any(|other| other == key));
    of_others().chain(of_plates_alone).copied()
}

pub(super) fn condition_keys_of(physics: Physics) -> &'static [&'static str] {
    match physics {
        Physics::Poisson => POISSON_CONDITIONS,
        Physics::Plate => PLATE_CONDITIONS,
        Physics::Elasticity | Physics::PlaneStress | Physics::PlaneStrain | Physics::Solid => ELASTIC_CONDITIONS,
    }
}
