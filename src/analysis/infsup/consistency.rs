//! Whether the two elements could converge at all. `beta` does not show it.

use super::meshes::InfSupMesh;
use super::pair::Pair;
use crate::analysis::check::{Verdict, check};
use crate::analysis::vector::{SobolevSpace, VectorCheckId, VectorVerdict, check_vector};
use crate::element::any::AnyElement;
use crate::element::vector::{Mapping, VectorElement};
use crate::element::{Element, Purpose};

#[derive(Clone, Debug)]
pub(crate) enum Consistency {
    Holds,
    Fails(Defect),
    Open(Doubt),
}

#[derive(Clone, Debug)]
pub(crate) enum Defect {
    /// It fails this, its own verdict.
    OfAScalarVelocity(Box<Verdict>),
    /// The same, with the verdict resting also on what any velocity needs.
    OfAVectorVelocity(Box<VectorVerdict>),
    /// Nothing joins the cells' velocities, so `(grad u, grad v)` is not the form of Stokes's equations.
    DiscontinuousVelocity,
    NoConstantPressure,
}

#[derive(Clone, Debug)]
pub(crate) enum Doubt {
    /// The ids of the velocity's checks that are undecided.
    OpenChecks(Vec<&'static str>),
    /// The means of a vector element's jumps are known on affine cells alone.
    DistortedBoxes,
}

impl Consistency {
    pub(super) fn of(pair: &Pair, mesh: InfSupMesh) -> Self {
        let of_the_velocity = match &pair.velocity {
            velocity if velocity.is_discontinuous() => Self::Fails(Defect::DiscontinuousVelocity),
            AnyElement::Scalar(element) => Self::of_a_scalar_velocity(element),
            AnyElement::Vector(element) => Self::of_a_vector_velocity(element, mesh.is_affine_for(element.cell())),
        };
        match of_the_velocity {
            Self::Holds | Self::Open(_) if pair.pressure.degree().is_none() => Self::Fails(Defect::NoConstantPressure),
            found => found,
        }
    }

    fn of_a_scalar_velocity(element: &Element) -> Self {
        // The equation is of second order. Morley's triangle is sound for plates but not for it, and Hermite's the reverse.
        let verdict = match element.is_a_plate() {
            true => check(&element.redefined(|definition| definition.purpose = Purpose::Poisson)),
            false => check(element),
        };
        if verdict.pass {
            Self::Holds
        } else if verdict.failures().next().is_some() {
            Self::Fails(Defect::OfAScalarVelocity(Box::new(verdict)))
        } else {
            Self::Open(Doubt::OpenChecks(verdict.open_questions().map(|check| check.id.name()).collect()))
        }
    }

    /// An element for H(div) or H(curl) passes its own verdict without what the patch test needs here.
    fn of_a_vector_velocity(element: &VectorElement, cells_are_affine: bool) -> Self {
        let own = check_vector(element);
        let mut needed: Vec<_> = own.checks.iter().filter(|check| check.required).map(|check| check.id).collect();
        needed.extend([VectorCheckId::LinearCompleteness, VectorCheckId::IronsRazzaque]);
        needed.extend((!cells_are_affine).then_some(VectorCheckId::DistortedFields));
        let verdict = own.require(&needed);

        let is_continuous_on_any_cells =
            element.mapping() == Mapping::Identity && verdict.conforms_to == Some(SobolevSpace::H1);
        if verdict.failures().next().is_some() {
            Self::Fails(Defect::OfAVectorVelocity(Box::new(verdict)))
        } else if !verdict.pass {
            let open = verdict.checks.iter().filter(|check| check.required && check.pass.is_none());
            Self::Open(Doubt::OpenChecks(open.map(|check| check.id.name()).collect()))
        } else if cells_are_affine || is_continuous_on_any_cells {
            Self::Holds
        } else {
            Self::Open(Doubt::DistortedBoxes)
        }
    }
}
