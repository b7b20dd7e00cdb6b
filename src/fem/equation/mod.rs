//! The equations. Each is one file that implements `Law`, and one case of `Equation`.

mod elasticity;
mod formula_field;
mod law;
mod poisson;

pub(crate) use formula_field::{AXES, FormulaField};

use super::settings::{Material, Physics};
use super::weak_form::{SelectiveForm, Term};
use crate::algebra::formula::Jet;
use crate::base::error::{Result, refuse};
use elasticity::Elasticity;
use law::Law;
use nalgebra::{Matrix3, Vector3};
use poisson::Poisson;

/// An equation with its coefficients. `Law` says what its methods mean.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Equation {
    Poisson(Poisson),
    Elasticity(Elasticity),
}

impl Equation {
    pub fn new(physics: Physics, material: Material, dimension: usize) -> Result<Self> {
        Ok(match (physics, dimension) {
            (Physics::Poisson, _) => Self::Poisson(Poisson),
            (Physics::Elasticity, 1) => Self::Elasticity(Elasticity::bar(material)),
            (Physics::Elasticity | Physics::PlaneStress, 2) => Self::Elasticity(Elasticity::plane_stress(material)),
            (Physics::PlaneStrain, 2) => Self::Elasticity(Elasticity::plane_strain(material)),
            (Physics::Elasticity | Physics::Solid, 3) => Self::Elasticity(Elasticity::solid(material)),
            _ => refuse!("`{physics}` does not fit cells of dimension {dimension}"),
        })
    }

    fn law(&self) -> &dyn Law {
        match self {
            Self::Poisson(law) => law,
            Self::Elasticity(law) => law,
        }
    }

    pub fn components(self) -> usize {
        self.law().components()
    }

    pub(super) fn weak_form(self) -> Vec<Term> {
        self.law().weak_form()
    }

    pub(super) fn selective_form(self) -> SelectiveForm {
        self.law().selective_form()
    }

    pub fn flux(self, gradient: &Matrix3<f64>) -> Matrix3<f64> {
        self.law().flux(gradient)
    }

    pub fn source(self, field: &[Jet; 3]) -> Vector3<f64> {
        self.law().source(field)
    }

    pub fn rigid_motions(self) -> Result<Vec<FormulaField>> {
        self.law().rigid_motions()
    }
}
