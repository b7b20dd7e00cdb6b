//! The exact checks of a basis on each sample cell. Each returns its witness if it fails.

use super::cells::sample_cells;
use crate::algebra::{Number, Polynomial};
use crate::cell::Symmetry;
use crate::element::per_cell::{CellBasis, CellInSpace, NoBasis, Space, has_a_kink};
use crate::element::{Element, Function};
use rayon::prelude::*;

#[derive(Clone, Debug)]
pub(crate) struct FaultOnACell {
    pub cell: CellInSpace,
    pub fault: CellFault,
}

/// Functions are in the cell's frame, and unknowns go by their index.
#[derive(Clone, Debug)]
pub(crate) enum CellFault {
    /// All unknowns vanish on this member of the space.
    Undetermined(Function),
    /// A polynomial in x, y and z is not in the span, and its interpolant is off by `error`.
    FieldIsMissing {
        field: Polynomial,
        error: Function,
    },
    /// With the vertices in another order, no function is that of this unknown, nor its negative.
    NotSymmetric {
        symmetry: &'static Symmetry,
        unknown: usize,
    },
    /// The slope of this unknown's function jumps between two pieces.
    Kink(usize),
    LoadNotPositive {
        unknown: usize,
        load: Number,
    },
}

/// The basis on each sample cell that has one.
pub(super) struct SampledBases<'a> {
    element: &'a Element,
    space: &'a Space,
    bases: Vec<CellBasis>,
    /// The first cell that has none.
    undetermined: Option<FaultOnACell>,
}

impl<'a> SampledBases<'a> {
    /// `None` for an element that merely maps.
    pub fn of(element: &'a Element) -> Option<Self> {
        let space = element.space_per_cell()?;
        let outcomes: Vec<_> =
            sample_cells(element.definition()).into_par_iter().map(|cell| space.basis_on(cell)).collect();
        let mut sampled = Self { element, space, bases: Vec::new(), undetermined: None };
        for outcome in outcomes {
            match outcome {
                Ok(basis) => sampled.bases.push(basis),
                Err(NoBasis::Unseen(cell, unseen)) => {
                    sampled
                        .undetermined
                        .get_or_insert(FaultOnACell { cell: *cell, fault: CellFault::Undetermined(unseen) });
                }
                // Such a cell is left out, and is not counted.
                Err(NoBasis::Inexact(_)) => {}
            }
        }
        Some(sampled)
    }

    pub fn count(&self) -> usize {
        self.bases.len()
    }

    /// A basis that is solved for is dual to its unknowns and independent, wherever there is one.
    pub fn unisolvence(&self) -> Option<FaultOnACell> {
        self.undetermined.clone()
    }

    /// The interpolant of 1 is 1. So the functions of the values sum to 1, since a constant has no derivative.
    pub fn partition_of_unity(&self) -> Option<FaultOnACell> {
        self.first_fault(|basis| missing_field(basis, Polynomial::one()))
    }

    pub fn linear_completeness(&self) -> Option<FaultOnACell> {
        let coordinates = (0..self.element.cell().dimension()).map(Polynomial::variable);
        let fields: Vec<Polynomial> = [Polynomial::one()].into_iter().chain(coordinates).collect();
        self.first_fault(|basis| fields.iter().find_map(|field| missing_field(basis, field.clone())))
    }

    /// The generic cell, with its vertices in another order, has the same functions. One may change its sign with the
    /// direction of its edge. It is enough to try the generators of the symmetries.
    pub fn symmetry(&self) -> Option<FaultOnACell> {
        let generic = CellInSpace::generic(self.element.definition()).ok()?;
        let basis = self.bases.iter().find(|basis| basis.cell.vertices == generic.vertices)?;
        let mut generators = self.element.cell().symmetry_generators().into_iter();
        let fault = generators.find_map(|symmetry| self.asymmetry(basis, symmetry))?;
        Some(FaultOnACell { cell: generic, fault })
    }

    fn asymmetry(&self, basis: &CellBasis, symmetry: &'static Symmetry) -> Option<CellFault> {
        let vertices = symmetry.vertices.iter().map(|&image| basis.cell.vertices[image].clone()).collect();
        let renumbered = CellInSpace::new(self.element.definition(), vertices).ok()?;
        let its_functions: Vec<Function> = match self.space.basis_on(renumbered) {
            Ok(other) => other.functions.iter().map(|function| function.carried_by(symmetry)).collect(),
            Err(_) => Vec::new(),
        };
        let is_among_them = |own: &Function| its_functions.iter().any(|other| other == own || (other + own).is_zero());
        let unknown = basis.functions.iter().position(|own| !is_among_them(own))?;
        Some(CellFault::NotSymmetric { symmetry, unknown })
    }

    /// Each value takes a share above zero of a uniform load: the mean of its function, times what it measures of 1.
    /// The load of a derivative is a moment, and takes either sign.
    pub fn positive_loads(&self) -> Option<FaultOnACell> {
        self.first_fault(|basis| {
            let measure = basis.cell.integral(&Function::one());
            let of_a_constant = basis.measure(&Function::one());
            let mut values = of_a_constant.iter().enumerate().filter(|(_, weight)| !weight.is_zero());
            values.find_map(|(unknown, weight)| {
                let load = weight * &(&basis.cell.integral(&basis.functions[unknown]) / &measure);
                load.sign().is_le().then_some(CellFault::LoadNotPositive { unknown, load })
            })
        })
    }

    /// No slope jumps inside a cell.
    pub fn smoothness(&self) -> Option<FaultOnACell> {
        self.first_fault(|basis| {
            basis.functions.iter().position(|function| has_a_kink(basis.cell.cell, function)).map(CellFault::Kink)
        })
    }

    fn first_fault(&self, find: impl Fn(&CellBasis) -> Option<CellFault> + Sync) -> Option<FaultOnACell> {
        self.bases
            .par_iter()
            .find_map_first(|basis| Some(FaultOnACell { fault: find(basis)?, cell: basis.cell.clone() }))
    }
}

fn missing_field(basis: &CellBasis, field: Polynomial) -> Option<CellFault> {
    let error = basis.interpolation_error(&field);
    (!error.is_zero()).then_some(CellFault::FieldIsMissing { field, error })
}
