//! Whether each cell holds a field as the mesh needs it: with its unknowns at their true values, and the modes free.
//!
//! That is so if `u - I u` is a combination of the modes. Under Taylor's correction its gradient must also be one that
//! the correction leaves alone.

use super::exact_element::{CellClass, ExactElement, at_the_centre, cross_product, dot, gradient, rising_lists};
use crate::algebra::{Monomial, Polynomial};
use crate::element::Function;
use crate::element::span::FunctionSpan;

impl ExactElement {
    pub fn reproduces_linear_fields(&self, class: CellClass) -> bool {
        let errors = self.interpolation_errors(class);
        self.modes_make_up(&errors) && self.correction_spares(&errors, class)
    }

    /// Whether each of these is a combination of the modes.
    pub fn modes_make_up(&self, errors: &[Function]) -> bool {
        let mut real_errors = errors.iter().filter(|error| !self.vanishes(error)).peekable();
        if real_errors.peek().is_none() {
            return true;
        }
        let modes = FunctionSpan::new(self.cell(), self.modes(), self.element.precision());
        !self.modes().is_empty() && real_errors.all(|error| modes.contains(error))
    }

    /// Whether Taylor's correction changes the gradient of any mode, on some cell of the class.
    pub fn correction_acts(&self, class: CellClass) -> bool {
        !self.correction_spares(self.modes(), class)
    }

    fn correction_spares(&self, functions: &[Function], class: CellClass) -> bool {
        let precision = self.precision_of_forces();
        self.changes_by_the_correction(functions, class).iter().all(|change| precision.vanishes(self.cell(), change))
    }

    /// The coefficients of `(cof J - cof J_0) grad M`, as a polynomial in the vertices, for each function M.
    pub fn changes_by_the_correction(&self, functions: &[Function], class: CellClass) -> Vec<Function> {
        let cell = self.cell();
        let mut changes = Vec::new();
        if !self.element.definition().taylor_correction {
            return changes;
        }
        let coordinates = self.coordinate_functions(class);
        for others in rising_lists(coordinates.len(), cell.dimension() - 1) {
            let others: Vec<&Function> = others.iter().map(|&index| &coordinates[index]).collect();
            let cofactors = cross_product(cell, &others);
            let corrected = at_the_centre(cell, &cofactors);
            for function in functions {
                let slopes = gradient(cell, function);
                changes.push((&dot(&cofactors, &slopes) - &dot(&corrected, &slopes)).into());
            }
        }
        changes
    }

    /// The highest k for which the span holds all polynomials of degree k in space, on every cell of the class.
    /// It is 0 if a linear field or a constant is missing.
    pub fn degree_in_space(&self, class: CellClass) -> u32 {
        let degree = self.element.degree().unwrap_or(0);
        let is_mapped_affinely = class == CellClass::Affine || self.cell().is_simplex();
        let has_the_vertex_map = self.has_the_vertex_map(class);
        if has_the_vertex_map && is_mapped_affinely {
            return degree;
        }
        // The powers of a coordinate are independent, so a span cannot hold more of them than it has functions.
        let highest_possible = if has_the_vertex_map { degree } else { self.functions().len() as u32 };
        let span = self.element.exact_basis().span();
        let is_held = |&degree: &u32| self.fields_of_degree(degree, class).iter().all(|field| span.contains(field));
        (1..=highest_possible).take_while(is_held).last().unwrap_or(0)
    }

    /// The same for the fields that it reproduces. Under a map of the element's own, only linear fields are tried.
    pub fn degree_of_reproduction(&self, class: CellClass) -> u32 {
        if !self.reproduces_linear_fields(class) {
            return 0;
        }
        if !self.has_the_vertex_map(class) {
            return 1;
        }
        let in_the_span = self.degree_in_space(class);
        if self.is_a_projection() {
            return in_the_span;
        }
        let is_reproduced = |&degree: &u32| {
            let fields = self.fields_of_degree(degree, class);
            self.modes_make_up(&fields.iter().map(|field| field - &self.interpolant(field)).collect::<Vec<_>>())
        };
        (2..=in_the_span).take_while(is_reproduced).last().unwrap_or(1)
    }

    /// Functions that span the polynomials of this degree in space, over all cells of the class: the products of so many
    /// coordinate functions. Under the vertex map those span `P_k` on an affine cell, and `Q_k` on a general box.
    fn fields_of_degree(&self, degree: u32, class: CellClass) -> Vec<Function> {
        let cell = self.cell();
        if self.has_the_vertex_map(class) {
            let monomials = match class {
                CellClass::Affine => Monomial::all_up_to(cell.dimension(), degree),
                CellClass::General => cell.monomials(degree),
            };
            return monomials.into_iter().map(Function::from).collect();
        }
        let coordinates = self.coordinate_functions(class);
        let product = |powers: Monomial| {
            let factors = powers.factors().map(|(index, power)| coordinates[index].polynomial().pow(power.into()));
            factors.product::<Polynomial>().into()
        };
        Monomial::all_of_degree(coordinates.len(), degree).into_iter().map(product).collect()
    }
}
