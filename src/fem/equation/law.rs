//! What an equation `-div flux(grad u) = f` must say of itself.
//!
//! The flux is linear, with constant coefficients. The matrix comes from `weak_form` and the loads of a known solution
//! from `flux`, so the two must agree: `a(v, u) = integral of grad v : flux(grad u)`.

use super::formula_field::FormulaField;
use crate::base::error::Result;
use crate::cell::Point;
use crate::fem::weak_form::{SelectiveForm, Term};
use nalgebra::{Matrix3, Vector3};

pub(super) trait Law {
    /// The number of components of `u`, at most three.
    fn components(&self) -> usize;

    /// The order of the derivatives in its weak form. For 2, the terms and the flux take the slopes `grad u` as their
    /// field, so that its gradient is the curvature.
    fn order(&self) -> u32 {
        1
    }

    /// The terms of `a(v, u)`, whose sum is symmetric.
    fn weak_form(&self) -> Vec<Term>;

    /// The same form, with the terms that lock set apart for the reduced rule.
    fn selective_form(&self) -> SelectiveForm {
        SelectiveForm { full: self.weak_form(), reduced: Vec::new() }
    }

    /// The flux or the stress. It and the gradient have a row for each component.
    fn flux(&self, gradient: &Matrix3<f64>) -> Matrix3<f64>;

    /// A basis of the motions that take no energy.
    fn rigid_motions(&self) -> Result<Vec<FormulaField>>;

    /// The source that holds a field in equilibrium: `f = -div flux(grad u)`.
    ///
    /// The flux is linear with constant coefficients, so its derivative is the flux of the gradient's derivative.
    fn source(&self, field: &FormulaField, point: Point, dimension: usize) -> Result<Vector3<f64>> {
        let field = field.jets(point, dimension)?;
        let mut source = Vector3::zeros();
        for axis in 0..3 {
            let gradient_derivative = Matrix3::from_fn(|component, along| field[component].hessian[along][axis]);
            source -= self.flux(&gradient_derivative).column(axis);
        }
        Ok(source)
    }
}
