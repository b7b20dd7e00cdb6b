//! An equation, with elements that suit it.

use super::natural_pair::span_of_the_divergences;
use crate::base::choices::named_variants;
use crate::base::error::{Error, Result, refuse};
use crate::element::Element;
use crate::element::vector::{Mapping, VectorElement};

/// An equation for a vector element. It parses from, and displays as, its name on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldPhysics {
    /// `sigma + grad u = 0` and `div sigma = f`. The vector element is that of the flux `sigma`.
    MixedPoisson,
    /// `curl curl u + u = f`.
    Maxwell,
}

named_variants!(FieldPhysics, "physics", { MixedPoisson => "mixed-poisson", Maxwell => "maxwell" });

#[derive(Clone, Debug)]
pub(crate) struct FieldMethod {
    pub element: VectorElement,
    /// The scalar of mixed Poisson; `None` for Maxwell.
    pub pair: Option<Element>,
    /// Whether none was given, so that it is the span of the divergences.
    pub has_the_natural_pair: bool,
}

impl FieldMethod {
    pub(crate) fn new(element: &VectorElement, physics: Option<FieldPhysics>, pair: Option<&Element>) -> Result<Self> {
        let physics = physics.map_or_else(|| default_physics(element, pair), Ok)?;
        admit_for(physics, element)?;
        let scalar = match (physics, pair) {
            (FieldPhysics::Maxwell, None) => None,
            (FieldPhysics::Maxwell, Some(_)) => refuse!("maxwell has one field, and takes no --pair"),
            (FieldPhysics::MixedPoisson, None) => Some(span_of_the_divergences(element)?),
            (FieldPhysics::MixedPoisson, Some(scalar)) => Some(scalar.clone()),
        };
        if let Some(scalar) = pair.filter(|scalar| scalar.cell() != element.cell()) {
            let [first, second] = [element.cell(), scalar.cell()].map(|cell| cell.with_article());
            refuse!(
                "a pair needs one cell, but {} is for {first} and {} for {second}",
                element.label(),
                scalar.label()
            );
        }
        Ok(Self { element: element.clone(), has_the_natural_pair: scalar.is_some() && pair.is_none(), pair: scalar })
    }

    pub fn physics(&self) -> FieldPhysics {
        if self.pair.is_some() { FieldPhysics::MixedPoisson } else { FieldPhysics::Maxwell }
    }

    /// On one cell, of both fields.
    pub(super) fn function_count(&self) -> usize {
        self.element.unknown_count() + self.pair.as_ref().map_or(0, Element::unknown_count)
    }
}

fn default_physics(element: &VectorElement, pair: Option<&Element>) -> Result<FieldPhysics> {
    match element.mapping() {
        Mapping::Covariant if pair.is_some() => {
            let error =
                Error::new(format!("--pair goes with a flux, and {} has the covariant mapping", element.label()));
            Err(error.hint("leave --pair out: such an element is for maxwell, which has one field"))
        }
        _ if pair.is_some() => Ok(FieldPhysics::MixedPoisson),
        Mapping::Contravariant => Ok(FieldPhysics::MixedPoisson),
        Mapping::Covariant => Ok(FieldPhysics::Maxwell),
        Mapping::Identity => {
            let error = Error::new(format!("{} has the identity mapping, which suggests no equation", element.label()));
            Err(error.hint("give --physics maxwell, or --physics mixed-poisson with --pair; `infsup` tests a velocity"))
        }
    }
}

pub(super) fn admit_for(physics: FieldPhysics, element: &VectorElement) -> Result<()> {
    let label = element.label();
    if element.definition().is_discontinuous {
        refuse!("{physics} needs unknowns that neighbours share, and {label} is discontinuous");
    }
    let (part, example) = match (physics, element.mapping()) {
        (FieldPhysics::MixedPoisson, Mapping::Covariant) => ("normal", "raviart-thomas"),
        (FieldPhysics::Maxwell, Mapping::Contravariant) => ("tangential", "nedelec"),
        _ => return Ok(()),
    };
    let mapping = element.mapping();
    let message =
        format!("{physics} joins cells by the {part} part, which the {mapping} mapping of {label} does not keep");
    Err(Error::new(message).hint(format!("it suits an element such as {example}-{}-0", element.cell())))
}
