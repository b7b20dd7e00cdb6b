//! The public `Element`: a definition with its basis, behind a shared handle.

use super::basis::Basis;
use super::definition::{Definition, Functions, Purpose};
use super::notation::Notation;
use super::per_cell::Space;
use super::precision::Precision;
use super::tabulator::Tabulator;
use super::text::ElementText;
use super::unknown::{Identity, Unknown};
use crate::algebra::Polynomial;
use crate::base::error::{Error, Result};
use crate::base::printable::printable;
use crate::cell::Cell;
use std::sync::Arc;

/// A finite element with an exact basis. Clones are cheap, and it may be shared between threads.
///
/// ```
/// let element = patchlab::Element::load("T6")?;
/// assert_eq!(element.basis()[3], "4*L1*L2");
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone)]
pub struct Element(Arc<Basis>);

impl Element {
    /// The element's name.
    pub fn name(&self) -> &str {
        &self.definition().name
    }

    /// The reference cell.
    pub fn cell(&self) -> Cell {
        self.definition().cell
    }

    /// The number of nodes and moments. Internal modes are not counted.
    pub fn unknown_count(&self) -> usize {
        self.unknowns().len()
    }

    /// Whether it shares no unknown with its neighbours, as its file says with `discontinuous = true`.
    pub fn is_discontinuous(&self) -> bool {
        self.definition().is_discontinuous
    }

    /// The function of each unknown, then each internal mode, as text in the author's variables.
    /// A basis that is built on each cell is given on the reference cell, and a function in pieces with `; ` between them.
    /// Under `nodal = false` these are the written functions, and not the nodal basis that the analyses use.
    pub fn basis(&self) -> Vec<String> {
        self.as_written().text().functions(false)
    }

    /// Notes on how the element's file was read, and likely slips in it, such as 0.333 for 1/3.
    pub fn hints(&self) -> &[String] {
        &self.definition().hints
    }

    /// The highest `k` with all polynomials of degree `k` in the span; `None` if not even the constants are.
    pub fn degree(&self) -> Option<u32> {
        if let Some(space) = self.space_per_cell() {
            return space.degree;
        }
        self.exact_basis().span().degree(self.cell().dimension())
    }

    /// The floating-point form of the functions that [`Element::basis`] gives, built on first use.
    pub fn tabulator(&self) -> &Tabulator {
        self.0.as_written().unwrap_or(&self.0).tabulator()
    }

    /// It fails if the basis is to be solved for, and the unknowns do not determine it.
    pub(crate) fn new(definition: Definition) -> Result<Self> {
        Ok(Self(Arc::new(Basis::on_the_reference_cell(definition)?)))
    }

    /// An element whose formulas are already known: one for each unknown, then the modes.
    pub(crate) fn with_formulas(definition: Definition, formulas: Vec<Polynomial>) -> Self {
        Self(Arc::new(Basis::with_formulas(definition, formulas)))
    }

    /// The same formulas under a changed definition.
    pub(crate) fn redefined(&self, change: impl FnOnce(&mut Definition)) -> Self {
        let mut definition = self.definition().clone();
        change(&mut definition);
        Self(Arc::new(self.exact_basis().redefined(definition)))
    }

    /// For a change of name, path or hints, after which nothing need be computed again.
    pub(crate) fn with_remarks(mut self, change: impl FnOnce(&mut Definition)) -> Self {
        let Some(basis) = Arc::get_mut(&mut self.0) else { return self.redefined(change) };
        basis.change_remarks(change);
        self
    }

    /// What the author wrote.
    pub(crate) fn definition(&self) -> &Definition {
        &self.0.definition
    }

    /// Whether its file says `nodal = false`.
    pub(crate) fn is_written_in_another_basis(&self) -> bool {
        self.definition().not_nodal.is_some()
    }

    /// The element whose basis is the written functions, to show or export them. It is not for an analysis.
    pub(crate) fn as_written(&self) -> Self {
        Self(self.0.as_written().unwrap_or(&self.0).clone())
    }

    /// The element that has forgotten in which basis it was written.
    pub(crate) fn as_nodal(&self) -> Self {
        if !self.is_written_in_another_basis() {
            return self.clone();
        }
        let nodal_formulas = self.exact_basis().formulas()[..self.unknown_count()].to_vec();
        self.redefined(|definition| {
            definition.functions = Functions::Derived(nodal_formulas);
            definition.not_nodal = None;
            definition.gradients.clear();
        })
    }

    /// The functions on the reference cell that every analysis uses. Under `nodal = false` they are the nodal ones.
    pub(crate) fn exact_basis(&self) -> &Basis {
        &self.0
    }

    /// The space from which each cell's basis is built; `None` for an element that merely maps.
    pub(crate) fn space_per_cell(&self) -> Option<&Space> {
        self.exact_basis().per_cell().map(|per_cell| &per_cell.space)
    }

    /// Whether its file says `physics = "plate"`. A beam is one too.
    pub(crate) fn is_a_plate(&self) -> bool {
        self.definition().purpose == Purpose::Plate
    }

    /// Whether its basis differs from cell to cell, as it does with derivative unknowns, a split cell, an affine frame or
    /// weights of its own. [`basis`](Self::basis()) and [`tabulator`](Self::tabulator()) then hold on the reference cell
    /// alone, and cannot be mapped. [`basis_on`](Self::basis_on) gives the functions of another cell.
    pub fn is_built_per_cell(&self) -> bool {
        self.space_per_cell().is_some()
    }

    /// Refuses an element whose basis is built on each cell, for work that needs one basis for all cells.
    pub(crate) fn admit_as_merely_mapped(&self, work: &str) -> Result<()> {
        let Some(reason) = self.definition().why_built_per_cell() else { return Ok(()) };
        let message = format!(
            "{work} is for elements with one polynomial basis for all cells, and {} has {reason}",
            self.label()
        );
        Err(Error::new(message).hint("`check`, `jump`, `patch` and `converge` test such an element"))
    }

    /// Refuses a discontinuous element, for work in which only shared unknowns hold the cells together.
    pub(crate) fn admit_as_joined(&self, work: &str) -> Result<()> {
        self.definition().admit_as_joined(work)
    }

    /// How the unknown of a function looks to a neighbour that has these vertices; `None` if that cannot share it.
    pub(crate) fn shared_identity(&self, function: usize, vertices: &[usize]) -> Option<Identity> {
        let unknown = self.unknowns().get(function).filter(|_| !self.is_discontinuous())?;
        unknown.identity(self.cell(), vertices)
    }

    /// The element's parts, as its author would write them.
    pub(crate) fn text(&self) -> ElementText<'_> {
        ElementText::new(self.exact_basis())
    }

    pub(crate) fn unknowns(&self) -> &[Unknown] {
        &self.definition().unknowns
    }

    pub(crate) fn notation(&self) -> &Notation {
        &self.definition().notation
    }

    /// What counts as zero.
    pub(crate) fn precision(&self) -> Precision {
        self.exact_basis().precision()
    }

    /// The name, safe to print.
    pub(crate) fn label(&self) -> String {
        printable(self.name())
    }

    /// Whether both are clones of one element.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Whether both have the same geometry, and the same correction of their modes.
    pub(crate) fn has_the_method_of(&self, other: &Self) -> bool {
        let [own, its] = [self, other].map(Self::definition);
        own.geometry == its.geometry && own.taylor_correction == its.taylor_correction
    }

    /// Whether both have one name, the same unknowns and the same functions, as when a file is loaded twice.
    pub(crate) fn is_a_copy_of(&self, other: &Self) -> bool {
        let are_alike =
            self.name() == other.name() && self.cell() == other.cell() && self.unknowns() == other.unknowns();
        let have_one_basis = || {
            let [own, its] = [self, other].map(Self::definition);
            let are_built_alike = own.frame == its.frame
                && own.constraints == its.constraints
                && own.is_discontinuous == its.is_discontinuous;
            are_built_alike && self.exact_basis().functions() == other.exact_basis().functions()
        };
        self.is(other) || (are_alike && have_one_basis())
    }
}

impl std::fmt::Debug for Element {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Element({:?}, {})", self.name(), self.cell())
    }
}
