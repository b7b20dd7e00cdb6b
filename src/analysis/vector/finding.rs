//! What one check of a vector element has found, as data. Its words are made in `render/text/vector/finding.rs`.

use super::cells::VectorScope;
use super::degree::Reach;
use super::duality::{Existence, NotDual};
use super::jump::PartJumps;
use super::symmetry::Asymmetry;
use crate::base::error::Error;

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    Basis(Existence),
    NotDual(NotDual),
    /// It holds if the reach is at least the `needed` degree.
    Degree {
        reach: Reach,
        needed: u32,
    },
    /// The same on bilinear or trilinear cells.
    DistortedDegree {
        reach: Reach,
        on_affine_cells: Option<u32>,
        needed: u32,
    },
    Symmetric(VectorScope),
    Asymmetric(Asymmetry),
    /// It holds if this part has no jump.
    Continuity(PartJumps),
    /// It holds if its jumps have mean zero.
    MeanOfTheJumps(PartJumps),
    DoesNotApply,
    /// Nothing is known of a space that depends on the cell, where the cell is not affine.
    NoExactSpace,
    /// A sample cell has no basis, so the other checks cannot be made there.
    NeedsABasis,
    NotComputed(Error),
}

impl Finding {
    /// `None` where the check does not apply, or is undecided.
    pub fn pass(&self) -> Option<bool> {
        match self {
            Self::Basis(Existence::Holds(_)) | Self::Symmetric(_) => Some(true),
            Self::Basis(Existence::Singular(found)) => found.is_confirmed().then_some(false),
            Self::Basis(Existence::OnSomeNumberings) => None,
            Self::NotDual(_) | Self::Asymmetric(_) => Some(false),
            Self::Degree { reach, needed } | Self::DistortedDegree { reach, needed, .. } => {
                Some(reach.degree >= Some(*needed))
            }
            Self::Continuity(jumps) => Some(jumps.continuous.is_some()),
            Self::MeanOfTheJumps(jumps) => Some(jumps.zero_mean.is_some()),
            Self::DoesNotApply | Self::NoExactSpace | Self::NeedsABasis | Self::NotComputed(_) => None,
        }
    }

    pub fn is_undecided(&self) -> bool {
        self.pass().is_none() && !matches!(self, Self::DoesNotApply)
    }
}
