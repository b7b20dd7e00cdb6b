//! What one check of a vector element has found, as data. Its words are made in `render/text/vector/finding.rs`.

use super::cells::{NoBasis, VectorScope};
use super::degree::Reach;
use super::duality::NotDual;
use super::jump::PartJumps;
use super::symmetry::Asymmetry;
use crate::base::error::Error;
use crate::element::vector::AffineCell;

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    HasABasis(VectorScope),
    NotDual(NotDual),
    NoBasis(Box<NoBasis>),
    /// The determinant of the unknowns is positive on the first cell, and negative on the second.
    NoBasisBetween(Box<[AffineCell; 2]>),
    /// It holds if the reach is at least the `needed` degree.
    Degree {
        reach: Reach,
        needed: u32,
    },
    /// The same on bilinear or trilinear cells.
    DistortedDegree {
        reach: Reach,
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
            Self::HasABasis(_) | Self::Symmetric(_) => Some(true),
            Self::NotDual(_) | Self::NoBasis(_) | Self::NoBasisBetween(_) | Self::Asymmetric(_) => Some(false),
            Self::Degree { reach, needed } | Self::DistortedDegree { reach, needed } => {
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
