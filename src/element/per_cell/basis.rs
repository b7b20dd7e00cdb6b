//! The exact basis on one cell in space.
//!
//! With `V[i][k] = l_i(p_k)` for the members `p_k`, and a row for each unknown and then for each constraint,
//!
//! ```text
//! N_j = sum over k of inverse(V)[k][j] p_k
//! ```
//!
//! is 1 on unknown j, and 0 on the other unknowns and on all constraints. The row of a normal derivative is taken times
//! the length of its edge, so that `V` has no square roots. Its function is then multiplied by that length.

use super::cell_in_space::CellInSpace;
use crate::algebra::linear::{Matrix, inverse_or_null_vector};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::Error;
use crate::element::space::all_vanish_on;
use crate::element::{Function, Operator, Unknown};

#[derive(Clone, Debug)]
pub(crate) struct CellBasis {
    pub cell: CellInSpace,
    /// One for each unknown, in the cell's frame.
    pub functions: Vec<Function>,
    unknowns: Vec<Unknown>,
    /// The length of its edge for a normal derivative, and 1 for any other unknown.
    lengths: Vec<Number>,
}

/// Why a cell has no basis.
#[derive(Clone, Debug)]
pub(crate) enum NoBasis {
    /// All unknowns vanish on this member of the space. It is in the cell's frame.
    Unseen(Box<CellInSpace>, Function),
    /// The length of an edge is no number that can be held exactly.
    Inexact(Error),
}

impl CellBasis {
    /// From the functions that are dual to the rows of `V`. Those of the constraints, at the end, are dropped.
    pub(super) fn new(cell: CellInSpace, unknowns: &[Unknown], duals: &[Function]) -> Result<Self, NoBasis> {
        let length_of = |unknown: &Unknown| match unknown.operator {
            Operator::Dn => cell.length(unknown.entity).map_err(NoBasis::Inexact),
            _ => Ok(Number::one()),
        };
        let lengths = unknowns.iter().map(length_of).collect::<Result<Vec<_>, _>>()?;
        let functions = duals.iter().zip(&lengths).map(|(dual, length)| dual.scaled(length)).collect();
        Ok(Self { cell, functions, unknowns: unknowns.to_vec(), lengths })
    }

    /// The value of each unknown for a function in the frame.
    pub fn measure(&self, function: &Function) -> Vec<Number> {
        let values = self.cell.measure_without_roots(&self.unknowns, function);
        values.iter().zip(&self.lengths).map(|(value, length)| value / length).collect()
    }

    /// `I u = sum of l_i(u) N_i`.
    pub fn interpolant(&self, field: &Function) -> Function {
        combination(self.measure(field).iter(), &self.functions)
    }

    /// `I u - u`, in the frame, for a polynomial in x, y and z. It is zero just if `u` is in the span.
    pub fn interpolation_error(&self, in_space: &Polynomial) -> Function {
        let field = self.cell.field(in_space);
        &self.interpolant(&field) - &field
    }

    /// The highest `k` with all polynomials of degree `k` in x, y and z in the span.
    pub fn degree(&self) -> Option<u32> {
        let holds = |monomial: Monomial| self.interpolation_error(&monomial.into()).is_zero();
        let dimension = self.cell.cell.dimension();
        (0..).take_while(|&degree| Monomial::all_of_degree(dimension, degree).into_iter().all(holds)).last()
    }
}

/// A row for each functional and a column for each member.
pub(super) fn vandermonde(cell: &CellInSpace, functionals: &[Unknown], members: &[Function]) -> Matrix {
    let columns: Matrix = members.iter().map(|member| cell.measure_without_roots(functionals, member)).collect();
    let row = |functional: usize| columns.iter().map(|column| column[functional].clone()).collect();
    (0..functionals.len()).map(row).collect()
}

/// The function that is dual to each row of `V`. There are no more functionals than members.
pub(super) fn duals(
    cell: &CellInSpace,
    functionals: &[Unknown],
    members: &[Function],
) -> Result<Vec<Function>, NoBasis> {
    match inverse_or_null_vector(vandermonde(cell, functionals, members), members.len()) {
        Ok(inverse) => {
            Ok((0..members.len()).map(|j| combination(inverse.iter().map(|row| &row[j]), members)).collect())
        }
        Err(null_vector) => Err(NoBasis::Unseen(Box::new(cell.clone()), combination(null_vector.iter(), members))),
    }
}

fn combination<'a>(weights: impl Iterator<Item = &'a Number>, members: &[Function]) -> Function {
    let terms = weights.zip(members).filter(|(weight, _)| !weight.is_zero());
    terms.map(|(weight, member)| member.scaled(weight)).sum()
}

/// A witness with whole coefficients, piece after piece.
pub(super) fn in_words(function: &Function, names: &[&str]) -> String {
    let coefficients = function.pieces().iter().flat_map(Polynomial::terms).map(|(_, coefficient)| coefficient);
    let whole = function.scaled(&Number::common_denominator(coefficients));
    let pieces = whole.display(names);
    if whole.split().is_some() { format!("the function with the pieces {pieces}") } else { pieces }
}

impl From<NoBasis> for Error {
    fn from(reason: NoBasis) -> Self {
        match reason {
            NoBasis::Inexact(error) => error,
            NoBasis::Unseen(cell, unseen) => {
                let (unseen, names) = cell.as_shown(&unseen);
                let witness = in_words(&unseen, names);
                all_vanish_on(&witness).within(format!("on the {} {}", cell.cell, cell.outline()))
            }
        }
    }
}
