//! `--set`: elements are loaded with these values for their parameters.

use super::values::Assignment;
use crate::base::error::{Result, refuse};
use crate::cli::terminal;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::render::text::exact;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct Loading {
    /// Give a parameter of the element a value, such as g=1/12
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
}

impl Loading {
    pub fn all<'a>(&self, names: impl IntoIterator<Item = &'a PathBuf>) -> Result<Vec<Element>> {
        let elements = names.into_iter().map(Element::load).collect::<Result<_>>()?;
        self.adjust(elements)
    }

    pub fn one(&self, name: &PathBuf) -> Result<Element> {
        Ok(self.all([name])?.remove(0))
    }

    /// An element, and the one that `--with` names.
    pub fn pair(&self, name: &PathBuf, with: Option<&PathBuf>) -> Result<(Element, Option<Element>)> {
        let mut elements = self.all([name].into_iter().chain(with))?;
        let element = elements.remove(0);
        let neighbour = elements.pop();
        Ok((element, neighbour))
    }

    /// Elements of either kind.
    pub fn all_of_any_kind<'a>(&self, names: impl IntoIterator<Item = &'a PathBuf>) -> Result<Vec<AnyElement>> {
        let mut elements = names.into_iter().map(AnyElement::load).collect::<Result<Vec<_>>>()?;
        let mut scalars = Vec::new();
        for element in &mut elements {
            match element {
                AnyElement::Scalar(scalar) => scalars.push(scalar),
                AnyElement::Vector(vector) => vector.hints().iter().for_each(terminal::hint),
            }
        }
        if scalars.is_empty() && !self.set.is_empty() {
            refuse!("--set needs a scalar element: a vector element has no parameters");
        }
        let adjusted = self.adjust(scalars.iter().map(|scalar| Element::clone(scalar)).collect())?;
        for (scalar, with_its_parameters) in scalars.into_iter().zip(adjusted) {
            *scalar = with_its_parameters;
        }
        Ok(elements)
    }

    pub fn one_of_any_kind(&self, name: &PathBuf) -> Result<AnyElement> {
        Ok(self.all_of_any_kind([name])?.remove(0))
    }

    /// Prints the hints of elements that have just been loaded, and sets their parameters.
    pub fn adjust(&self, mut elements: Vec<Element>) -> Result<Vec<Element>> {
        for hint in elements.iter().flat_map(Element::hints) {
            terminal::hint(hint);
        }
        if elements.is_empty() && !self.set.is_empty() {
            refuse!("--set needs an element");
        }
        for text in &self.set {
            set_parameter(&mut elements, &Assignment::read(text)?)?;
        }
        Ok(elements)
    }
}

/// A command that assembles says this first, since its result or its error would mislead.
pub(crate) fn warn_if_not_dual<'a>(elements: impl IntoIterator<Item = &'a Element>) {
    for warning in elements.into_iter().filter_map(exact::not_dual) {
        terminal::warning(&warning);
    }
}

/// Sets it in each element that has it. If none has, the first is asked all the same, and its refusal says why.
fn set_parameter(elements: &mut [Element], assignment: &Assignment<'_>) -> Result<()> {
    let has_it = |element: &Element| element.parameter_index(assignment.name).is_some();
    let none_has_it = !elements.iter().any(has_it);
    for element in elements {
        if has_it(element) || none_has_it {
            *element = element.with_parameter(assignment.name, assignment.value)?;
        }
    }
    Ok(())
}
