//! The exact basis that a definition gives on the reference cell, and what follows from it alone.

use super::cache::cached;
use super::definition::{Definition, Functions};
use super::function::Function;
use super::local_rounding::LocalRounding;
use super::per_cell::{CellBasis, Space};
use super::precision::Precision;
use super::span::FunctionSpan;
use super::tabulator::Tabulator;
use super::unknown::measure_all;
use super::{nodal, rounding_error, space};
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Place, Result};
use crate::cell::Cell;
use rayon::prelude::*;
use std::sync::{Arc, OnceLock};

/// A function for each unknown, then the internal modes. Under `nodal = false` it is the nodal basis of the span.
pub(crate) struct Basis {
    pub(super) definition: Definition,
    /// Each function as it was written or solved for, with its barycentric coordinates and parameters. It is empty if
    /// the cell is split.
    formulas: Vec<Polynomial>,
    /// The same in our coordinates alone, where equal functions are equal polynomials.
    functions: Vec<Function>,
    /// `None` for an element that merely maps. For any other, the functions here hold on its author's reference cell alone.
    per_cell: Option<Arc<PerCell>>,
    duality_defect: OnceLock<Option<DualityDefect>>,
    precision: OnceLock<Precision>,
    local_rounding: OnceLock<LocalRounding>,
    span: OnceLock<FunctionSpan>,
    tabulator: OnceLock<Tabulator>,
    as_written: OnceLock<Arc<Basis>>,
}

/// What an element has whose basis is built on each cell.
pub(crate) struct PerCell {
    pub space: Space,
    pub on_the_reference_cell: CellBasis,
}

/// A function whose value on an unknown is not the 1 or the 0 that it should be.
#[derive(Clone, Debug)]
pub(crate) struct DualityDefect {
    pub function: usize,
    pub unknown: usize,
    pub value: Number,
}

impl Basis {
    /// Takes the functions as they are written, or solves for them.
    pub(super) fn on_the_reference_cell(definition: Definition) -> Result<Self> {
        if let Functions::DualIn { members, place } = &definition.functions
            && definition.why_built_per_cell().is_some()
        {
            let (space, on_the_reference_cell) = Space::new(&definition, members).map_err(|error| at(place, error))?;
            return Ok(Self::built_per_cell(definition, Arc::new(PerCell { space, on_the_reference_cell })));
        }
        let formulas = formulas(&definition)?;
        Ok(Self::with_formulas(definition, formulas))
    }

    fn built_per_cell(definition: Definition, per_cell: Arc<PerCell>) -> Self {
        let functions = per_cell.on_the_reference_cell.functions.clone();
        let formulas = match definition.split {
            None => functions.iter().map(|function| function.polynomial().clone()).collect(),
            Some(_) => Vec::new(),
        };
        Self { functions, per_cell: Some(per_cell), ..Self::with_formulas(definition, formulas) }
    }

    /// The same functions under another definition.
    pub(super) fn redefined(&self, definition: Definition) -> Self {
        match &self.per_cell {
            Some(per_cell) => Self::built_per_cell(definition, per_cell.clone()),
            None => Self::with_formulas(definition, self.formulas.clone()),
        }
    }

    pub fn per_cell(&self) -> Option<&PerCell> {
        self.per_cell.as_deref()
    }

    /// For formulas that are already known, such as those of another member of the same family.
    pub(super) fn with_formulas(definition: Definition, formulas: Vec<Polynomial>) -> Self {
        Self {
            functions: formulas.iter().map(|formula| definition.in_coordinates(formula).into()).collect(),
            definition,
            formulas,
            per_cell: None,
            duality_defect: OnceLock::new(),
            precision: OnceLock::new(),
            local_rounding: OnceLock::new(),
            span: OnceLock::new(),
            tabulator: OnceLock::new(),
            as_written: OnceLock::new(),
        }
    }

    /// The functions as they are written, if the analyses take others: under `nodal = false`, or with scaled modes.
    pub(super) fn as_written(&self) -> Option<&Arc<Basis>> {
        let written = match self.definition.spanning_functions() {
            Some(written) => written,
            None if self.definition.mode_scales.is_empty() => return None,
            None => &self.formulas[..self.definition.unknowns.len()],
        };
        Some(cached(&self.as_written, || {
            let mut definition = self.definition.clone();
            definition.mode_scales.clear();
            if let Some(not_nodal) = definition.not_nodal.take() {
                definition.rounded = not_nodal.rounded;
            }
            let formulas = with_modes(&definition, written.to_vec());
            Arc::new(Self::with_formulas(definition, formulas))
        }))
    }

    /// For a change that leaves the functions alone.
    pub(super) fn change_remarks(&mut self, change: impl FnOnce(&mut Definition)) {
        change(&mut self.definition);
        self.as_written = OnceLock::new();
    }

    fn cell(&self) -> Cell {
        self.definition.cell
    }

    pub fn formulas(&self) -> &[Polynomial] {
        &self.formulas
    }

    /// All functions, modes last.
    pub fn functions(&self) -> &[Function] {
        &self.functions
    }

    pub fn function_count(&self) -> usize {
        self.functions.len()
    }

    /// The functions that belong to unknowns.
    pub fn nodal_functions(&self) -> &[Function] {
        &self.functions[..self.definition.unknowns.len()]
    }

    pub fn modes(&self) -> &[Function] {
        &self.functions[self.definition.unknowns.len()..]
    }

    pub fn mode_count(&self) -> usize {
        self.modes().len()
    }

    /// The highest degree of any function, as quadrature rules count it.
    pub fn highest_degree(&self) -> u32 {
        if let Some(per_cell) = &self.per_cell {
            return per_cell.space.highest_degree();
        }
        self.functions.iter().map(|function| function.degree_on(self.cell())).max().unwrap_or(0)
    }

    /// The share of a uniform body force that each unknown carries: the mean of its function.
    pub fn loads(&self) -> Vec<Number> {
        let mean = |function: &Function| function.mean(self.cell()).value();
        let loads: Vec<Number> = self.nodal_functions().iter().map(mean).collect();
        let Some(rounding) = self.local_rounding() else { return loads };
        loads.iter().enumerate().map(|(function, load)| rounding.of_load(function, &loads).shown(load)).collect()
    }

    /// The value of each unknown for a function without parameters.
    pub fn measure(&self, function: &Function) -> Vec<Number> {
        match &self.per_cell {
            Some(per_cell) => per_cell.on_the_reference_cell.measure(function),
            None => measure_all(self.cell(), &self.definition.unknowns, function),
        }
    }

    /// `I u = sum of l_i(u) N_i`, where `l_i` is the unknown of `N_i`.
    pub fn interpolant(&self, field: &Function) -> Function {
        self.measure(field).iter().zip(&self.functions).map(|(value, function)| function.scaled(value)).sum()
    }

    /// Whether `I u = u`.
    pub fn reproduces(&self, field: &Function) -> bool {
        if self.per_cell.is_some() {
            return self.interpolant(field) == *field;
        }
        self.precision().agree(self.cell(), &self.interpolant(field), field)
    }

    /// The first break of `l_j(N_i) = 1` for i = j, and 0 otherwise.
    pub fn duality_defect(&self) -> Option<&DualityDefect> {
        let first_defect = || {
            let rounding = self.local_rounding();
            (0..self.nodal_functions().len()).into_par_iter().find_map_first(|index| self.defect_of(index, rounding))
        };
        cached(&self.duality_defect, first_defect).as_ref()
    }

    fn defect_of(&self, function: usize, rounding: Option<&LocalRounding>) -> Option<DualityDefect> {
        for (unknown, value) in self.measure(&self.functions[function]).into_iter().enumerate() {
            let kronecker_delta = Number::int((function == unknown).into());
            if value == kronecker_delta {
                continue;
            }
            let precision = rounding.map_or(Precision::EXACT, |rounding| rounding.of_value(function, unknown));
            if !precision.are_equal(&value, &kronecker_delta) {
                let value = &kronecker_delta + &precision.shown_defect(&(&value - &kronecker_delta));
                return Some(DualityDefect { function, unknown, value });
            }
        }
        None
    }

    /// Only for a cell that is not split.
    pub fn span(&self) -> &FunctionSpan {
        cached(&self.span, || {
            // Functions that are dual to unknowns are independent, which spares most of the elimination.
            if self.precision().is_exact() && self.modes().is_empty() && self.duality_defect().is_none() {
                return FunctionSpan::of_independent(&self.functions);
            }
            FunctionSpan::new(self.cell(), &self.functions, self.precision())
        })
    }

    /// What counts as zero.
    pub fn precision(&self) -> Precision {
        let compute =
            || rounding_error::precision(&self.definition, &self.formulas, &self.functions, || self.tabulator());
        *cached(&self.precision, compute)
    }

    /// What counts as zero at each node; `None` if the element is exact.
    fn local_rounding(&self) -> Option<&LocalRounding> {
        let precision = self.precision();
        let compute =
            || LocalRounding::new(&self.definition, &self.formulas, &self.functions, self.tabulator(), precision);
        (!precision.is_exact()).then(|| cached(&self.local_rounding, compute))
    }

    pub fn tabulator(&self) -> &Tabulator {
        cached(&self.tabulator, || Tabulator::new(&self.definition.notation, &self.functions))
    }
}

/// The function of each unknown, then each mode.
pub(super) fn formulas(definition: &Definition) -> Result<Vec<Polynomial>> {
    let of_the_unknowns = match (&definition.functions, &definition.not_nodal) {
        (Functions::Written(written), Some(not_nodal)) => {
            nodal::nodal_basis(definition, written).map_err(|error| error.placed(not_nodal.place.clone()))?
        }
        (Functions::Written(formulas) | Functions::Derived(formulas), _) => formulas.clone(),
        (Functions::DualIn { members, place }, _) => {
            let solved = space::dual_basis(&definition.notation, members, &definition.unknowns);
            solved.map_err(|error| at(place, error))?
        }
    };
    Ok(with_modes(definition, of_the_unknowns))
}

fn at(place: &Option<Place>, error: Error) -> Error {
    place.iter().cloned().fold(error, Error::placed)
}

/// Appends the modes, and marks all formulas as rounded if the file is.
fn with_modes(definition: &Definition, mut formulas: Vec<Polynomial>) -> Vec<Polynomial> {
    for (index, mode) in definition.modes.iter().enumerate() {
        formulas.push(definition.mode_scales.get(index).map_or_else(|| mode.clone(), |scale| mode.scaled(scale)));
    }
    match &definition.rounded {
        Some(rounded) => formulas.iter().map(|formula| formula.trusted_to(rounded.digits)).collect(),
        None => formulas,
    }
}
