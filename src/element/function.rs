//! One function on the reference cell.
//!
//! A function is a single scalar polynomial. The analyses ask only the questions below, each of which also makes sense
//! for a function with several pieces or components. `polynomial` marks the places that rely on there being one.

use crate::algebra::{Number, Polynomial};
use crate::cell::{Cell, Chart, Symmetry};
use std::ops::{Add, Sub};

/// A function of our coordinates. In a family it may also depend on the parameters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Function(Polynomial);

impl Function {
    pub fn one() -> Self {
        Self(Polynomial::one())
    }

    pub fn polynomial(&self) -> &Polynomial {
        &self.0
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        Self(self.0.scaled(factor))
    }

    pub fn derivative(&self, axis: usize) -> Self {
        Self(self.0.derivative(axis))
    }

    /// The mean over the cell: a constant, or a polynomial in the parameters.
    pub fn mean(&self, cell: Cell) -> Polynomial {
        cell.mean(&self.0)
    }

    /// The function on an edge or a face, in that entity's own coordinates.
    pub fn trace(&self, chart: &Chart) -> Polynomial {
        chart.trace(&self.0)
    }

    /// The function as it is carried along when the cell is turned or mirrored.
    pub fn carried_by(&self, symmetry: &Symmetry) -> Self {
        Self(symmetry.function(&self.0))
    }

    /// The degree as quadrature rules count it: in total on a simplex, along the worst axis on a box.
    pub fn degree_on(&self, cell: Cell) -> u32 {
        cell.degree_of(&self.0)
    }

    pub fn total_degree(&self) -> u32 {
        self.0.degree()
    }
}

impl<P: Into<Polynomial>> From<P> for Function {
    fn from(polynomial: P) -> Self {
        Self(polynomial.into())
    }
}

impl Add for &Function {
    type Output = Function;
    fn add(self, other: &Function) -> Function {
        Function(&self.0 + &other.0)
    }
}

impl Sub for &Function {
    type Output = Function;
    fn sub(self, other: &Function) -> Function {
        Function(&self.0 - &other.0)
    }
}

impl std::iter::Sum for Function {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        Self(terms.map(|term| term.0).sum())
    }
}
