//! The targets of an export, and the way to each.

use super::{basix, c, fortran, latex, latex_per_cell, per_cell, python, rust};
use crate::base::choices::named_variants;
use crate::base::error::{Error, Result};
use crate::element::Element;
use crate::element::notation::Notation;
use crate::element::per_cell::Space;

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

named_variants!(Target, "target", {
    C => "c",
    Rust => "rust",
    Fortran => "fortran",
    Python => "python",
    Latex => "latex",
    Basix => "basix"
});

/// The element as source text.
///
/// For an element whose basis is built on each cell, such as a plate, the code also takes the cell's vertices, and gives
/// first and second derivatives in space. Basix cannot express such an element.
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
    if let Some(space) = element.space_per_cell() {
        return export_per_cell(element, space, target, partners);
    }
    for partner in partners {
        partner.admit_as_merely_mapped("--with")?;
    }
    match target {
        Target::C => c::source(element),
        Target::Rust => rust::module(element),
        Target::Fortran => fortran::module(element),
        Target::Python => python::module(element),
        Target::Latex => {
            element.admit_symbolic()?;
            latex::document(element, partners)
        }
        // Basix has a reference cell of its own, so the author's plays no part.
        Target::Basix => basix::module(&on_our_cell(element)),
    }
}

fn export_per_cell(element: &Element, space: &Space, target: Target, partners: &[Element]) -> Result<String> {
    if !partners.is_empty() {
        element.admit_as_merely_mapped("--with")?;
    }
    match target {
        Target::C => per_cell::c::source(element, space),
        Target::Rust => per_cell::rust::module(element, space),
        Target::Fortran => per_cell::fortran::module(element, space),
        Target::Python => per_cell::python::module(element, space),
        Target::Latex => {
            element.admit_symbolic()?;
            Ok(latex_per_cell::document(element))
        }
        Target::Basix => {
            let reason = element.definition().why_built_per_cell().unwrap_or_default();
            let message =
                format!("it has {reason}, and the module holds one polynomial basis that is mapped to all cells");
            let error = Error::new(message).within(format!("Basix cannot express {}", element.name()));
            Err(error.hint("--to c, rust, fortran and python build the basis on each cell"))
        }
    }
}

fn on_our_cell(element: &Element) -> Element {
    element.redefined(|definition| definition.notation = Notation::ours(definition.cell))
}
