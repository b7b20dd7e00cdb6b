//! What a standalone routine is made of, in any programming language.

use super::program::{Program, program};
use super::syntax::Syntax;
use crate::base::error::Result;
use crate::base::phrases::{join, tuple};
use crate::base::printable::{printable, shortened};
use crate::element::notation::Notation;
use crate::element::{Element, Geometry};

pub(super) struct Routine {
    /// The element's name, as an identifier.
    pub name: String,
    pub dimension: usize,
    pub node_count: usize,
    pub function_count: usize,
    /// The lines of the opening comment, each free of control characters.
    pub preface: Vec<String>,
    /// The coordinates of each node, with commas between.
    pub nodes: Vec<String>,
    pub variables: Vec<String>,
    /// The statements, indented by four spaces.
    pub body: String,
}

impl Routine {
    pub fn new(element: &Element, syntax: &Syntax) -> Result<Self> {
        let Program { variables, body } = program(element, syntax)?;
        Ok(Self {
            name: identifier(element.name()),
            dimension: element.cell().dimension(),
            node_count: element.unknown_count(),
            function_count: element.exact_basis().function_count(),
            preface: provenance(element).iter().map(|line| printable(line)).chain(remarks(element)).collect(),
            nodes: nodes(element, syntax),
            variables,
            body,
        })
    }
}

/// A line for each item.
pub(super) fn lines_of(items: &[String], line: impl Fn(&str) -> String) -> String {
    items.iter().map(|item| line(item) + "\n").collect()
}

/// A name that every target accepts: ASCII letters, digits and single underscores, from a letter.
pub(super) fn identifier(name: &str) -> String {
    const MOST_CHARACTERS_READ: usize = 200;
    /// With its endings, such as `_tabulate`, it keeps within the 63 characters of a name in Fortran.
    const LONGEST: usize = 48;
    let mut spelt = String::new();
    for character in name.chars().take(MOST_CHARACTERS_READ) {
        if character.is_ascii_alphanumeric() {
            spelt.push(character);
        } else if character.is_alphanumeric() {
            spelt += &format!("u{:04x}", u32::from(character));
        } else {
            spelt.push(' ');
        }
    }
    let mut identifier = join(spelt.split_whitespace(), "_");
    if !identifier.starts_with(|first: char| first.is_ascii_alphabetic()) {
        identifier.insert_str(0, "element_");
    }
    identifier.truncate(LONGEST);
    identifier.trim_end_matches('_').to_owned()
}

/// Which element this is, in its author's words.
pub(super) fn provenance(element: &Element) -> Vec<String> {
    let definition = element.definition();
    let mut lines = credits(&definition.name, &definition.title, &definition.source);
    for parameter in &definition.parameters {
        lines.push(format!("Parameter: {} = {}", parameter.name, parameter.value));
    }
    lines.extend(sharing_and_cell(definition.is_discontinuous, element.notation()));
    lines
}

pub(super) fn credits(name: &str, title: &Option<String>, source: &Option<String>) -> Vec<String> {
    const LONGEST_TEXT: usize = 400;
    let mut lines = vec![format!("Element: {}", shortened(name, LONGEST_TEXT))];
    if let Some(title) = title {
        lines.push(format!("Title: {}", shortened(title, LONGEST_TEXT)));
    }
    if let Some(source) = source {
        lines.push(format!("Source: {}", shortened(source, LONGEST_TEXT)));
    }
    lines
}

pub(super) fn sharing_and_cell(is_discontinuous: bool, notation: &Notation) -> Vec<String> {
    let mut lines = Vec::new();
    if is_discontinuous {
        lines.push("Discontinuous: no unknown is shared with a neighbour, wherever it lies.".to_owned());
    }
    let vertices = join(notation.vertices().iter().map(tuple), " ");
    lines.push(format!("Reference {}: {vertices}", notation.cell));
    lines
}

/// What a solver must know to use the functions rightly.
fn remarks(element: &Element) -> Vec<String> {
    const MOMENTS: &str = "Some unknowns are moments; their nodes only mark where their weights peak.";
    const MODES: &str = "The functions past the last node are internal modes, shared with no neighbour.";
    const TAYLOR: &str =
        "Taylor's correction: map the modes' gradients with the centre's Jacobian J0, times det J0 / det J.";
    const ISOPARAMETRIC: &str = "The element is isoparametric: map each cell with these same functions.";
    const GRADIENTS: &str = "Exported by patchlab. Gradients are taken in the reference coordinates.";
    const NOT_NODAL: &str = "The basis is not nodal: a function's coefficient is not the value at its node.";
    let mut remarks = Vec::new();
    if element.is_written_in_another_basis() {
        remarks.push(NOT_NODAL);
    }
    if element.unknowns().iter().any(|unknown| unknown.point().is_none()) {
        remarks.push(MOMENTS);
    }
    if element.exact_basis().mode_count() > 0 {
        remarks.push(MODES);
    }
    if element.definition().taylor_correction {
        remarks.push(TAYLOR);
    }
    if element.definition().geometry == Geometry::Isoparametric {
        remarks.push(ISOPARAMETRIC);
    }
    remarks.push(GRADIENTS);
    remarks.into_iter().map(str::to_owned).collect()
}

pub(super) fn nodes(element: &Element, syntax: &Syntax) -> Vec<String> {
    let dimension = element.cell().dimension();
    let positions = element.unknowns().iter().map(|unknown| unknown.position_in(element.notation()));
    positions.map(|position| join(position[..dimension].iter().map(|&x| syntax.literal(x)), ", ")).collect()
}
