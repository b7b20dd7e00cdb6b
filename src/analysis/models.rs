//! The elements that condensing an interior node gives: the whole series, and some of its members in detail.

use super::check::{Verdict, check};
use super::compare::compare;
use super::family::{Conditions, conditions};
use super::jump::{Jumps, jumps};
use crate::algebra::Number;
use crate::base::error::Result;
use crate::element::Element;
use crate::element::catalogue::merely_mapped;
use crate::element::class::Class;
use crate::element::condense::{Condensation, Recipe, condense};

/// Loads by the name of a class or a node, as [`Recipe::Spectrum`] takes them.
pub(crate) type NamedLoads = Vec<(String, Number)>;

pub(crate) struct Models {
    /// With the corner load as its parameter.
    pub series: Result<Condensation>,
    pub conditions: Option<Conditions>,
    pub members: Vec<Model>,
}

pub(crate) struct Model {
    pub origin: Origin,
    pub condensation: Condensation,
    /// The value of the series' parameter, if it is in the series.
    pub corner_load: Option<Number>,
    pub verdict: Verdict,
    /// Beside each partner; beside itself if there is none.
    pub jumps: Vec<Jumps>,
}

pub(crate) enum Origin {
    /// The built-in element that it is.
    Catalogue(Element),
    KeepsTheDegree,
    /// The position among the user's spectra, and the built-in element that it is, if any.
    Ordered(usize, Option<Element>),
}

/// It fails only for a spectrum that the element cannot be condensed to.
pub(super) fn models(element: &Element, partners: &[Element], spectra: &[NamedLoads]) -> Result<Models> {
    let series = condense(element, &Recipe::Family, None);
    let mut found: Vec<(Origin, Condensation)> = Vec::new();
    for (position, loads) in spectra.iter().enumerate() {
        let condensation = condense(element, &Recipe::Spectrum(loads.clone()), None)?;
        found.push((Origin::Ordered(position, built_in_twin(&condensation.element)), condensation));
    }
    let keeping_the_degree = condense(element, &Recipe::KeepDegree, None).ok();
    let unasked = published(element).into_iter().chain(keeping_the_degree.map(|one| (Origin::KeepsTheDegree, one)));
    for (origin, condensation) in unasked {
        if !found.iter().any(|(_, known)| compare(&known.element, &condensation.element).same_basis) {
            found.push((origin, condensation));
        }
    }

    let family = series.as_ref().ok().map(|series| &series.element);
    let model = |(origin, condensation)| Model::new(origin, condensation, family, partners);
    Ok(Models {
        members: found.into_iter().map(model).collect::<Result<_>>()?,
        conditions: family.and_then(|family| conditions(family).ok()),
        series,
    })
}

impl Model {
    fn new(origin: Origin, condensation: Condensation, series: Option<&Element>, partners: &[Element]) -> Result<Self> {
        let element = &condensation.element;
        let neighbours = if partners.is_empty() { std::slice::from_ref(element) } else { partners };
        Ok(Self {
            corner_load: series.and_then(|series| place_in(series, element)),
            verdict: check(element),
            jumps: neighbours.iter().map(|neighbour| jumps(element, neighbour)).collect::<Result<_>>()?,
            origin,
            condensation,
        })
    }
}

fn place_in(series: &Element, model: &Element) -> Option<Number> {
    let (_, load) = loads_by_class(model).into_iter().find(|(class, _)| class == Class::Corner.name())?;
    compare(&series.with_value(0, load.clone()), model).same_basis.then_some(load)
}

/// The built-in elements that condensing to their own loads gives.
fn published(element: &Element) -> Vec<(Origin, Condensation)> {
    let mut found = Vec::new();
    for candidate in built_in_elements_like(element, element.unknown_count() - 1) {
        if let Ok(condensation) = condense(element, &Recipe::Spectrum(loads_by_class(&candidate)), None)
            && are_twins(&condensation.element, &candidate)
        {
            found.push((Origin::Catalogue(candidate), condensation));
        }
    }
    found
}

/// The built-in element that it is, if there is one.
pub(super) fn built_in_twin(element: &Element) -> Option<Element> {
    built_in_elements_like(element, element.unknown_count()).find(|candidate| are_twins(element, candidate))
}

/// One basis may pass under one geometry or correction, and fail under another. So twins have the same of these too.
fn are_twins(first: &Element, second: &Element) -> bool {
    first.has_the_method_of(second) && compare(first, second).same_basis
}

fn built_in_elements_like(element: &Element, unknown_count: usize) -> impl Iterator<Item = Element> {
    merely_mapped()
        .filter(move |candidate| candidate.cell() == element.cell() && candidate.unknown_count() == unknown_count)
}

/// The load of the first unknown of each class.
fn loads_by_class(element: &Element) -> NamedLoads {
    let mut named = NamedLoads::new();
    for (unknown, load) in element.unknowns().iter().zip(element.exact_basis().loads()) {
        let class = Class::of(element.cell(), unknown.entity).to_string();
        if !named.iter().any(|(known, _)| *known == class) {
            named.push((class, load));
        }
    }
    named
}
