//! What is known of mechanisms, as data.

use super::exact_mesh::ExactMesh;
use crate::element::Function;
use serde::Serialize;

/// Whether no mesh has a mechanism: `Some(true)` by a proof, `Some(false)` by an example, and else `None`.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Stability {
    /// For Poisson's equation.
    pub poisson: Option<bool>,
    /// In linear elasticity.
    pub elasticity: Option<bool>,
}

#[derive(Clone, Debug)]
pub(crate) enum StabilityFinding {
    Proved(Tie),
    Mechanism(Box<ExactMechanism>),
    /// No theorem applies, and no mechanism was found.
    Open {
        was_searched: bool,
    },
}

/// Why two neighbours that move rigidly move as one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tie {
    /// There is no jump between them.
    Conformity,
    /// The jump between them has vanishing moments, and that between two rigid motions has not.
    VanishingMoments,
    /// They share unknowns enough to fix a rigid motion.
    SharedUnknowns,
}

impl StabilityFinding {
    pub fn is_stable(&self) -> Option<bool> {
        match self {
            Self::Proved(_) => Some(true),
            Self::Mechanism(_) => Some(false),
            Self::Open { .. } => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ExactMechanism {
    pub which: SearchedMesh,
    pub mesh: ExactMesh,
    /// How many independent motions take no energy, and how many of those are rigid.
    pub motions: usize,
    pub rigid_motions: usize,
    /// One that is not rigid: each component on each cell.
    pub motion: Motion,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SearchedMesh {
    /// With so many boxes to a side.
    Grid(usize),
    DistortedPatch,
}

/// For each cell, each component as a function on the reference cell.
pub(crate) type Motion = Vec<Vec<Function>>;
