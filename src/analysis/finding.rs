//! What one check has found, as data. Its words are made in `render/text/finding.rs`.

use super::basis::BasisFault;
use super::gradients::Derivative;
use super::jump::JumpFault;
use super::patch::{PatchFailure, Undecided};
use super::valid_map::Fold;
use crate::base::error::Error;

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
    /// An experiment in floating point.
    Experiment,
    /// A theorem, whose hypotheses were checked exactly.
    Theorem,
}

/// What shows that a check fails.
#[derive(Clone, Debug)]
pub(crate) enum Witness {
    Basis(BasisFault),
    Jump(JumpFault),
    WrongDerivatives(Vec<Derivative>),
    Fold(Fold),
    Patch(PatchFailure),
    /// The patch is sound, so what stops its assembly is a fault of the element.
    CannotBeAssembled(Error),
}

/// Why a check has no answer.
#[derive(Clone, Debug)]
pub(crate) enum Obstacle {
    /// A cell's matrix has this many rows.
    TooLarge(usize),
    Patch(Undecided),
    /// It comes too near zero, or its degree is too high.
    SignOfTheJacobian,
}

impl Finding {
    /// The finding of an exact check, which holds unless it has a witness.
    pub(super) fn exact(witness: Option<Witness>) -> Self {
        witness.map_or(Self::Holds(Ground::Exact), Self::Fails)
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
