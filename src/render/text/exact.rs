//! The pages that list an element's unknowns: with their functions, their loads, or their shares in a condensation.

use super::{Describe, degree_text, to_the_digits};
use crate::algebra::Number;
use crate::analysis::family::Conditions;
use crate::analysis::spectrum::Spectrum;
use crate::base::phrases::{counted, join, tuple};
use crate::element::Element;
use crate::element::condense::Condensation;
use crate::render::page::{Page, Text, formula};
use std::cmp::Ordering;

/// Such as `triangle, 7 unknowns`.
pub(crate) fn outline(element: &Element) -> String {
    let mut outline = format!("{}, {}", element.cell(), counted(element.unknown_count(), "unknown"));
    let mode_count = element.exact_basis().mode_count();
    if mode_count > 0 {
        outline += &format!(" and {}", counted(mode_count, "internal mode"));
    }
    outline
}

pub(crate) fn basis(element: &Element, symbolic: bool) -> Page {
    let definition = element.definition();
    Page::default()
        .line(format!("{}: {}; {} geometry", element.name(), outline(element), definition.geometry.noun()))
        .lines(&definition.title)
        .lines(definition.source.as_ref().map(|source| format!("source: {source}")))
        .then(basis_table(element, symbolic))
}

pub(crate) fn basis_table(element: &Element, symbolic: bool) -> Page {
    let definition = element.definition();
    let mut page = Page::default();
    if !definition.parameters.is_empty() {
        let values = definition.parameters.iter().map(|parameter| format!("{} = {}", parameter.name, parameter.value));
        page = page.line(format!("parameters: {}", join(values, ", ")));
    }
    if element.notation().authors_cell.is_some() {
        page = page.line(format!("reference cell: {}", join(element.notation().vertices().iter().map(tuple), " ")));
    }
    if definition.taylor_correction {
        page = page.line("the modes' gradients take Taylor's correction");
    }
    let functions = element.text().functions(symbolic).into_iter().enumerate();
    page.table(&["node", "at", "function"], functions.map(|(index, function)| row(element, index, function)))
}

/// The name and the place of an unknown or a mode, and a formula of its own.
fn row(element: &Element, index: usize, own_formula: impl std::fmt::Display) -> Vec<Text> {
    let is_a_mode = index >= element.unknown_count();
    let place = if is_a_mode { "internal mode".to_owned() } else { element.text().place(index) };
    vec![element.text().name_of(index).into(), formula(place), formula(own_formula)]
}

impl Describe for Spectrum {
    fn page(&self) -> Page {
        let mut rows = Vec::new();
        for (unknown, share) in self.loads.iter().enumerate() {
            rows.push([row(&self.element, unknown, &share.load), vec![sign_word(&share.load).into()]].concat());
        }
        let sum: Number = self.loads.iter().map(|share| share.load.clone()).sum();
        let sum = self.element.precision().shown_defect(&sum);
        let cubature = match self.cubature_degree {
            Some(degree) => format!("As weights at the nodes they are a cubature rule of degree {degree}."),
            None if sum.is_one() => "Some unknowns are moments, so the loads are no cubature rule.".to_owned(),
            None => "So they are no cubature rule.".to_owned(),
        };
        Page::default()
            .table(&["node", "at", "load", "sign"], rows)
            .line(format!("The loads sum to {sum}. {cubature}"))
            .lines(to_the_digits(self.digits))
    }
}

fn sign_word(load: &Number) -> &'static str {
    match load.sign() {
        Ordering::Less => "negative",
        Ordering::Equal => "zero",
        Ordering::Greater => "positive",
    }
}

pub(crate) fn symbolic_loads(element: &Element) -> Vec<String> {
    element.symbolic_loads().iter().map(|load| element.text().display(load)).collect()
}

pub(crate) fn symbolic_spectrum(element: &Element) -> Page {
    let loads = symbolic_loads(element).into_iter().enumerate();
    Page::default().table(&["node", "at", "load"], loads.map(|(unknown, load)| row(element, unknown, load)))
}

impl Describe for Conditions {
    fn page(&self) -> Page {
        let mut rows = Vec::new();
        for condition in &self.checks {
            rows.push(vec![condition.id.name().into(), formula(&condition.holds)]);
        }
        for condition in &self.degrees {
            rows.push(vec![format!("degree {}", condition.id).into(), formula(&condition.holds)]);
        }
        Page::default().table(&["over the family", "holds for"], rows)
    }
}

impl Describe for Condensation {
    fn page(&self) -> Page {
        let mut rows = Vec::new();
        for (nodes, share) in self.grouped() {
            rows.push(vec![nodes.into(), formula(&share.alpha), formula(&share.load)]);
        }
        let removed = &self.removed;
        Page::default()
            .line(format!("Node {removed} is removed: each other function N becomes N + alpha*N{removed}."))
            .table(&["nodes", "alpha", "load"], rows)
            .line(format!("The new element has degree {}.", degree_text(self.element.degree())))
    }
}
