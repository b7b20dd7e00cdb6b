//! `--with` and `--pair`: a second element, on other cells or for a second field.

use super::loading::Loading;
use super::values::admit_none_for;
use crate::base::error::{Error, Result};
use crate::base::output::Outputs;
use crate::cli::outputs::outputs_sparing;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::vector::VectorElement;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct Partners {
    /// Alternate the element with this one
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    /// The scalar element beside a flux, in mixed-poisson [default: the discontinuous one that the divergences span]
    #[arg(long, value_name = "ELEMENT")]
    pair: Option<PathBuf>,
}

/// An element, with the partner that its kind may have.
pub(crate) enum Subjects {
    Scalar { element: Element, neighbour: Option<Element> },
    Vector { element: VectorElement, pair: Option<Element> },
}

impl Partners {
    pub fn load_beside(&self, name: &PathBuf, loading: &Loading) -> Result<Subjects> {
        let mut elements = loading.all_of_any_kind([name].into_iter().chain(&self.with).chain(&self.pair))?;
        let element = elements.remove(0);
        let has_a_vector_partner = matches!(elements.last(), Some(AnyElement::Vector(_)));
        let mut partner = || elements.pop().map(AnyElement::into_scalar).transpose();
        match element {
            AnyElement::Scalar(element) if self.pair.is_some() => {
                let error = Error::new(format!("--pair goes with a flux, and {} is a scalar element", element.label()));
                Err(error.hint("name the vector element first; --with alternates two scalar elements"))
            }
            AnyElement::Scalar(element) => Ok(Subjects::Scalar { element, neighbour: partner()? }),
            AnyElement::Vector(_) if self.pair.is_some() && has_a_vector_partner => {
                let error = Error::new("--pair names the element of the scalar u, and this is a vector one");
                Err(error.hint("give one such as discontinuous-triangle-0, or leave it out"))
            }
            AnyElement::Vector(element) => {
                admit_none_for("a vector element", &[("--with", self.with.is_some())])?;
                Ok(Subjects::Vector { element, pair: partner()? })
            }
        }
    }
}

impl Subjects {
    /// Outputs that replace none of these elements' files or other inputs.
    pub fn outputs(&self, other_inputs: &[PathBuf]) -> Outputs {
        match self {
            Self::Scalar { element, neighbour } => {
                outputs_sparing([element].into_iter().chain(neighbour), other_inputs)
            }
            Self::Vector { element, pair } => {
                outputs_sparing(pair, &[other_inputs, element.definition().path.as_slice()].concat())
            }
        }
    }
}
