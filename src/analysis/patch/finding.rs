//! What one test finds, as data. Its words are in `render::text::patch_witness`.

use super::edge_loads::EdgeSlope;
use super::exact::{ExactFault, FaultKind};
use super::fields::MonomialField;
use super::picture::Picture;
use super::plate_errors::{PlateSolutions, WrongUnknown};
use crate::analysis::proof::{Counterexample, Defect};
use crate::base::error::Error;
use crate::fem::mechanism::{Dependence, Mechanism};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PatchTest {
    /// With every unknown prescribed, the interior is in equilibrium.
    A,
    /// With the boundary prescribed, the solution is the field.
    B,
    /// With the fewest supports and the field's tractions, the solution is the field.
    C,
}

impl PatchTest {
    pub(super) const ALL: [Self; 3] = [Self::A, Self::B, Self::C];

    pub fn letter(self) -> char {
        match self {
            Self::A => 'A',
            Self::B => 'B',
            Self::C => 'C',
        }
    }
}

/// One test of one equation, over all polynomial fields of the order.
#[derive(Clone, Debug)]
pub(super) struct TestFinding {
    pub test: PatchTest,
    /// The largest relative error of any field; `None` if nothing was solved.
    pub error: Option<f64>,
    pub witness: PatchWitness,
    pub picture: Picture,
    /// What tests B and C have found for a plate.
    pub plate: Option<PlateSolutions>,
}

impl TestFinding {
    pub fn unsolved(test: PatchTest, witness: PatchWitness, picture: Picture) -> Self {
        Self { test, error: None, witness, picture, plate: None }
    }
}

/// Why a test passes, fails, or does neither.
#[derive(Clone, Debug)]
pub(crate) enum PatchWitness {
    /// A pass. It holds only to so many digits if an element has rounded decimals.
    Exact {
        digits: Option<u8>,
        /// In test C of a plate.
        edge_slope: Option<EdgeSlope>,
    },
    /// A failure of test A.
    Residual {
        field: MonomialField,
        residual: f64,
    },
    /// A failure of test B or C.
    WrongSolution {
        field: MonomialField,
        error: f64,
        /// For a plate, unless all unknowns are right and the error lies between them.
        unknown: Option<WrongUnknown>,
    },
    /// A failure of any test: a motion that takes no energy.
    Mechanism(Mechanism),
    /// A failure of any test: the system is singular, though nothing can move.
    Dependence(Dependence),
    /// A failure that only exact arithmetic shows.
    ExactDefect(Arc<Counterexample>),
    /// The same for an element that is built on each cell.
    ExactFault(Arc<ExactFault>),
    Undecided(Undecided),
}

/// How a test has come out, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Pass,
    Undecided,
    Failure,
}

impl PatchWitness {
    pub(crate) fn standing(&self) -> Standing {
        match self {
            Self::Exact { .. } => Standing::Pass,
            Self::Residual { .. } | Self::WrongSolution { .. } | Self::ExactDefect(_) => Standing::Failure,
            Self::Mechanism(_) | Self::Dependence(_) | Self::ExactFault(_) => Standing::Failure,
            Self::Undecided(_) => Standing::Undecided,
        }
    }

    pub(crate) fn needs_moments_at_the_ends(&self) -> bool {
        matches!(self, Self::Exact { edge_slope: Some(EdgeSlope::BetweenTheEnds | EdgeSlope::AcrossTheCell), .. })
    }

    pub(super) fn is_a_residual(&self) -> bool {
        match self {
            Self::Residual { .. } => true,
            Self::ExactDefect(found) => matches!(found.defect, Defect::Residual { .. }),
            Self::ExactFault(found) => matches!(found.kind, FaultKind::Imbalance { .. }),
            _ => false,
        }
    }
}

/// Why a test is not settled.
#[derive(Clone, Debug)]
pub(crate) enum Undecided {
    /// Round-off could explain the error, or the failure to solve.
    IllConditioned { test: PatchTest },
    /// The element's rounded decimals could explain the error.
    TooFewDigits { test: PatchTest, error: f64 },
    /// A high degree or a fine mesh has come within round-off of a field that the named element does not hold.
    DegreeBelowOrder { element: String },
    /// An error has ended the experiments, after another test had failed.
    Stopped(Error),
}
