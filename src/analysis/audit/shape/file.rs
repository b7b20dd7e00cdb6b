//! A routine as an element file. The element that is checked is read from that very text.

use super::formula::{Formula, largest_coefficient};
use super::layout::{Layout, NoElement, Place};
use super::nodes::{digits_for, float_nodes, rounded_nodes};
use super::samples::{Table, gap};
use super::survey::Survey;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::phrases::join;
use crate::base::thresholds::ROUTINE_MARGIN;
use crate::element::Element;
use std::collections::BTreeSet;

/// Decimals are written with so many digits that writing them adds no error.
const WRITTEN_DIGITS: u8 = 24;
/// Solving exactly for more functions takes minutes, if the nodes have square roots.
const MOST_NODES_WITH_ROOTS: usize = 64;

pub(super) struct ElementFile {
    pub text: String,
    pub element: Element,
    /// The routine's function for each of the element's.
    pub functions: Vec<usize>,
}

impl ElementFile {
    /// With the functions as they were recovered.
    pub fn of_formulas(survey: &Survey, layout: &Layout, formulas: &[Formula]) -> Result<Self, NoElement> {
        let writer = Writer { survey, layout, formulas };
        Self::read(writer.text(None), layout)
    }

    /// With only the nodes and the space, for functions with decimals. That keeps square roots exact, and loses no
    /// digits at a high degree. `None` unless monomials span the space, and the element gives the routine's values.
    pub fn of_the_space(survey: &Survey, layout: &Layout, formulas: &[Formula]) -> Option<Self> {
        let nodes: Vec<Vec<Number>> = layout.nodes().into_iter().collect::<Option<_>>()?;
        let space = monomial_space(survey, formulas)?;
        let has_roots = nodes.iter().flatten().any(|x| x.as_rational().is_none());
        let layout = if has_roots && nodes.len() > MOST_NODES_WITH_ROOTS {
            let all: Vec<usize> = (0..nodes.len()).collect();
            &Layout::of_nodes(all.len(), &all, rounded_nodes(survey.cell(), &float_nodes(&nodes), survey.tolerance))
        } else {
            layout
        };
        let file = Self::read(Writer { survey, layout, formulas: &[] }.text(Some(&space)), layout).ok()?;

        let theirs = &survey.samples.values;
        let tabulation = file.element.tabulator().at(&survey.samples.points);
        let ours = Table::from_row_slice(theirs.nrows(), theirs.ncols(), &tabulation.values);
        (gap(ours.as_slice(), theirs.as_slice()) <= ROUTINE_MARGIN * survey.tolerance).then_some(file)
    }

    fn read(text: String, layout: &Layout) -> Result<Self, NoElement> {
        let element = Element::parse(&text).map_err(NoElement::Refused)?;
        let element = element.with_remarks(|definition| definition.name = "routine".to_owned());
        Ok(Self { text, element, functions: layout.file_order() })
    }
}

/// The members of `space`, if the functions have as many monomials among them as they are.
fn monomial_space(survey: &Survey, formulas: &[Formula]) -> Option<Vec<String>> {
    let cell = survey.cell();
    let degree = survey.fit.as_ref()?.degree;
    if cell.monomial_count(degree) == formulas.len() {
        return Some(vec![format!("{}{degree}", if cell.is_simplex() { "P" } else { "Q" })]);
    }
    let terms = formulas.iter().flat_map(|formula| formula.polynomial.terms());
    let monomials: BTreeSet<Monomial> = terms.map(|(monomial, _)| *monomial).collect();
    let notation = &survey.notation;
    let member = |&monomial: &Monomial| notation.polynomial(&monomial.into()).display(&notation.variable_names());
    (monomials.len() == formulas.len()).then(|| monomials.iter().map(member).collect())
}

struct Writer<'a> {
    survey: &'a Survey,
    layout: &'a Layout,
    /// Empty if the file gives a space.
    formulas: &'a [Formula],
}

impl Writer<'_> {
    fn text(&self, space: Option<&[String]>) -> String {
        let mut tables = vec![self.top_level_keys(space)];
        let places = &self.layout.places;
        let table_of = |function: usize| match places[function] {
            Place::Moment { entity_dimension, degree, .. } => Some((entity_dimension, degree)),
            _ => None,
        };
        let order = self.layout.file_order();
        for run in order.chunk_by(|&a, &b| table_of(a).is_some() && table_of(a) == table_of(b)) {
            tables.push(match &places[run[0]] {
                Place::Node(node) => self.node_table(run[0], node, order[run[0]] != run[0]),
                &Place::Moment { entity_dimension, degree, .. } => self.moment_table(entity_dimension, degree, run),
                Place::Mode => vec!["[[mode]]".to_owned(), format!("basis = {}", self.basis(run[0]))],
            });
        }
        join(tables.iter().map(|lines| lines.join("\n")), "\n\n") + "\n"
    }

    fn top_level_keys(&self, space: Option<&[String]>) -> Vec<String> {
        let mut lines = vec!["format = 1".to_owned(), format!("cell = \"{}\"", self.survey.cell())];
        lines.push(format!("vertices = {}", list(self.survey.notation.vertices().iter().map(|vertex| point(vertex)))));
        lines
            .extend(space.map(|space| format!("space = {}", list(space.iter().map(|member| format!("\"{member}\""))))));
        lines.extend((!self.layout.is_dual).then(|| "nodal = false".to_owned()));
        lines.extend((!self.layout.modes().is_empty()).then(|| "mode_correction = \"taylor\"".to_owned()));
        lines.extend(self.digits().map(|digits| format!("digits = {digits}")));
        lines
    }

    /// So few that the rounding of any one function, or of a node, explains an error of the routine's tolerance.
    fn digits(&self) -> Option<u8> {
        let is_a_rounded_node = |place: &Place| match place {
            Place::Node(node) => node.iter().any(|x| x.trusted_digits().is_some()),
            _ => false,
        };
        let of_nodes = self.layout.places.iter().any(is_a_rounded_node).then_some(1.0);
        let rounded = self.formulas.iter().filter(|formula| formula.error.is_some());
        let of_functions = rounded.map(|formula| largest_coefficient(&formula.polynomial));
        let least_size = of_functions.chain(of_nodes).reduce(f64::min)?;
        Some(digits_for(self.survey.tolerance / least_size.max(1.0)))
    }

    /// A node that has lost its place in the order keeps its number as its name.
    fn node_table(&self, function: usize, node: &[Number], has_moved: bool) -> Vec<String> {
        let mut lines = vec!["[[node]]".to_owned()];
        lines.extend((has_moved && !self.layout.has_moments()).then(|| format!("name = \"{}\"", function + 1)));
        lines.push(format!("at = {}", point(&self.survey.notation.spoken_point(node))));
        lines.extend((!self.formulas.is_empty()).then(|| format!("basis = {}", self.basis(function))));
        lines
    }

    fn moment_table(&self, entity_dimension: usize, degree: u32, functions: &[usize]) -> Vec<String> {
        let cell = self.survey.cell();
        let plural = if entity_dimension == cell.dimension() { "" } else { "s" };
        let mut lines = vec!["[[moment]]".to_owned(), format!("on = \"{}{plural}\"", cell.noun(entity_dimension))];
        lines.push(format!("degree = {degree}"));
        lines.push("basis = [".to_owned());
        lines.extend(functions.iter().map(|&function| format!("    {},", self.basis(function))));
        lines.push("]".to_owned());
        lines
    }

    /// In the author's coordinates, or in barycentric ones if that is exact and shorter.
    fn basis(&self, function: usize) -> String {
        let notation = &self.survey.notation;
        let Formula { polynomial, error } = &self.formulas[function];
        let mut forms: Vec<Polynomial> = vec![notation.polynomial(polynomial)];
        match error {
            Some(_) => forms[0] = forms[0].trusted_to(WRITTEN_DIGITS),
            None => forms.extend(notation.cell.is_unit_simplex().then(|| notation.cell.homogeneous(polynomial))),
        }
        forms.sort_by_key(|form| form.terms().len());
        format!("\"{}\"", forms[0].display(&notation.variable_names()))
    }
}

fn point(coordinates: &[Number]) -> String {
    let coordinate = |x: &Number| match (x.as_i64(), x.trusted_digits()) {
        (Some(whole), _) => whole.to_string(),
        (None, Some(_)) => format!("\"{}\"", x.clone().trusted_to(WRITTEN_DIGITS)),
        (None, None) => format!("\"{x}\""),
    };
    list(coordinates.iter().map(coordinate))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", join(items, ", "))
}
