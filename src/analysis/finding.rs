//! What one check has found, as data. Its words are made in `render/text/finding.rs`.

use super::basis::BasisFault;
use super::check_id::CheckId;
use super::gradients::Derivative;
use super::jump::JumpFault;
use super::patch::{PatchFailure, PatchMesh, Undecided};
use super::proof::{ExactMechanism, OrderBounds, Proof};
use super::sampled::{FaultOnACell, PatchGist};
use super::valid_map::Fold;
use crate::base::error::Error;
use crate::element::Element;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    Holds(Ground),
    Fails(Witness),
    DoesNotApply,
    Undecided(Obstacle),
}

/// What a pass rests on.
#[derive(Clone, Debug)]
pub(crate) enum Ground {
    /// An exact computation on the reference cell.
    Exact,
    /// The same, for a test of the jumps. It holds the fewest vanishing moments of any jump; `None` if there is no jump.
    Jumps(Option<u32>),
    /// An experiment in floating point. Where stability is not proved, a search has found no mechanism either.
    Experiment { is_proved_stable: bool },
    /// The proof for all meshes, in place of an experiment.
    Proof,
    /// These bounds on the order on affine cells.
    Order(OrderBounds),
    /// An exact computation on so many cells, for a basis that is built on each.
    Cells(usize),
    /// The same on so many pairs of cells.
    Pairs(usize),
    /// Experiments on these patches.
    Patches(Vec<PatchMesh>),
}

/// What shows that a check fails.
#[derive(Clone, Debug)]
pub(crate) enum Witness {
    Basis(BasisFault),
    Jump(JumpFault),
    WrongDerivatives(Vec<Derivative>),
    Fold(Fold),
    Patch(PatchFailure),
    /// On another mesh than the patch.
    Mechanism(Box<ExactMechanism>),
    /// The element has no unknown that a neighbour could share.
    CannotBeJoined(Error),
    /// It holds the counterexample, or the fold.
    NotOnEveryMesh(Arc<Proof>),
    /// The order on affine cells is below the degree.
    LowOrder(Arc<Proof>),
    OnACell(Box<FaultOnACell>),
    Patches(PatchesFailed),
}

/// The patch tests fail on some of several patches.
#[derive(Clone, Debug)]
pub(crate) struct PatchesFailed {
    pub gists: Vec<(PatchMesh, PatchGist)>,
    pub first_failure: PatchFailure,
    /// Only test C fails, and the function of this interior unknown is not zero on the boundary.
    pub loaded_interior_unknown: Option<usize>,
}

/// Why a check has no answer.
#[derive(Clone, Debug)]
pub(crate) enum Obstacle {
    /// A cell's matrix has this many rows.
    TooLarge(usize),
    Patch(Undecided),
    /// It comes too near zero, or its degree is too high.
    SignOfTheJacobian,
    /// The experiment could not be made, which is no fault of the element.
    NotAssembled(Error),
    /// These bounds on the order leave it open.
    OrderIsOpen(OrderBounds),
    /// A sample cell has no basis, or none that can be held exactly.
    NoBasis(Error),
    /// The theorems are for a basis that merely maps.
    NoTheorem,
}

impl Finding {
    /// The finding of an exact check, which holds unless it has a witness.
    pub(super) fn exact(witness: Option<Witness>) -> Self {
        witness.map_or(Self::Holds(Ground::Exact), Self::Fails)
    }

    /// A discontinuous element fails each check that solves an equation on a mesh of it, since nothing joins the cells.
    pub(super) fn if_not_joined(element: &Element, id: CheckId) -> Option<Self> {
        let needs_a_mesh = [CheckId::PatchPoisson, CheckId::PatchElasticity, CheckId::EveryMesh, CheckId::FullOrder];
        let error = element.admit_as_joined("this check").err().filter(|_| needs_a_mesh.contains(&id))?;
        Some(Self::Fails(Witness::CannotBeJoined(error)))
    }

    /// `None` where the check does not apply, or is undecided.
    pub fn pass(&self) -> Option<bool> {
        match self {
            Self::Holds(_) => Some(true),
            Self::Fails(_) => Some(false),
            Self::DoesNotApply | Self::Undecided(_) => None,
        }
    }
}
