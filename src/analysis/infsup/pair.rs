//! The two elements, and whether they can be paired.

use crate::base::error::{Error, Result, refuse};
use crate::cell::Cell;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::sides::Sides;
use crate::fem::mixed::{FieldSpace, ScalarSpace};
use crate::fem::vector::VectorSpace;
use crate::mesh::Mesh;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct Pair {
    /// A scalar element stands in each component.
    pub velocity: AnyElement,
    pub pressure: Element,
}

/// Refuses a vector element as the pressure.
pub(crate) fn as_a_pressure(element: AnyElement) -> Result<Element> {
    match element {
        AnyElement::Scalar(element) => Ok(element),
        AnyElement::Vector(element) => {
            let error = Error::new(format!("{} is a vector element, and a pressure is a scalar", element.label()));
            Err(error.hint("the velocity comes first, and the pressure second"))
        }
    }
}

impl Pair {
    pub(super) fn new(velocity: AnyElement, pressure: &Element) -> Result<Self> {
        let cell = velocity.cell();
        if cell != pressure.cell() {
            refuse!(
                "{} and {} cannot be paired: the velocity is for {}, and the pressure for {}",
                velocity.label(),
                pressure.label(),
                cell.with_article(),
                pressure.cell().with_article()
            );
        }
        if cell.dimension() == 1 {
            let message = format!("{} is for an interval, where no flow is free of divergence", velocity.label());
            return Err(Error::new(message).hint("the inf-sup test is for the plane and for space"));
        }
        let pair = Self { velocity, pressure: pressure.clone() };
        if let Some(transition) = pair.scalar_elements().iter().find(|element| is_a_transition(element)) {
            refuse!("{} cannot be paired: its sides are unlike, so it does not fill every grid", transition.label());
        }
        Ok(pair)
    }

    pub(super) fn cell(&self) -> Cell {
        self.pressure.cell()
    }

    /// The pressure, and the velocity if it is not a vector element.
    pub(super) fn scalar_elements(&self) -> Vec<Element> {
        match &self.velocity {
            AnyElement::Scalar(velocity) => vec![velocity.clone(), self.pressure.clone()],
            AnyElement::Vector(_) => vec![self.pressure.clone()],
        }
    }

    /// On one cell, of both fields.
    pub(super) fn function_count(&self) -> usize {
        let of_the_velocity = match &self.velocity {
            AnyElement::Scalar(element) => element.exact_basis().function_count() * self.cell().dimension(),
            AnyElement::Vector(element) => element.unknown_count(),
        };
        of_the_velocity + self.pressure.exact_basis().function_count()
    }

    pub(super) fn velocity_space_on(&self, mesh: Arc<Mesh>) -> Result<Box<dyn FieldSpace>> {
        Ok(match &self.velocity {
            AnyElement::Scalar(element) => Box::new(ScalarSpace::new(mesh, element, self.cell().dimension(), None)?),
            AnyElement::Vector(element) => Box::new(VectorSpace::new(mesh, element)?),
        })
    }
}

fn is_a_transition(element: &Element) -> bool {
    !element.is_discontinuous() && Sides::of(std::slice::from_ref(element)).keeps_some_apart()
}
