//! The element: its unknowns, its basis, its file, and the ways of making one.

pub(crate) mod catalogue;
pub(crate) mod condense;
mod definition;
mod file;
pub(crate) mod lagrange;
pub(crate) mod map;
mod nodes;
pub(crate) mod placed;
mod space;
pub(crate) mod tabulator;
pub(crate) mod unknown;
mod vocabulary;
pub(crate) mod writer;

pub use definition::Geometry;
pub(crate) use definition::{Definition, Parameter};
pub(crate) use placed::PlacedCell;
pub(crate) use tabulator::Tabulator;
pub(crate) use unknown::Unknown;

use crate::algebra::linear::Span;
use crate::algebra::polynomial::{PARAMETERS, VARIABLE_NAMES};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::base::words::{printable, unknown};
use crate::cell::Cell;
use rayon::prelude::*;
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
    span: OnceLock<Span>,
    tabulator: OnceLock<Tabulator>,
}

impl std::fmt::Debug for Element {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Element({:?}, {})", self.name(), self.cell())
    }
}

impl Element {
    pub(crate) fn new(definition: Definition) -> Self {
        let values = parameter_values(&definition.parameters, |_| true);
        let concrete =
            |written: &Polynomial| if values.is_empty() { written.clone() } else { written.substitute(&values) };
        let functions =
            definition.written.iter().map(|written| definition.cell.in_coordinates(&concrete(written))).collect();
        Self(Arc::new(Inner {
            definition,
            functions,
            duality_defect: OnceLock::new(),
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
        file::read(&Source::decode("element", text.as_bytes())?, "element").map(Self::new)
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
        let value: Number = value.parse()?;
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

    /// Likely slips in the element's file, such as 0.333 for 1/3.
    pub fn hints(&self) -> &[String] {
        &self.definition().hints
    }

    /// The highest `k` with all polynomials of degree `k` in the span; `None` if not even the constants are.
    pub fn degree(&self) -> Option<u32> {
        self.first_missing_monomial().degree().checked_sub(1)
    }

    /// An element file that reads back as this element.
    pub fn to_toml(&self) -> String {
        writer::write(self)
    }

    /// The floating-point form of the basis, built on first use.
    pub fn tabulator(&self) -> &Tabulator {
        cached(&self.0.tabulator, || Tabulator::new(self.cell(), self.functions()))
    }

    pub(crate) fn definition(&self) -> &Definition {
        &self.0.definition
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
        self.nodal_functions().iter().map(|function| self.cell().mean(function).value()).collect()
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
        Some(self.cell().shown(self.unknowns().get(index)?.point()?))
    }

    /// Such as `node 3`.
    pub(crate) fn describe(&self, index: usize) -> String {
        format!(
            "{} {}",
            self.unknowns().get(index).map_or("mode", Unknown::noun),
            printable(&self.function_name(index))
        )
    }

    /// A function in the author's variables; if `symbolic`, with the parameters that were not set.
    pub(crate) fn written_function(&self, index: usize, symbolic: bool) -> Polynomial {
        let values = parameter_values(&self.definition().parameters, |parameter| parameter.is_set || !symbolic);
        self.definition().written[index].substitute(&values)
    }

    /// All functions in the coordinates and the parameters that were not set.
    pub(crate) fn symbolic_functions(&self) -> Vec<Polynomial> {
        (0..self.functions().len())
            .map(|index| self.cell().in_coordinates(&self.written_function(index, true)))
            .collect()
    }

    /// A function as it is best printed.
    pub(crate) fn shown_function(&self, index: usize, symbolic: bool) -> Polynomial {
        let written = self.written_function(index, symbolic);
        let is_solved = self.definition().is_solved && index < self.unknown_count();
        if is_solved && self.cell().is_unit_simplex() { self.cell().homogeneous(&written) } else { written }
    }

    /// The shortest way to write a polynomial in the coordinates, for a witness.
    pub(crate) fn display_short(&self, polynomial: &Polynomial) -> String {
        let barycentric = self.cell().is_unit_simplex().then(|| self.cell().homogeneous(polynomial));
        self.display(
            barycentric.as_ref().filter(|form| form.terms().len() <= polynomial.terms().len()).unwrap_or(polynomial),
        )
    }

    pub(crate) fn variable_names(&self) -> Vec<&str> {
        VARIABLE_NAMES
            .into_iter()
            .chain(self.definition().parameters.iter().map(|parameter| parameter.name.as_str()))
            .collect()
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
        if written == shape.nodal_functions() {
            shape.clone()
        } else {
            Self::new(Definition { written, ..shape.definition().clone() })
        }
    }

    /// The first function, unknown and value that break the Kronecker property.
    pub(crate) fn duality_defect(&self) -> &Option<(usize, usize, Number)> {
        let defect = |(i, function): (usize, &Polynomial)| {
            self.measure(function)
                .into_iter()
                .enumerate()
                .find(|(j, value)| *value != Number::int((i == *j).into()))
                .map(|(j, value)| (i, j, value))
        };
        cached(&self.0.duality_defect, || self.nodal_functions().par_iter().enumerate().find_map_first(defect))
    }

    pub(crate) fn span(&self) -> &Span {
        cached(&self.0.span, || match self.mode_count() == 0 && self.duality_defect().is_none() {
            true => Span::of_independent(&self.functions().iter().collect::<Vec<_>>()),
            false => Span::of(self.functions()),
        })
    }

    pub(crate) fn first_missing_monomial(&self) -> Monomial {
        let mut all = (0..).flat_map(|degree| Monomial::all_of_degree(self.cell().dimension(), degree));
        all.find(|&monomial| !self.span().contains(&monomial.into())).unwrap_or_default()
    }
}

/// Computes outside the lock: a thread that waits on parallel work may pick up a task that needs the same value.
fn cached<T>(slot: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    slot.get().unwrap_or_else(|| {
        let value = compute();
        slot.get_or_init(|| value)
    })
}

fn parameter_values(parameters: &[Parameter], wanted: impl Fn(&Parameter) -> bool) -> Vec<(usize, Polynomial)> {
    let chosen = PARAMETERS.zip(parameters).filter(|(_, parameter)| wanted(parameter));
    chosen.map(|(variable, parameter)| (variable, Polynomial::constant(parameter.value.clone()))).collect()
}
