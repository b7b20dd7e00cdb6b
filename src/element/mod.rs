//! The element: its unknowns, its basis, its file, and the ways of making one.

pub(crate) mod catalogue;
pub(crate) mod condense;
pub(crate) mod definition;
pub(crate) mod file;
pub(crate) mod lagrange;
pub(crate) mod map;
pub(crate) mod notation;
pub(crate) mod placed;
pub(crate) mod precision;
mod rounded_nodes;
mod rounded_span;
mod rounding_error;
mod space;
pub(crate) mod span;
pub(crate) mod tabulator;
pub(crate) mod unknown;
pub(crate) mod writer;

pub use definition::Geometry;
pub(crate) use definition::{Definition, Parameter};
pub(crate) use placed::PlacedCell;
pub(crate) use tabulator::Tabulator;
pub(crate) use unknown::Unknown;

use crate::algebra::decimal::relative_error;
use crate::algebra::expand::number_with_trust;
use crate::algebra::linear::Span;
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::base::words::{printable, unknown};
use crate::cell::Cell;
use notation::Notation;
use precision::Precision;
use rayon::prelude::*;
use rounded_nodes::Shares;
use span::FunctionSpan;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// A finite element with an exact basis. Clones are cheap, and it may be shared between threads.
///
/// ```
/// let element = patchlab::Element::load("T6")?;
/// assert_eq!(element.basis()[3], "4*L1*L2");
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone)]
pub struct Element(Arc<Inner>);

struct Inner {
    definition: Definition,
    functions: Vec<Polynomial>,
    duality_defect: OnceLock<Option<(usize, usize, Number)>>,
    precision: OnceLock<Precision>,
    span: OnceLock<FunctionSpan>,
    tabulator: OnceLock<Tabulator>,
}

impl std::fmt::Debug for Element {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Element({:?}, {})", self.name(), self.cell())
    }
}

impl Element {
    pub(crate) fn new(definition: Definition) -> Self {
        let functions = definition.written.iter().map(|written| definition.in_coordinates(written)).collect();
        Self(Arc::new(Inner {
            definition,
            functions,
            duality_defect: OnceLock::new(),
            precision: OnceLock::new(),
            span: OnceLock::new(),
            tabulator: OnceLock::new(),
        }))
    }

    /// Loads a file by its path, a catalogue element by its name in any letter case, or `lagrange-CELL-DEGREE`.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self> {
        catalogue::resolve(path_or_name.as_ref(), Path::new(""))
    }

    /// Reads the text of an element file.
    pub fn parse(text: &str) -> Result<Self> {
        file::read(Source::decode("element", text.as_bytes())?, "element")
    }

    /// The names of the built-in elements.
    pub fn catalogue() -> Vec<&'static str> {
        catalogue::names()
    }

    /// The member of the element's family in which a parameter has this value, such as `"1/12"`.
    pub fn with_parameter(&self, name: &str, value: &str) -> Result<Self> {
        let names: Vec<&str> = self.definition().parameters.iter().map(|parameter| parameter.name.as_str()).collect();
        if names.is_empty() {
            return Err(Error::new(format!("{} has no parameters, so `{name}` cannot be set", self.name())));
        }
        let index = self.parameter_index(name).ok_or_else(|| unknown("parameter", name, &names))?;
        let value = number_with_trust(value, self.definition().trust)?;
        let coefficients = self.definition().written.iter().flat_map(|function| function.terms().map(|(_, c)| c));
        crate::algebra::expand::admit_roots(
            coefficients.chain(self.definition().parameters.iter().map(|p| &p.value)).chain([&value]),
        )?;
        Ok(self.with_value(index, value))
    }

    pub(crate) fn parameter_index(&self, name: &str) -> Option<usize> {
        let spelt = crate::algebra::parser::variable_spelling(Source::new("name", name).whole())?;
        self.definition().parameters.iter().position(|parameter| parameter.name == spelt)
    }

    pub(crate) fn with_value(&self, parameter: usize, value: Number) -> Self {
        let mut definition = self.definition().clone();
        (definition.parameters[parameter].value, definition.parameters[parameter].is_set) = (value, true);
        Self::new(definition)
    }

    /// The size of a mode is arbitrary, and a wild one would look like a mechanism in floating point.
    pub(crate) fn with_modes_of_unit_size(&self) -> Self {
        let largest = |mode: &Polynomial| mode.terms().map(|(_, coefficient)| coefficient.abs()).max();
        let is_wild = |mode: &Polynomial| !(1e-6..1e4).contains(&self.cell().mean(&(mode * mode)).value().to_f64());
        let mut scaled = None;
        for (index, mode) in
            self.functions().iter().enumerate().skip(self.unknown_count()).filter(|(_, mode)| is_wild(mode))
        {
            let Some(mode) = largest(mode).map(|size| mode.scaled(&size.inverse())) else { continue };
            let size = self.cell().mean(&(&mode * &mode)).value().to_f64().sqrt();
            scaled.get_or_insert_with(|| self.definition().clone()).written[index] =
                mode.scaled(&Number::from_f64(1.0 / size));
        }
        scaled.map_or_else(|| self.clone(), Self::new)
    }

    fn read_from(self, path: &Path) -> Self {
        self.with_remarks(|definition| definition.path = Some(path.to_owned()))
    }

    fn with_hints(self, hints: Vec<String>) -> Self {
        self.with_remarks(|definition| definition.hints.extend(hints))
    }

    /// For a change that leaves the functions as they are, and so need not compute them again.
    fn with_remarks(mut self, change: impl FnOnce(&mut Definition)) -> Self {
        if let Some(inner) = Arc::get_mut(&mut self.0) {
            change(&mut inner.definition);
            return self;
        }
        let mut definition = self.definition().clone();
        change(&mut definition);
        Self::new(definition)
    }

    /// The same element, spoken of in our reference cell and our names.
    pub(crate) fn on_our_cell(&self) -> Self {
        Self::new(Definition {
            notation: Notation::ours(self.cell()),
            gradients: Vec::new(),
            ..self.definition().clone()
        })
    }

    pub(crate) fn renamed(&self, name: &str) -> Self {
        Self::new(Definition { name: name.to_owned(), ..self.definition().clone() })
    }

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

    /// The function of each unknown, then each internal mode, as text in the author's variables.
    pub fn basis(&self) -> Vec<String> {
        (0..self.functions().len())
            .into_par_iter()
            .map(|index| self.display(&self.shown_function(index, false)))
            .collect()
    }

    /// Notes on how the element's file was read, and likely slips in it, such as 0.333 for 1/3.
    pub fn hints(&self) -> &[String] {
        &self.definition().hints
    }

    /// The highest `k` with all polynomials of degree `k` in the span; `None` if not even the constants are.
    pub fn degree(&self) -> Option<u32> {
        self.span().degree(self.cell().dimension())
    }

    /// An element file that reads back as this element.
    pub fn to_toml(&self) -> String {
        writer::write(self)
    }

    /// The floating-point form of the basis, built on first use.
    pub fn tabulator(&self) -> &Tabulator {
        cached(&self.0.tabulator, || Tabulator::new(self.notation(), self.functions()))
    }

    pub(crate) fn definition(&self) -> &Definition {
        &self.0.definition
    }

    pub(crate) fn notation(&self) -> &Notation {
        &self.definition().notation
    }

    /// What counts as zero.
    pub(crate) fn precision(&self) -> Precision {
        *cached(&self.0.precision, || {
            rounding_error::precision(self.definition(), || self.tabulator(), self.highest_degree())
        })
    }

    /// The name, safe to print.
    pub(crate) fn label(&self) -> String {
        printable(self.name())
    }

    /// Whether both are clones of one element.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn unknowns(&self) -> &[Unknown] {
        &self.definition().unknowns
    }

    /// All functions, modes last, in the coordinates alone.
    pub(crate) fn functions(&self) -> &[Polynomial] {
        &self.0.functions
    }

    /// The functions that belong to unknowns.
    pub(crate) fn nodal_functions(&self) -> &[Polynomial] {
        &self.functions()[..self.unknown_count()]
    }

    /// The share of a uniform body force that each unknown carries: the mean of its function.
    pub(crate) fn loads(&self) -> Vec<Number> {
        let load = |function| self.precision().shown(&self.cell().mean(function).value());
        self.nodal_functions().iter().map(load).collect()
    }

    pub(crate) fn mode_count(&self) -> usize {
        self.functions().len() - self.unknown_count()
    }

    /// The name of an unknown or a mode.
    pub(crate) fn function_name(&self, index: usize) -> String {
        self.unknowns()
            .get(index)
            .map_or_else(|| format!("m{}", index + 1 - self.unknown_count()), |unknown| unknown.name.clone())
    }

    /// A node's coordinates as users see them; `None` for a moment or a mode.
    pub(crate) fn shown_point(&self, index: usize) -> Option<Vec<Number>> {
        Some(self.notation().listed_point(self.unknowns().get(index)?.point()?))
    }

    /// A node's coordinates, or a moment's entity and weight.
    pub(crate) fn place(&self, unknown: usize) -> String {
        self.unknowns()[unknown].place(self.notation())
    }

    /// Such as `node 3`.
    pub(crate) fn describe(&self, index: usize) -> String {
        format!(
            "{} {}",
            self.unknowns().get(index).map_or("mode", Unknown::noun),
            printable(&self.function_name(index))
        )
    }

    /// A function in our coordinates and the barycentric ones; if `symbolic`, with the parameters that were not set.
    pub(crate) fn written_function(&self, index: usize, symbolic: bool) -> Polynomial {
        let values = self.definition().parameter_values(|parameter| parameter.is_set || !symbolic);
        self.definition().written[index].substitute(&values)
    }

    /// All functions in the coordinates and the parameters that were not set.
    pub(crate) fn symbolic_functions(&self) -> Vec<Polynomial> {
        self.definition().written.iter().map(|written| self.symbolic(written)).collect()
    }

    /// A written polynomial in the coordinates and the parameters that were not set.
    pub(crate) fn symbolic(&self, written: &Polynomial) -> Polynomial {
        self.cell()
            .in_coordinates(&written.substitute(&self.definition().parameter_values(|parameter| parameter.is_set)))
    }

    /// A function as it is best printed, in the author's coordinates.
    pub(crate) fn shown_function(&self, index: usize, symbolic: bool) -> Polynomial {
        self.precision().trimmed(&self.in_best_form(index, &self.written_function(index, symbolic)))
    }

    /// A solved function on a simplex reads best in barycentric coordinates; any other, as it was written.
    fn in_best_form(&self, index: usize, written: &Polynomial) -> Polynomial {
        let is_solved = self.definition().is_solved && index < self.unknown_count();
        match is_solved && self.cell().is_unit_simplex() {
            true => self.cell().homogeneous(&self.precision().trimmed(written)),
            false => self.notation().polynomial(written),
        }
    }

    /// The shortest way to write a polynomial in our coordinates, for a witness.
    pub(crate) fn display_short(&self, polynomial: &Polynomial) -> String {
        self.display_defect(polynomial, self.precision())
    }

    /// The same for a difference from another element, which may have fewer digits.
    pub(crate) fn display_defect(&self, defect: &Polynomial, precision: Precision) -> String {
        let defect = precision.trimmed(defect);
        let in_coordinates = precision.shown_defect_polynomial(&self.notation().polynomial(&defect));
        let barycentric =
            self.cell().is_unit_simplex().then(|| precision.shown_defect_polynomial(&self.cell().homogeneous(&defect)));
        self.display(
            &barycentric.filter(|form| form.terms().len() <= in_coordinates.terms().len()).unwrap_or(in_coordinates),
        )
    }

    pub(crate) fn variable_names(&self) -> Vec<&str> {
        let parameters = self.definition().parameters.iter().map(|parameter| parameter.name.as_str());
        self.notation().variable_names().into_iter().chain(parameters).collect()
    }

    pub(crate) fn display(&self, polynomial: &Polynomial) -> String {
        polynomial.display(&self.variable_names())
    }

    /// The highest degree of any function, counted as `Cell::degree_of` does.
    pub(crate) fn highest_degree(&self) -> u32 {
        self.functions().iter().map(|function| self.cell().degree_of(function)).max().unwrap_or(0)
    }

    /// What each unknown measures of a polynomial without parameters.
    pub(crate) fn measure(&self, polynomial: &Polynomial) -> Vec<Number> {
        unknown::measure_all(self.cell(), self.unknowns(), polynomial)
    }

    pub(crate) fn interpolant(&self, polynomial: &Polynomial) -> Polynomial {
        self.measure(polynomial).iter().zip(self.functions()).map(|(value, function)| function.scaled(value)).sum()
    }

    /// The functions that carry the nodes of `shape` to a cell in space under a geometry.
    ///
    /// An isoparametric map is the element's interpolant of the mesh's own, so each function is replaced by its interpolant.
    pub(crate) fn map_for(&self, shape: &Element, geometry: Geometry) -> Element {
        let written: Vec<Polynomial> = match geometry {
            Geometry::Vertices => return shape.clone(),
            Geometry::Isoparametric => shape.nodal_functions().iter().map(|f| self.interpolant(f)).collect(),
        };
        if written.iter().zip(shape.nodal_functions()).all(|(own, mesh)| self.precision().agree(self.cell(), own, mesh))
        {
            shape.clone()
        } else {
            Self::new(Definition { written, ..shape.definition().clone() })
        }
    }

    /// The first function, unknown and value that break the Kronecker property.
    pub(crate) fn duality_defect(&self) -> &Option<(usize, usize, Number)> {
        let precision = self.precision();
        let defect = |(i, function): (usize, &Polynomial)| {
            self.measure(function)
                .into_iter()
                .enumerate()
                .find(|(j, value)| !precision.are_equal(value, &Number::int((i == *j).into())))
                .map(|(j, value)| (i, j, value))
        };
        cached(&self.0.duality_defect, || self.nodal_functions().par_iter().enumerate().find_map_first(defect))
    }

    /// Whether the functions are dual to the unknowns and sum to 1, as any right reading of a sound file gives.
    fn is_a_nodal_basis(&self) -> bool {
        let sum: Polynomial = self.nodal_functions().iter().cloned().sum();
        self.duality_defect().is_none() && self.precision().agree(self.cell(), &sum, &Polynomial::one())
    }

    pub(crate) fn span(&self) -> &FunctionSpan {
        cached(&self.0.span, || {
            let is_independent =
                self.precision().is_exact() && self.mode_count() == 0 && self.duality_defect().is_none();
            match is_independent {
                true => FunctionSpan::Exact(Span::of_independent(&self.functions().iter().collect::<Vec<_>>())),
                false => FunctionSpan::new(self.cell(), self.functions(), self.precision()),
            }
        })
    }

    /// This element with each rounded node moved onto the like node of another, where they agree to its digits.
    fn with_nodes_moved_to(&self, other: &Self) -> Self {
        let mut definition = self.definition().clone();
        let Some(rounded) = definition.rounded.as_mut() else { return self.clone() };
        rounded.node_error = rounded.node_error.max(relative_error(rounded.digits));
        let mut shares = Shares::new(rounded.digits, rounded.node_error);
        for point in other.unknowns().iter().filter_map(Unknown::point) {
            shares.hold(other.cell(), point);
        }
        for unknown in &mut definition.unknowns {
            let moved =
                unknown.point().and_then(|point| Unknown::node(self.cell(), shares.settled_point(self.cell(), point)));
            if let Some(mut moved) = moved {
                moved.name = std::mem::take(&mut unknown.name);
                *unknown = moved;
            }
        }
        let has_moved = definition.unknowns.iter().zip(self.unknowns()).any(|(new, old)| new.point() != old.point());
        if has_moved { Self::new(definition) } else { self.clone() }
    }
}

/// One element or two, ready to share unknowns: nodes that agree to the digits of the coarser are made one.
pub(crate) fn with_agreeing_nodes(elements: &[Element]) -> Vec<Element> {
    let digits = |element: &Element| element.definition().rounded.map_or(u8::MAX, |rounded| rounded.digits);
    match elements {
        [first, second] if first.is(second) => elements.to_vec(),
        [first, second] if digits(first) < digits(second) => vec![first.with_nodes_moved_to(second), second.clone()],
        [first, second] => vec![first.clone(), second.with_nodes_moved_to(first)],
        _ => elements.to_vec(),
    }
}

/// Computes outside the lock: a thread that waits on parallel work may pick up a task that needs the same value.
fn cached<T>(slot: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    slot.get().unwrap_or_else(|| {
        let value = compute();
        slot.get_or_init(|| value)
    })
}
