//! An element as source code for a solver, or as LaTeX for a paper.

mod basix;
mod basix_order;
mod fortran_lines;
mod languages;
mod latex;
mod letters;
mod program;

use crate::base::choices::named_variants;
use crate::base::error::Result;
use crate::base::phrases::{join, tuple};
use crate::base::printable::{printable, shortened};
use crate::element::notation::Notation;
use crate::element::{Element, Geometry};

/// What to export to. It parses from, and displays as, its lower-case name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// C99, with `NAME_tabulate` and `NAME_nodes`.
    C,
    /// A Rust module with `tabulate` and `NODES`.
    Rust,
    /// A Fortran 2008 module with `NAME_tabulate` and `NAME_nodes`.
    Fortran,
    /// A Python module with `tabulate` and `NODES`, on NumPy.
    Python,
    /// A LaTeX document with the basis, the spectrum and the jumps.
    Latex,
    /// A Python module whose `create_element` gives a Basix element.
    Basix,
}

named_variants!(Target, "target", { C => "c", Rust => "rust", Fortran => "fortran", Python => "python", Latex => "latex", Basix => "basix" });

/// The element as source text.
///
/// ```
/// let code = patchlab::export(&patchlab::Element::load("T6-bubble")?, patchlab::Target::C)?;
/// assert!(code.contains("void T6_bubble_tabulate(const double *xi, double *values, double *gradients)"));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn export(element: &Element, target: Target) -> Result<String> {
    export_with(element, target, &[])
}

/// LaTeX also gives the jumps against each of `partners`.
pub(crate) fn export_with(element: &Element, target: Target, partners: &[Element]) -> Result<String> {
    match target {
        Target::C => languages::c(element),
        Target::Rust => languages::rust(element),
        Target::Fortran => languages::fortran(element).map(|source| fortran_lines::folded(&source)),
        Target::Python => languages::python(element),
        Target::Latex => latex::document(element, partners),
        // Basix has a reference cell of its own, so the author's plays no part.
        Target::Basix => basix::module(&on_our_cell(element)),
    }
}

fn on_our_cell(element: &Element) -> Element {
    element.redefined(|definition| definition.notation = Notation::ours(definition.cell))
}

/// A name that every target accepts: ASCII letters, digits and single underscores, from a letter, and short enough for Fortran.
fn identifier(name: &str) -> String {
    let spelt = |c: char| match c {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ if c.is_alphanumeric() => format!("u{:04x}", u32::from(c)),
        _ => " ".to_owned(),
    };
    let mut words = join(name.chars().take(200).map(spelt).collect::<String>().split_whitespace(), "_");
    if !words.starts_with(|c: char| c.is_ascii_alphabetic()) {
        words.insert_str(0, "element_");
    }
    words[..words.len().min(48)].trim_end_matches('_').to_owned()
}

/// The lines of the opening comment, each free of control characters.
fn preface(element: &Element) -> Vec<String> {
    let (definition, cell) = (element.definition(), element.cell());
    let given = [
        ("Element", Some(&definition.name)),
        ("Title", definition.title.as_ref()),
        ("Source", definition.source.as_ref()),
    ];
    let mut lines: Vec<String> =
        given.iter().filter_map(|(key, text)| Some(format!("{key}: {}", shortened((*text)?, 400)))).collect();
    lines.extend(
        definition.parameters.iter().map(|parameter| format!("Parameter: {} = {}", parameter.name, parameter.value)),
    );
    lines.push(format!("Reference {cell}: {}", join(element.notation().vertices().iter().map(tuple), " ")));
    let remarks = [
        (
            element.unknowns().iter().any(|unknown| unknown.point().is_none()),
            "Some unknowns are moments; their nodes only mark where their weights peak.",
        ),
        (
            element.exact_basis().mode_count() > 0,
            "The functions past the last node are internal modes, shared with no neighbour.",
        ),
        (
            definition.taylor_correction,
            "Taylor's correction: map the modes' gradients with the centre's Jacobian J0, times det J0 / det J.",
        ),
        (
            definition.geometry == Geometry::Isoparametric,
            "The element is isoparametric: map each cell with these same functions.",
        ),
        (true, "Exported by patchlab. Gradients are taken in the reference coordinates."),
    ];
    lines.extend(remarks.iter().filter(|(applies, _)| *applies).map(|(_, remark)| (*remark).to_owned()));
    lines.iter().map(|line| printable(line)).collect()
}
