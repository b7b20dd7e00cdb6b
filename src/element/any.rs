//! An element of either kind.

use super::catalogue::{Found, find};
use super::file::vector::{is_a_vector_file, read};
use super::vector::{Family, VectorElement};
use super::{Element, file};
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::cell::Cell;
use std::path::Path;

/// A scalar or a vector element, for the analyses that take both. Either converts with `into()`, and so does a reference.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyElement {
    /// Where a field is needed, it stands in each component.
    Scalar(Element),
    /// One element for the whole field.
    Vector(VectorElement),
}

impl From<Element> for AnyElement {
    fn from(element: Element) -> Self {
        Self::Scalar(element)
    }
}

impl From<VectorElement> for AnyElement {
    fn from(element: VectorElement) -> Self {
        Self::Vector(element)
    }
}

impl<E: Clone + Into<AnyElement>> From<&E> for AnyElement {
    fn from(element: &E) -> Self {
        element.clone().into()
    }
}

impl AnyElement {
    /// Loads a file by its path, or a catalogue element or a generated one by its name, whichever kind it is.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self> {
        match find(path_or_name.as_ref(), Path::new(""))? {
            Found::File { source, default_name, path } if is_a_vector_file(&source) => {
                read(&source, &default_name, path).map(Self::Vector)
            }
            Found::Name(name) if let Some(family) = Family::named_in(&name) => {
                family.element_named(&name).map(Self::Vector)
            }
            scalar => scalar.into_scalar_element().map(Self::Scalar),
        }
    }

    /// The reference cell.
    pub fn cell(&self) -> Cell {
        match self {
            Self::Scalar(element) => element.cell(),
            Self::Vector(element) => element.cell(),
        }
    }

    /// The name, safe to print.
    pub(crate) fn label(&self) -> String {
        match self {
            Self::Scalar(element) => element.label(),
            Self::Vector(element) => element.label(),
        }
    }

    pub(crate) fn is_discontinuous(&self) -> bool {
        match self {
            Self::Scalar(element) => element.is_discontinuous(),
            Self::Vector(element) => element.definition().is_discontinuous,
        }
    }

    pub(crate) fn hints(&self) -> &[String] {
        match self {
            Self::Scalar(element) => element.hints(),
            Self::Vector(element) => element.hints(),
        }
    }

    /// The file that it was read from, which no output may replace.
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::Scalar(element) => element.definition().path.as_deref(),
            Self::Vector(element) => element.definition().path.as_deref(),
        }
    }

    pub(crate) fn into_scalar(self) -> Result<Element> {
        match self {
            Self::Scalar(element) => Ok(element),
            Self::Vector(element) => Err(file::not_a_scalar(element.name())),
        }
    }

    pub(crate) fn into_vector(self) -> Result<VectorElement> {
        match self {
            Self::Vector(element) => Ok(element),
            Self::Scalar(element) => {
                let error = Error::new(format!("{} is a scalar element, and this is for vector ones", element.label()));
                Err(error.hint(
                    "a vector element has a `space` such as [\"vector P1\"], or a name such as nedelec-triangle-0",
                ))
            }
        }
    }
}

impl VectorElement {
    /// Loads a file by its path, a catalogue element by its name in any letter case, or `FAMILY-CELL-DEGREE` for the
    /// families `raviart-thomas`, `nedelec`, `bdm` and `nedelec2`.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self> {
        AnyElement::load(path_or_name)?.into_vector()
    }

    /// Reads the text of an element file.
    pub fn parse(text: &str) -> Result<Self> {
        read(&Source::decode("element", text.as_bytes())?, "element", None)
    }
}
