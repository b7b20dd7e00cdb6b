//! The public `VectorElement`: a definition with its basis, behind a shared handle.

use super::affine_cell::AffineCell;
use super::basis::{Members, all_vanish_on_field};
use super::definition::VectorDefinition;
use super::field::VectorField;
use super::mapping::Mapping;
use super::orientation::Orientation;
use super::sharing::{admit_sharing, slots};
use super::span::FieldSpan;
use super::unknown::VectorUnknown;
use crate::algebra::linear::Matrix;
use crate::algebra::{Monomial, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::printable::printable;
use crate::cell::Cell;
use crate::element::Function;
use crate::element::cache::cached;
use crate::element::notation::Notation;
use crate::element::tabulator::Tabulator;
use std::sync::{Arc, OnceLock};

/// A finite element whose functions are vector fields, with an exact basis. Clones are cheap, and it may be shared
/// between threads.
///
/// ```
/// let element = patchlab::VectorElement::load("raviart-thomas-triangle-0")?;
/// assert_eq!(element.basis()[1], ["xi", "eta"]);
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone)]
pub struct VectorElement(Arc<Solved>);

struct Solved {
    definition: VectorDefinition,
    members: Members,
    slots: Vec<usize>,
    degree: OnceLock<Option<u32>>,
    tabulator: OnceLock<Tabulator>,
}

impl VectorElement {
    /// The element's name.
    pub fn name(&self) -> &str {
        &self.definition().name
    }

    /// The reference cell.
    pub fn cell(&self) -> Cell {
        self.definition().cell
    }

    /// How its fields are carried from the reference cell to a cell in space.
    pub fn mapping(&self) -> Mapping {
        self.definition().mapping
    }

    /// The number of unknowns. Each component at a node is one.
    pub fn unknown_count(&self) -> usize {
        self.unknowns().len()
    }

    /// The components of each unknown's function on the author's reference cell, as text in the author's variables.
    /// A component in pieces has `; ` between them.
    pub fn basis(&self) -> Vec<Vec<String>> {
        self.authors_basis().iter().map(|field| field.texts(self.notation())).collect()
    }

    /// Notes on how the element's file was read, and likely slips in it, such as 0.333 for 1/3.
    pub fn hints(&self) -> &[String] {
        &self.definition().hints
    }

    /// The highest `k` with all fields of degree `k` in the span, on a simplex, a parallelogram or a parallelepiped;
    /// `None` if not even the constant ones are.
    pub fn degree(&self) -> Option<u32> {
        *cached(&self.0.degree, || {
            let on_the_authors_cell = self.degree_of(&self.authors_basis());
            if !self.is_built_per_cell() {
                return on_the_authors_cell;
            }
            // That a generic cell has no basis is for the checks to report.
            match self.basis_on(&AffineCell::generic(self.cell()), &Orientation::default()) {
                Ok(basis) => on_the_authors_cell.min(self.degree_of(&basis)),
                Err(_) => on_the_authors_cell,
            }
        })
    }

    /// Whether its basis depends on the shape of a cell, since its mapping does not keep an unknown or a constraint.
    /// [`basis`](Self::basis()) then holds on the reference cell alone, and cannot be mapped.
    pub fn is_built_per_cell(&self) -> bool {
        !self.constraints().is_empty() || self.unknowns().iter().any(|unknown| !unknown.is_kept_by(self.mapping()))
    }

    /// It fails if the unknowns do not determine the space, or if two cells could not share them.
    pub(crate) fn new(mut definition: VectorDefinition) -> Result<Self> {
        definition.number_the_unknowns();
        let at_the_space = |error: Error| definition.place_of_the_space.iter().cloned().fold(error, Error::placed);
        let members = Members::solve(&definition).map_err(at_the_space)?;
        admit_sharing(&definition).map_err(|error| error.within(printable(&definition.name)))?;
        let slots = slots(&definition.unknowns);
        Ok(Self(Arc::new(Solved { definition, members, slots, degree: OnceLock::new(), tabulator: OnceLock::new() })))
    }

    pub(crate) fn definition(&self) -> &VectorDefinition {
        &self.0.definition
    }

    pub(crate) fn unknowns(&self) -> &[VectorUnknown] {
        &self.definition().unknowns
    }

    /// For each unknown, its place among those of its entity. Two cells that take a common entity in one order share
    /// the unknowns of equal slots, unless the element is discontinuous.
    pub(crate) fn slots(&self) -> &[usize] {
        &self.0.slots
    }

    pub(crate) fn notation(&self) -> &Notation {
        &self.definition().notation
    }

    /// The name, safe to print.
    pub(crate) fn label(&self) -> String {
        printable(self.name())
    }

    /// Fields on our reference cell: one for each unknown, and then for each of the `constraints`. The basis on any cell
    /// is the combination of their images that is dual to all those. Unless it is built per cell, they are the basis.
    pub(crate) fn members(&self) -> &[VectorField] {
        &self.0.members.fields
    }

    /// The moments that must vanish on each cell. They take each entity in the order of the reference cell.
    pub(crate) fn constraints(&self) -> &[VectorUnknown] {
        &self.0.members.constraints
    }

    /// The members in floating point. Component `a` of member `k` is its function `k * dimension + a`.
    pub(crate) fn tabulator_of_members(&self) -> &Tabulator {
        cached(&self.0.tabulator, || {
            let components: Vec<Function> = self.members().iter().flat_map(|field| field.components.clone()).collect();
            Tabulator::new(&Notation::ours(self.cell()), &components)
        })
    }

    pub(crate) fn authors_cell(&self) -> AffineCell {
        AffineCell::of_the_author(self.notation())
    }

    /// The functions that are dual to the unknowns, on the author's reference cell.
    pub(crate) fn authors_basis(&self) -> Vec<VectorField> {
        self.authors_cell().push_forward(self.mapping(), &self.members()[..self.unknown_count()])
    }

    /// The functions as the author wrote them, on their cell; `None` if they gave a space.
    pub(crate) fn written_functions(&self) -> Option<&[VectorField]> {
        self.definition().has_written_functions.then_some(&self.definition().space)
    }

    /// The function of each unknown on a cell, as a field in space; or else a field there that no unknown sees.
    pub(crate) fn basis_on(
        &self,
        cell: &AffineCell,
        orientation: &Orientation,
    ) -> Result<Vec<VectorField>, VectorField> {
        self.0.members.basis_on(self.definition(), cell, orientation)
    }

    /// The error for a field that `basis_on` found no unknown to see.
    pub(crate) fn no_basis_on(&self, cell: &AffineCell, unseen: &VectorField) -> Error {
        let error = all_vanish_on_field(unseen, &Notation::ours(self.cell()));
        error.within(format!("{} on the {} {}", self.label(), self.cell(), cell.outline()))
    }

    /// A row for each unknown, with its value for each of these fields in space.
    pub(crate) fn measure(&self, fields: &[VectorField], cell: &AffineCell, orientation: &Orientation) -> Matrix {
        cell.vandermonde(self.unknowns(), fields, self.mapping(), orientation)
    }

    pub(crate) fn span_of(&self, fields: &[VectorField]) -> FieldSpan {
        FieldSpan::of(self.cell(), self.definition().split, fields)
    }

    /// An affine map keeps the degree, so the reference coordinates may stand for those of space.
    fn degree_of(&self, basis: &[VectorField]) -> Option<u32> {
        let dimension = self.cell().dimension();
        let span = self.span_of(basis);
        let holds_all_of_degree = |degree: &u32| {
            let powers: Vec<Polynomial> =
                Monomial::all_of_degree(dimension, *degree).into_iter().map(Polynomial::from).collect();
            VectorField::in_each_component(&powers, dimension).iter().all(|field| span.contains(field))
        };
        (0..).take_while(holds_all_of_degree).last()
    }
}

impl std::fmt::Debug for VectorElement {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "VectorElement({:?}, {})", self.name(), self.cell())
    }
}
