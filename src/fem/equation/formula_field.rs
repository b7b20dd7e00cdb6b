//! Fields that are known by formula.

use crate::algebra::formula::{Formula, Jet};
use crate::base::error::Result;
use crate::cell::Point;
use nalgebra::{Matrix3, Vector3};

pub(crate) const AXES: [&str; 3] = ["x", "y", "z"];

/// A scalar or a vector field, with a formula for each component.
#[derive(Clone, Debug, Default)]
pub(crate) struct FormulaField(pub Vec<Formula>);

impl FormulaField {
    /// The field of `count` components that is zero but for those given, each by its index and its formula.
    pub fn with_components(count: usize, given: &[(usize, String)]) -> Result<Self> {
        let mut texts = vec!["0"; count];
        for (component, text) in given {
            texts[*component] = text;
        }
        let formulas = texts.into_iter().map(|text| Formula::from_text("field", text));
        Ok(Self(formulas.collect::<Result<_>>()?))
    }

    pub fn is_uniform(&self) -> bool {
        self.0.iter().all(|formula| formula.as_constant().is_some())
    }

    pub fn at(&self, point: Point) -> Result<Vector3<f64>> {
        let mut value = Vector3::zeros();
        for (component, formula) in self.0.iter().enumerate() {
            value[component] = formula.finite_at(point)?;
        }
        Ok(value)
    }

    /// For each component its jet: the value, the gradient and the Hessian, along the first `dimension` axes.
    pub fn jets(&self, point: Point, dimension: usize) -> Result<[Jet; 3]> {
        let mut jets = [Jet::default(); 3];
        for (jet, formula) in jets.iter_mut().zip(&self.0) {
            *jet = formula.jet(point, dimension);
            let is_finite = jet.value.is_finite() && jet.gradient.iter().all(|slope| slope.is_finite());
            if !is_finite {
                return Err(formula.not_finite(point).hint("its gradient must be finite too"));
            }
        }
        Ok(jets)
    }

    /// The matrix of second derivatives of each component.
    pub fn curvatures(&self, point: Point, dimension: usize) -> Result<[Matrix3<f64>; 3]> {
        let curvatures = self.jets(point, dimension)?.map(|jet| Matrix3::from(jet.hessian));
        for (curvature, formula) in curvatures.iter().zip(&self.0) {
            if !curvature.iter().all(|entry| entry.is_finite()) {
                return Err(formula.not_finite(point).hint("its second derivatives must be finite too"));
            }
        }
        Ok(curvatures)
    }

    /// The value, and the gradient with a row for each component.
    pub fn value_and_gradient(&self, point: Point, dimension: usize) -> Result<(Vector3<f64>, Matrix3<f64>)> {
        let jets = self.jets(point, dimension)?;
        let value = Vector3::from_fn(|component, _| jets[component].value);
        let gradient = Matrix3::from_fn(|component, axis| jets[component].gradient[axis]);
        Ok((value, gradient))
    }
}
