//! Poisson's equation, `-div grad u = f`.

use super::formula_field::FormulaField;
use super::law::Law;
use crate::base::error::Result;
use crate::fem::weak_form::Operator::Gradient;
use crate::fem::weak_form::Term;
use nalgebra::Matrix3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Poisson;

impl Law for Poisson {
    fn components(&self) -> usize {
        1
    }

    fn weak_form(&self) -> Vec<Term> {
        vec![Term::new(Gradient, 1.0, Gradient)]
    }

    fn flux(&self, gradient: &Matrix3<f64>) -> Matrix3<f64> {
        *gradient
    }

    fn rigid_motions(&self) -> Result<Vec<FormulaField>> {
        let constant = FormulaField::with_components(1, &[(0, "1".to_owned())])?;
        Ok(vec![constant])
    }
}
