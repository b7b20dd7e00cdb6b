//! The equation's coefficients, and fields that are known by formula.

use super::settings::{Material, Physics};
use crate::algebra::formula::{Formula, Jet};
use crate::base::error::{Result, refuse};
use crate::cell::Point;
use nalgebra::{Matrix3, Vector3};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Equation {
    Poisson,
    Elastic { dimension: usize, lambda: f64, mu: f64 },
}

impl Equation {
    pub fn new(physics: Physics, Material { young, nu }: Material, dimension: usize) -> Result<Self> {
        let mu = young / (2.0 * (1.0 + nu));
        let (lambda, mu) = match (physics, dimension) {
            (Physics::Poisson, _) => return Ok(Self::Poisson),
            (Physics::Elasticity, 1) => (0.0, young / 2.0),
            (Physics::Elasticity | Physics::PlaneStress, 2) => (young * nu / (1.0 - nu * nu), mu),
            (Physics::PlaneStrain, 2) | (Physics::Elasticity | Physics::Solid, 3) => {
                (2.0 * mu * nu / (1.0 - 2.0 * nu), mu)
            }
            _ => refuse!("`{physics}` does not fit cells of dimension {dimension}"),
        };
        Ok(Self::Elastic { dimension, lambda, mu })
    }

    pub fn components(self) -> usize {
        if let Self::Elastic { dimension, .. } = self { dimension } else { 1 }
    }

    /// The flux or the stress, for a gradient with a row for each component.
    pub fn stress(self, gradient: &Matrix3<f64>) -> Matrix3<f64> {
        match self {
            Self::Poisson => *gradient,
            Self::Elastic { lambda, mu, .. } => {
                Matrix3::identity() * lambda * gradient.trace() + mu * (gradient + gradient.transpose())
            }
        }
    }

    /// The source that holds a field in equilibrium: minus the divergence of its stress.
    pub fn source(self, field: &[Jet; 3]) -> Vector3<f64> {
        (0..3)
            .map(|axis| -self.stress(&Matrix3::from_fn(|component, k| field[component].hessian[k][axis])).column(axis))
            .sum()
    }

    /// The motions that take no energy.
    pub fn rigid_motions(self) -> Result<Vec<FormulaField>> {
        let components = self.components();
        let shifts = (0..components).map(|a| vec![(a, "1".to_owned())]);
        let turns = (0..components)
            .flat_map(|a| (0..a).map(move |b| vec![(a, AXES[b].to_owned()), (b, format!("-{}", AXES[a]))]));
        shifts.chain(turns).map(|parts| FormulaField::with_components(components, &parts)).collect()
    }
}

pub(crate) const AXES: [&str; 3] = ["x", "y", "z"];

/// A scalar or a vector field, with a formula for each component.
#[derive(Clone, Debug, Default)]
pub(crate) struct FormulaField(pub Vec<Formula>);

impl FormulaField {
    /// The field that is zero but for the components given.
    pub fn with_components(count: usize, parts: &[(usize, String)]) -> Result<Self> {
        let text = |component| parts.iter().find(|part| part.0 == component).map_or("0", |part| &part.1);
        (0..count).map(|component| Formula::from_text("field", text(component))).collect::<Result<_>>().map(Self)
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

    /// Values and derivatives along the first `dimension` axes.
    pub fn jets(&self, point: Point, dimension: usize) -> Result<[Jet; 3]> {
        let mut jets = [Jet::default(); 3];
        for (jet, formula) in jets.iter_mut().zip(&self.0) {
            *jet = formula.jet(point, dimension);
            if !jet.gradient.iter().chain([&jet.value]).all(|x| x.is_finite()) {
                return Err(formula.not_finite(point).hint("its gradient must be finite too"));
            }
        }
        Ok(jets)
    }

    /// The value, and the gradient with a row for each component.
    pub fn with_gradient(&self, point: Point, dimension: usize) -> Result<(Vector3<f64>, Matrix3<f64>)> {
        let jets = self.jets(point, dimension)?;
        Ok((
            Vector3::from_fn(|component, _| jets[component].value),
            Matrix3::from_fn(|component, axis| jets[component].gradient[axis]),
        ))
    }
}
