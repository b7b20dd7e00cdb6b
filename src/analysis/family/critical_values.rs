//! Values of the parameter at which the answer of a check may change.

use crate::algebra::univariate::{Root, Univariate};

#[derive(Clone, PartialEq)]
pub(super) struct Critical {
    pub places: Places,
    /// What is known there beforehand. It serves where no check can run, as at a root with no closed form.
    pub at_its_roots: Answer,
}

#[derive(Clone, PartialEq)]
pub(super) enum Places {
    /// Of a polynomial in the parameter.
    RootsOf(Univariate),
    /// One root of a polynomial whose others do not matter.
    At(Root),
    /// They would take too long to find, so the whole condition is undecided.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Answer {
    Holds,
    Fails,
    Undecided,
}

impl Critical {
    pub const UNKNOWN: Self = Self { places: Places::Unknown, at_its_roots: Answer::Undecided };
}

impl Answer {
    /// From a check's `pass`.
    pub fn of(pass: Option<bool>) -> Self {
        match pass {
            Some(true) => Self::Holds,
            Some(false) => Self::Fails,
            None => Self::Undecided,
        }
    }

    pub fn at_roots_of(self, polynomial: Univariate) -> Critical {
        Critical { places: Places::RootsOf(polynomial), at_its_roots: self }
    }

    pub fn at(self, root: Root) -> Critical {
        Critical { places: Places::At(root), at_its_roots: self }
    }
}
