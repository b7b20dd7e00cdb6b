//! Plots of elements and of results, as SVG or PNG. They need the feature `plots`.
//!
//! ```
//! use patchlab::{Element, jumps, plot};
//!
//! let found = jumps(&Element::load("T7")?, &Element::load("T6")?)?;
//! let svg = plot::jumps(&found).svg()?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), patchlab::Error>(())
//! ```
//!
//! A function returns `None` where there is nothing to draw, and an error where its input cannot be drawn.
//! What a plot shows stays from one release to the next, but its layout and its bytes may change.

use super::{element, family, field, figure, jump, proof, series};
use crate::analysis::benchmark::BenchmarkResults;
use crate::analysis::converge::Convergence;
use crate::analysis::family::conditions;
use crate::analysis::infsup::InfSup;
use crate::analysis::jump::Jumps;
use crate::analysis::mixed::{Cavity, FieldConvergence, FieldPatchVerdict};
use crate::analysis::patch::PatchVerdict;
use crate::analysis::proof::Proof;
use crate::analysis::stiffness::Stiffness;
use crate::base::error::Result;
use crate::base::output::Outputs;
use crate::element::Element;
use crate::element::vector::VectorElement;
use crate::fem::problem::Solution;
use crate::quadrature::Rule;
use std::fmt;
use std::path::Path;

/// A plot that is laid out, and can be written in either format.
#[derive(Clone)]
#[must_use = "a figure is only written by `save`, `svg` or `png`"]
pub struct Figure(figure::Figure);

impl Figure {
    /// The text of an SVG file, which needs no other file.
    pub fn svg(&self) -> Result<String> {
        self.0.svg()
    }

    /// The bytes of a PNG file, fine enough to print.
    pub fn png(&self) -> Result<Vec<u8>> {
        self.0.png()
    }

    /// Writes SVG or PNG, as the path's ending says; any other ending is an error. The folder must exist.
    ///
    /// An existing file is replaced in one step, and is left as it was if writing fails.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let may_replace = true;
        let mut outputs = Outputs::new([], may_replace);
        outputs.add(path, &self.0.encoded_for(path)?)?;
        outputs.commit()
    }
}

impl fmt::Debug for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Figure({} by {})", self.0.width, self.0.height)
    }
}

/// Each kind of basis function: as a graph over an interval, and else as contours. A solid is cut through the node.
///
/// A basis that is built on each cell is drawn on the reference cell, with one function for each kind of unknown.
pub fn basis(element: &Element) -> Figure {
    let with_nodes = false;
    Figure(element::functions(element, with_nodes))
}

/// Each kind of basis function as a surface over its cell. `None` unless that is a triangle or a quadrilateral.
pub fn surfaces(element: &Element) -> Option<Figure> {
    element::surfaces(element).map(Figure)
}

/// The unknowns on the cell, with the loads of values. Rings stand for derivatives, and arrows for normal ones.
pub fn nodes(element: &Element) -> Figure {
    Figure(element::nodes(element))
}

/// A vector element's functions as arrows on its reference cell: all of them, or those of one entity of each kind.
pub fn vector_basis(element: &VectorElement) -> Figure {
    let with_diagram = false;
    Figure(super::vector::fields(element, with_diagram))
}

/// A vector element's unknowns on its cell, with a sign for each kind: normal, tangential or interior, moment or node.
pub fn vector_diagram(element: &VectorElement) -> Figure {
    Figure(super::vector::diagram(element))
}

/// Both traces on the shared side beside their jump, for the first few distinct jumps. If nothing jumps, it says so.
pub fn jumps(jumps: &Jumps) -> Figure {
    Figure(jump::jumps(jumps))
}

/// A function's surfaces over two cells with the gap between them, for the first two distinct jumps.
///
/// `None` if no value jumps, or if the cells are not plane. A gap too small to see is magnified, and its label says so.
pub fn gap(jumps: &Jumps) -> Option<Figure> {
    jump::gap(jumps).map(Figure)
}

/// The mesh of a proof's counterexample, and its mechanisms. `None` if it has neither.
pub fn proof(proof: &Proof) -> Option<Figure> {
    proof::witnesses(proof).map(Figure)
}

/// The error or the mechanism of the most telling patch test and, with two elements, which cells have which.
///
/// `None` if all `results` have been taken out of the verdict.
pub fn patch(verdict: &PatchVerdict) -> Option<Figure> {
    (!verdict.results.is_empty()).then(|| Figure(field::patch(verdict)))
}

/// The cell, deformed by each of its first spurious modes. `None` if it has none.
pub fn spurious_modes(stiffness: &Stiffness) -> Option<Figure> {
    (stiffness.spurious_modes > 0).then(|| Figure(field::spurious_modes(stiffness)))
}

/// The errors in L2 and H1 as the mesh is refined, with a line for each study. `None` if no study has a level.
///
/// It takes `&studies` of a vector or an array, or `[&first, &second]`.
pub fn convergence<'a>(studies: impl IntoIterator<Item = &'a Convergence>) -> Option<Figure> {
    let studies: Vec<&Convergence> = studies.into_iter().filter(|study| !study.levels.is_empty()).collect();
    (!studies.is_empty()).then(|| Figure(series::convergence(&studies)))
}

/// The constant `beta` as the mesh is refined, and the spurious modes or the pressure of a `beta` that falls.
pub fn infsup(test: &InfSup) -> Figure {
    Figure(super::infsup::infsup(test))
}

/// The errors of vector elements as the mesh is refined, with a line for each study. `None` if no study has a level.
pub fn field_convergence<'a>(studies: impl IntoIterator<Item = &'a FieldConvergence>) -> Option<Figure> {
    let studies: Vec<&FieldConvergence> = studies.into_iter().filter(|study| !study.levels.is_empty()).collect();
    (!studies.is_empty()).then(|| Figure(super::mixed::convergence(&studies)))
}

/// The error of each field in a vector element's patch tests. `None` if all `results` have been taken out of the verdict.
pub fn field_patch(verdict: &FieldPatchVerdict) -> Option<Figure> {
    (!verdict.results.is_empty()).then(|| Figure(super::mixed::patch(verdict)))
}

/// The cavity's eigenvalues over the true ones, with the spurious ones marked.
pub fn cavity(cavity: &Cavity) -> Figure {
    Figure(super::mixed::cavity(cavity))
}

/// Each element's deflection on each mesh, beside the reference value. `None` if no element has a value.
pub fn benchmark(results: &BenchmarkResults) -> Option<Figure> {
    (!results.results.is_empty()).then(|| Figure(series::benchmark(results)))
}

/// Each component of a solution on a line or in the plane, and a plate's moments. That of a solid is an error.
pub fn solution(solution: &Solution) -> Result<Figure> {
    field::admit(&solution.field.dof_handler.mesh)?;
    Ok(Figure(field::solution(solution)))
}

/// A quadrature rule's points and weights.
pub fn rule(rule: &Rule) -> Figure {
    Figure(element::rule(rule))
}

/// A family's loads against its parameter, and where each check holds.
///
/// It is an error unless the element has exact numbers and just one parameter that is not set. So it is for an element
/// whose basis is built on each cell.
pub fn family(element: &Element) -> Result<Figure> {
    element.admit_as_merely_mapped("the plot of a family")?;
    Ok(Figure(family::family(element, &conditions(element)?)))
}
