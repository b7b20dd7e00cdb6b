//! An element on one cell with exact vertices, and the integrals of its equations there.
//!
//! A gradient in space is `cof(J) grad_0 N / det J`, and `dx = det J dxi`. So each integral below is of a polynomial.

use super::exact_element::{ExactElement, Vector, at_the_centre, combination, dot, gradient};
use crate::algebra::linear::{Matrix, cofactor, determinant, least_norm_solution};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::element::Function;

pub(super) struct ExactCell<'a> {
    pub exact: &'a ExactElement,
    corners: Vec<Vec<Number>>,
    /// Each coordinate of space, as a function on the reference cell.
    pub map: Vector,
    /// A row for each axis of space.
    cofactors: Vec<Vector>,
    determinant: Polynomial,
}

impl<'a> ExactCell<'a> {
    pub fn new(exact: &'a ExactElement, corners: Vec<Vec<Number>>) -> Self {
        let cell = exact.cell();
        let axes = 0..cell.dimension();
        let at_corners = |axis: usize| corners.iter().map(|corner| corner[axis].clone()).collect::<Vec<_>>();
        let map: Vec<Function> =
            axes.clone().map(|axis| combination(&at_corners(axis), &exact.map_functions)).collect();
        let jacobian: Vec<Vector> = map.iter().map(|coordinate| gradient(cell, coordinate)).collect();
        let cofactor_row = |row: usize| axes.clone().map(|column| cofactor(&jacobian, row, column)).collect();
        Self {
            exact,
            map: map.iter().map(|coordinate| coordinate.polynomial().clone()).collect(),
            cofactors: axes.clone().map(cofactor_row).collect(),
            determinant: determinant(&jacobian),
            corners,
        }
    }

    pub fn is_affine(&self) -> bool {
        self.map.iter().all(|coordinate| coordinate.degree() <= 1)
    }

    /// `det J grad N` for one of the element's functions, with Taylor's correction if it takes that.
    pub fn weighted_gradient(&self, function: usize) -> Vector {
        let of_it = &self.exact.functions()[function];
        if self.exact.is_corrected(function) { self.corrected_gradient(of_it) } else { self.true_gradient(of_it) }
    }

    fn true_gradient(&self, function: &Function) -> Vector {
        let slopes = gradient(self.exact.cell(), function);
        self.cofactors.iter().map(|row| dot(row, &slopes)).collect()
    }

    fn corrected_gradient(&self, function: &Function) -> Vector {
        let cell = self.exact.cell();
        let slopes = gradient(cell, function);
        self.cofactors.iter().map(|row| dot(&at_the_centre(cell, row), &slopes)).collect()
    }

    /// `a(u, N) - (f, N) = integral of grad u . grad N + N laplace u`, for each function N. The field u is a monomial in
    /// space, taken as it is and not as the element would hold it.
    pub fn residuals_of_the_field(&self, field: Monomial) -> Vec<Number> {
        let field = Polynomial::from(field);
        let axes = 0..self.map.len();
        let flux: Vector = axes.clone().map(|axis| field.derivative(axis).compose(&self.map)).collect();
        let laplacian: Polynomial = axes.map(|axis| field.derivative(axis).derivative(axis)).sum();
        let weighted_laplacian = &laplacian.compose(&self.map) * &self.determinant;
        let residual = |(index, function): (usize, &Function)| {
            let integrand =
                &dot(&flux, &self.weighted_gradient(index)) + &(&weighted_laplacian * function.polynomial());
            self.exact.cell().integral(&integrand)
        };
        self.exact.functions().iter().enumerate().map(residual).collect()
    }

    /// `K u` for each function, where u interpolates a linear field and the modes are solved for. The cell is affine.
    pub fn residuals_of_the_interpolant(&self, field: Monomial) -> Vec<Number> {
        let functions = self.exact.functions();
        let modes = self.exact.element.unknown_count()..functions.len();
        let gradients: Vec<Vector> = (0..functions.len()).map(|index| self.weighted_gradient(index)).collect();
        let energy = |first: &Vector, second: &Vector| {
            &self.exact.cell().integral(&dot(first, second)) / &self.determinant.value()
        };

        let in_the_cell = Function::from(Polynomial::from(field).compose(&self.map));
        let interpolant = &in_the_cell - &self.interpolation_error(field);
        let of_interpolant = self.true_gradient(&interpolant);
        let mut residuals: Vec<Number> = gradients.iter().map(|test| energy(&of_interpolant, test)).collect();

        let column_of = |mode: usize| gradients.iter().map(|test| energy(&gradients[mode], test)).collect();
        let columns: Matrix = modes.clone().map(column_of).collect();
        let among_modes: Matrix = columns.iter().map(|column| column[modes.clone()].to_vec()).collect();
        let amplitudes = least_norm_solution(&among_modes, &residuals[modes]).unwrap_or_default();
        for (amplitude, column) in amplitudes.iter().zip(&columns) {
            for (residual, stiffness) in residuals.iter_mut().zip(column) {
                *residual -= &(amplitude * stiffness);
            }
        }
        residuals
    }

    /// `u - I u`, for a monomial of degree 0 or 1.
    pub fn interpolation_error(&self, field: Monomial) -> Function {
        let field = Polynomial::from(field);
        let at_vertices: Vec<Number> = self.corners.iter().map(|corner| field.at(corner).value()).collect();
        self.exact.interpolation_error(&at_vertices)
    }

    /// `det J` times what Taylor's correction takes from the gradient of a combination of the modes.
    pub fn change_by_the_correction(&self, function: &Function) -> Vector {
        let corrected = self.corrected_gradient(function);
        self.true_gradient(function).iter().zip(&corrected).map(|(before, after)| before - after).collect()
    }

    pub fn determinant_at(&self, point: &[Number]) -> Number {
        self.determinant.at(point).value()
    }
}
