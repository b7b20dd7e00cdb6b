//! The pages that list an element's unknowns: with their functions, their loads, or their shares in a condensation.

use super::basis_fault::basis_fault;
use super::in_space::remarks_on_one_cell;
use super::typeset::{place_text, point_text, symbol, written_function};
use super::{Describe, degree_text, to_the_digits};
use crate::algebra::Number;
use crate::analysis::basis::BasisFault;
use crate::analysis::check::CheckId;
use crate::analysis::family::Conditions;
use crate::analysis::spectrum::{Load, Spectrum};
use crate::base::phrases::{brief, counted};
use crate::element::condense::Condensation;
use crate::element::{Element, Function, Geometry};
use crate::render::math::greek::told_apart;
use crate::render::math::{Math, Sign};
use crate::render::page::{Page, Text, decimal, number, phrase, separated, typeset};
use rayon::prelude::*;
use std::cmp::Ordering;

pub(crate) use super::typeset::{function_text, polynomial_text};

/// Such as `triangle, 7 unknowns`.
pub(crate) fn outline(element: &Element) -> String {
    let mut outline = format!("{}, {}", element.cell(), counted(element.unknown_count(), "unknown"));
    let mode_count = element.exact_basis().mode_count();
    if mode_count > 0 {
        outline += &format!(" and {}", counted(mode_count, "internal mode"));
    }
    if element.is_discontinuous() {
        outline += ", none shared";
    }
    outline
}

pub(crate) fn heading(element: &Element) -> Page {
    let definition = element.definition();
    Page::default()
        .line(format!("{}: {}; {} geometry", element.name(), outline(element), definition.geometry.noun()))
        .lines(&definition.title)
        .lines(definition.source.as_ref().map(|source| format!("source: {source}")))
}

pub(crate) const ON_THE_REFERENCE_CELL: &str =
    "the basis is built on each cell, and this is that of the reference cell; show --coordinates gives that of another";

/// What a reader must know to read the functions.
pub(crate) fn remarks_on_the_basis(element: &Element) -> Page {
    let definition = element.definition();
    let mut page = Page::default();
    if !definition.parameters.is_empty() {
        let names = element.text().variable_names();
        let values = definition.parameters.iter().map(|own| {
            let math =
                Math::row([Math::Name(told_apart(&own.name, &names)), Sign::Equals.into(), Math::number(&own.value)]);
            typeset(format!("{} = {}", own.name, own.value), move || math.clone())
        });
        page = page.line(phrase!["parameters: ", separated(values, ", ")]);
    }
    if element.notation().authors_cell.is_some() {
        let vertices = element.notation().vertices();
        page = page.line(phrase!["reference cell: ", separated(vertices.iter().map(|vertex| point_text(vertex)), " ")]);
    }
    if element.is_built_per_cell() {
        page = page
            .line(ON_THE_REFERENCE_CELL)
            .lines(remarks_on_one_cell(element, |point| element.notation().point(point)));
    }
    if definition.taylor_correction {
        page = page.line("the modes' gradients take Taylor's correction");
    }
    if element.is_written_in_another_basis() {
        page = page.line("nodal = false: these functions give the span, and verdicts are for its nodal basis");
    }
    page
}

pub(crate) fn basis_table(element: &Element, symbolic: bool) -> Page {
    let written = element.as_written();
    let function =
        |index| if symbolic { function_text(element, index) } else { written_function(&written, index, false) };
    let indices = (0..written.exact_basis().function_count()).into_par_iter();
    let rows: Vec<Vec<Text>> = indices.map(|index| row(element, index, function(index))).collect();
    remarks_on_the_basis(element).table(&["node", "at", "function"], rows)
}

/// The warning for a basis that is assembled although it is not dual to its unknowns; `None` if it is dual.
pub(crate) fn not_dual(element: &Element) -> Option<String> {
    // A basis that patchlab solved for is dual, and testing a large one takes time.
    if !element.definition().has_authors_form(0) {
        return None;
    }
    let defect = element.exact_basis().duality_defect()?.clone();
    let witness = basis_fault(element, &BasisFault::NotDual { defect, homes: None });
    Some(format!(
        "the basis of {} is not dual to its unknowns, so what follows is no verdict on its space: {witness}; \
         for a Bernstein or hierarchical basis, add the line nodal = false",
        element.label()
    ))
}

/// The name and the place of an unknown or a mode, and a formula of its own.
fn row(element: &Element, index: usize, own_formula: Text) -> Vec<Text> {
    let is_a_mode = index >= element.unknown_count();
    let place = if is_a_mode { "internal mode".into() } else { place_text(element, index) };
    vec![element.text().name_of(index).into(), place, own_formula]
}

const MAPPED_LOADS: &str = "A mapped load is the share on an undistorted cell under the isoparametric map.";
const WRITTEN_MEANS: &str =
    "The loads are those of the nodal basis; a written mean is that of the function in the file.";

impl Describe for Spectrum {
    fn page(&self) -> Page {
        let mut rows = Vec::new();
        for (unknown, share) in self.loads.iter().enumerate() {
            rows.push([row(&self.element, unknown, number(&share.load)), beside_the_load(share)].concat());
        }
        let mut header = vec!["node", "at", "load", "sign", "decimal"];
        let mut notes = Vec::new();
        if self.loads.iter().any(|share| share.mapped_load.is_some()) {
            header.extend(["mapped load", "decimal"]);
            notes.push(MAPPED_LOADS.to_owned());
        }
        if let Some(reason) = &self.why_no_mapped_loads {
            notes.push(format!("There are no loads under the isoparametric map ({reason})."));
        }
        if self.element.is_written_in_another_basis() {
            header.push("written mean");
            notes.push(WRITTEN_MEANS.to_owned());
        }
        Page::default()
            .table(&header, rows)
            .line(self.remark_on_the_sum())
            .lines(notes)
            .lines(to_the_digits(self.digits))
    }
}

impl Spectrum {
    pub(crate) fn remark_on_the_sum(&self) -> Text {
        if self.element.is_built_per_cell() && self.cubature_degree.is_none() {
            return self.remark_on_the_loads_of_values();
        }
        let sum: Number = self.loads.iter().map(|share| share.load.clone()).sum();
        let sum = self.element.precision().shown_defect(&sum);
        let cubature = match self.cubature_degree {
            Some(degree) => format!("As weights at the nodes they are a cubature rule of degree {degree}."),
            None if sum.is_one() => "Some unknowns are moments, so the loads are no cubature rule.".to_owned(),
            None => "So they are no cubature rule.".to_owned(),
        };
        phrase!["The loads sum to ", number(&sum), ". ", cubature]
    }

    /// Only the unknowns that see a constant carry force. The load of a slope is a moment.
    fn remark_on_the_loads_of_values(&self) -> Text {
        let of_a_constant = self.element.exact_basis().measure(&Function::one());
        let force: Number = self.loads.iter().zip(&of_a_constant).map(|(share, weight)| &share.load * weight).sum();
        let are_plain = of_a_constant.iter().all(|weight| weight.is_zero() || weight.is_one());
        phrase![
            "These are the loads of the reference cell, and may differ on another. ",
            if are_plain { "Those of the values sum to " } else { "Times the means of their weights, they sum to " },
            number(&force),
            "."
        ]
    }
}

fn beside_the_load(share: &Load) -> Vec<Text> {
    let mut entries = vec![sign_word(&share.load).into(), decimal(brief(share.decimal))];
    if let Some(mapped_load) = &share.mapped_load {
        entries.push(number(mapped_load));
        entries.push(decimal(brief(mapped_load.to_f64())));
    }
    entries.extend(share.written_mean.iter().map(number));
    entries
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

fn load_texts(element: &Element) -> Vec<Text> {
    element.symbolic_loads().iter().map(|load| polynomial_text(element, load)).collect()
}

pub(crate) fn symbolic_spectrum(element: &Element) -> Page {
    let loads = load_texts(element).into_iter().enumerate();
    let mut rows: Vec<Vec<Text>> = loads.map(|(unknown, load)| row(element, unknown, load)).collect();
    let mut header = vec!["node", "at", "load"];
    let mut notes = Vec::new();
    if element.is_written_in_another_basis() {
        for (row, mean) in rows.iter_mut().zip(load_texts(&element.as_written())) {
            row.push(mean);
        }
        header.push("written mean");
        notes.push(WRITTEN_MEANS);
    }
    if element.definition().geometry == Geometry::Isoparametric {
        notes.push("The loads under the isoparametric map are given for one member at a time, without --symbolic.");
    }
    Page::default().table(&header, rows).lines(notes)
}

impl Describe for Conditions {
    fn page(&self) -> Page {
        let mut rows = Vec::new();
        for condition in &self.checks {
            rows.push(vec![condition.id.name().into(), condition.holds.words()]);
        }
        for condition in &self.degrees {
            rows.push(vec![format!("degree {}", condition.id).into(), condition.holds.words()]);
        }
        Page::default().table(&["over the family", "holds for"], rows).line(ONLY_EXACT_CHECKS)
    }
}

const ONLY_EXACT_CHECKS: &str = "The assembled patch tests are left out: check one member for those, with --set.";

impl Conditions {
    /// Where the loads are positive, where it is consistent, and the highest degree.
    pub(crate) fn gist(&self) -> Page {
        let of_check = |id: CheckId| self.checks.iter().find(|condition| condition.id == id);
        let mut rows = Vec::new();
        for (id, words) in [(CheckId::PositiveLoads, "positive loads"), (CheckId::EveryMesh, "test A on every mesh")] {
            rows.extend(of_check(id).map(|condition| vec![words.into(), condition.holds.words()]));
        }
        // The last degree is the first that no member reaches.
        if let Some(condition) = self.degrees.iter().rev().nth(1).filter(|condition| condition.id > 0) {
            rows.push(vec![format!("degree {}", condition.id).into(), condition.holds.words()]);
        }
        Page::default().table(&["it has", "for"], rows)
    }
}

impl Describe for Condensation {
    fn page(&self) -> Page {
        let mut rows = Vec::new();
        for (nodes, share) in self.grouped() {
            let [alpha, load] =
                [&share.exact_alpha, &share.exact_load].map(|value| polynomial_text(&self.element, value));
            rows.push(vec![nodes.into(), alpha, load]);
        }
        let removed = &self.removed;
        Page::default()
            .line(phrase![
                format!("Node {removed} is removed: each other function "),
                symbol("N"),
                " becomes ",
                new_function(removed),
                "."
            ])
            .table(&["nodes", "alpha", "load"], rows)
            .line(format!("The new element has degree {}.", degree_text(self.element.degree())))
    }
}

/// `N + alpha*N0`, for the removed node 0.
fn new_function(removed: &str) -> Text {
    let share = [Math::name("alpha"), Math::Name(format!("N_{removed}"))];
    let sum = Math::row([Math::name("N"), Sign::Plus.into(), Math::row(share)]);
    typeset(format!("N + alpha*N{removed}"), move || sum.clone())
}
