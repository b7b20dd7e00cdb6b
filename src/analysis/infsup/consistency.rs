//! Whether the two elements could converge at all. `beta` does not show it.

use super::pair::{Pair, Velocity};
use crate::analysis::check::{Verdict, check};
use crate::element::{Element, Purpose};

#[derive(Clone, Debug)]
pub(crate) enum Consistency {
    Holds,
    Fails(Defect),
    /// The velocity's own verdict is undecided.
    Open(Box<Verdict>),
}

#[derive(Clone, Debug)]
pub(crate) enum Defect {
    /// The velocity fails this, its own verdict.
    OfTheVelocity(Box<Verdict>),
    /// Nothing joins the cells' velocities, so `(grad u, grad v)` is not the form of Stokes's equations.
    DiscontinuousVelocity,
    NoConstantPressure,
}

impl Consistency {
    pub(super) fn of(pair: &Pair) -> Self {
        let of_the_velocity = match &pair.velocity {
            Velocity::Scalar(element) => Self::of_a_scalar_velocity(element),
        };
        match of_the_velocity {
            Self::Holds | Self::Open(_) if pair.pressure.degree().is_none() => Self::Fails(Defect::NoConstantPressure),
            found => found,
        }
    }

    fn of_a_scalar_velocity(element: &Element) -> Self {
        if element.is_discontinuous() {
            return Self::Fails(Defect::DiscontinuousVelocity);
        }
        // The equation is of second order. Morley's triangle is sound for plates but not for it, and Hermite's the reverse.
        let verdict = match element.is_a_plate() {
            true => check(&element.redefined(|definition| definition.purpose = Purpose::Poisson)),
            false => check(element),
        };
        if verdict.pass {
            Self::Holds
        } else if verdict.failures().next().is_some() {
            Self::Fails(Defect::OfTheVelocity(Box::new(verdict)))
        } else {
            Self::Open(Box::new(verdict))
        }
    }
}
