//! A vector field on the reference cell.

use crate::algebra::linear::Matrix;
use crate::algebra::{Number, Polynomial};
use crate::cell::Cell;
use crate::element::Function;
use crate::element::notation::Notation;
use std::ops::{Add, Sub};

/// A function of our reference coordinates for each component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct VectorField {
    pub components: Vec<Function>,
}

impl VectorField {
    pub fn zero(component_count: usize) -> Self {
        Self { components: vec![Function::default(); component_count] }
    }

    /// The field that is this function along one axis, and zero along the others.
    pub fn along(axis: usize, component_count: usize, function: impl Into<Function>) -> Self {
        let mut field = Self::zero(component_count);
        field.components[axis] = function.into();
        field
    }

    /// Each polynomial along each axis in turn.
    pub fn in_each_component(polynomials: &[Polynomial], component_count: usize) -> Vec<Self> {
        let mut fields = Vec::new();
        for polynomial in polynomials {
            fields.extend((0..component_count).map(|axis| Self::along(axis, component_count, polynomial.clone())));
        }
        fields
    }

    /// `sum of weight[k] field[k]`. There is at least one field.
    pub fn combination<'a>(weights: impl IntoIterator<Item = &'a Number>, fields: &[Self]) -> Self {
        let terms: Vec<(&Number, &Self)> =
            weights.into_iter().zip(fields).filter(|(weight, _)| !weight.is_zero()).collect();
        let component = |axis: usize| -> Function {
            terms.iter().map(|(weight, field)| field.components[axis].scaled(weight)).sum()
        };
        (0..fields[0].components.len()).map(component).collect()
    }

    /// The components of a field that is not in pieces.
    pub fn polynomials(&self) -> Vec<Polynomial> {
        self.components.iter().map(|component| component.polynomial().clone()).collect()
    }

    pub fn is_zero(&self) -> bool {
        self.components.iter().all(Function::is_zero)
    }

    /// Makes the same change in each component.
    pub fn map(&self, change: impl Fn(&Function) -> Function) -> Self {
        self.components.iter().map(change).collect()
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        self.map(|component| component.scaled(factor))
    }

    /// `v . direction`
    pub fn dot(&self, direction: &[Number]) -> Function {
        let terms = self.components.iter().zip(direction).filter(|(_, step)| !step.is_zero());
        terms.map(|(component, step)| component.scaled(step)).sum()
    }

    /// `matrix * v`
    pub fn transformed(&self, matrix: &Matrix) -> Self {
        matrix.iter().map(|row| self.dot(row)).collect()
    }

    /// The degree as quadrature rules count it: in total on a simplex, along the worst axis on a box.
    pub fn degree_on(&self, cell: Cell) -> u32 {
        self.components.iter().map(|component| component.degree_on(cell)).max().unwrap_or(0)
    }

    pub fn total_degree(&self) -> u32 {
        self.components.iter().map(Function::total_degree).max().unwrap_or(0)
    }

    /// Each component in the author's coordinates and names, piece after piece.
    pub fn texts(&self, notation: &Notation) -> Vec<String> {
        let names = notation.variable_names();
        let text = |component: &Function| component.map(|piece| notation.polynomial(piece)).display(&names);
        self.components.iter().map(text).collect()
    }
}

impl<F: Into<Function>> FromIterator<F> for VectorField {
    fn from_iter<I: IntoIterator<Item = F>>(components: I) -> Self {
        Self { components: components.into_iter().map(Into::into).collect() }
    }
}

impl Add for &VectorField {
    type Output = VectorField;
    fn add(self, other: &VectorField) -> VectorField {
        self.components.iter().zip(&other.components).map(|(first, second)| first + second).collect()
    }
}

impl Sub for &VectorField {
    type Output = VectorField;
    fn sub(self, other: &VectorField) -> VectorField {
        self.components.iter().zip(&other.components).map(|(first, second)| first - second).collect()
    }
}
