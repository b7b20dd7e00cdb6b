//! The exact basis on one cell, kept as the inverse of `V` (see `basis.rs`), for work on many cells.
//!
//! Its functions are never multiplied out, and a normal derivative is taken times its edge's length. So it needs no
//! square root, which on a mesh's coordinates may not be found.

use super::basis::vandermonde;
use super::cell_in_space::CellInSpace;
use crate::algebra::linear::{Matrix, inverse_or_null_vector};
use crate::algebra::{Number, Polynomial};
use crate::element::{Element, Function, Unknown};

pub(crate) struct RationalDuals<'a> {
    cell: &'a CellInSpace,
    unknowns: &'a [Unknown],
    members: &'a [Function],
    /// A row for each member. The columns of the constraints come after those of the unknowns.
    inverse: Matrix,
}

impl<'a> RationalDuals<'a> {
    /// `None` if the cell has no basis. An element that merely maps is taken too, unless it has modes.
    pub fn new(element: &'a Element, cell: &'a CellInSpace) -> Option<Self> {
        let unknowns = element.unknowns();
        let (functionals, members): (&[Unknown], &[Function]) = match element.space_per_cell() {
            Some(space) => (&space.functionals, &space.members),
            None => (unknowns, element.exact_basis().functions()),
        };
        let inverse = inverse_or_null_vector(vandermonde(cell, functionals, members), members.len()).ok()?;
        Some(Self { cell, unknowns, members, inverse })
    }

    /// What a linear functional takes of each unknown's function.
    pub fn of_each_function(&self, functional: impl Fn(&Function) -> Number) -> Vec<Number> {
        let of_members: Vec<Number> = self.members.iter().map(functional).collect();
        let of_function = |j: usize| self.inverse.iter().zip(&of_members).map(|(row, value)| &row[j] * value).sum();
        (0..self.unknowns.len()).map(of_function).collect()
    }

    /// `I u - u`, in the frame, for a polynomial in x, y and z.
    pub fn interpolation_error(&self, in_space: &Polynomial) -> Function {
        let field = self.cell.field(in_space);
        let values = self.cell.measure_without_roots(self.unknowns, &field);
        let term = |(row, member): (&Vec<Number>, &Function)| {
            member.scaled(&row.iter().zip(&values).map(|(entry, value)| entry * value).sum())
        };
        &self.inverse.iter().zip(self.members).map(term).sum::<Function>() - &field
    }
}
