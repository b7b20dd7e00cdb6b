//! The way to each target.

use super::{basix, languages, latex};
use crate::base::error::Result;
use crate::element::vector::VectorElement;
use crate::render::export::Target;

/// A vector element as source text.
///
/// The code takes a cell's vertices, their numbers in the mesh and a reference point. It gives the fields in space, with
/// their gradients, divergences and curls. Basix cannot express an element that is split, or built on each cell.
///
/// ```
/// use patchlab::{Target, VectorElement, export_vector};
///
/// let code = export_vector(&VectorElement::load("nedelec-triangle-1")?, Target::C)?;
/// assert!(code.contains("int nedelec_triangle_1_build(const double *vertices, const long long *numbers"));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn export_vector(element: &VectorElement, target: Target) -> Result<String> {
    match target {
        Target::C => languages::c_source(element),
        Target::Rust => languages::rust_module(element),
        Target::Fortran => languages::fortran_module(element),
        Target::Python => languages::python_module(element),
        Target::Latex => Ok(latex::document(element)),
        Target::Basix => basix::module(element),
    }
}
