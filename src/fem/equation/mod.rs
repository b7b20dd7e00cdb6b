//! The equations. Each is one file that implements `Law`, and one case of `Equation`.

mod elasticity;
mod formula_field;
mod law;
mod plate;
mod poisson;

pub(crate) use formula_field::{AXES, FormulaField};

use super::settings::{Material, Physics};
use super::weak_form::{SelectiveForm, Term};
use crate::base::error::{Result, refuse};
use crate::cell::Point;
use elasticity::Elasticity;
use law::Law;
use nalgebra::{Matrix3, Vector3};
use plate::Plate;
use poisson::Poisson;

/// An equation with its coefficients. `Law` says what its methods mean.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Equation {
    Poisson(Poisson),
    Elasticity(Elasticity),
    Plate(Plate),
}

impl Equation {
    pub fn new(physics: Physics, material: Material, dimension: usize) -> Result<Self> {
        Ok(match (physics, dimension) {
            (Physics::Poisson, _) => Self::Poisson(Poisson),
            (Physics::Elasticity, 1) => Self::Elasticity(Elasticity::bar(material)),
            (Physics::Elasticity | Physics::PlaneStress, 2) => Self::Elasticity(Elasticity::plane_stress(material)),
            (Physics::PlaneStrain, 2) => Self::Elasticity(Elasticity::plane_strain(material)),
            (Physics::Elasticity | Physics::Solid, 3) => Self::Elasticity(Elasticity::solid(material)),
            (Physics::Plate, 1 | 2) => Self::Plate(Plate::new(material, dimension)),
            _ => refuse!("`{physics}` does not fit cells of dimension {dimension}"),
        })
    }

    fn law(&self) -> &dyn Law {
        match self {
            Self::Poisson(law) => law,
            Self::Elasticity(law) => law,
            Self::Plate(law) => law,
        }
    }

    pub fn components(self) -> usize {
        self.law().components()
    }

    pub fn order(self) -> u32 {
        self.law().order()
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

    pub fn source(self, field: &FormulaField, point: Point, dimension: usize) -> Result<Vector3<f64>> {
        self.law().source(field, point, dimension)
    }

    pub fn rigid_motions(self) -> Result<Vec<FormulaField>> {
        self.law().rigid_motions()
    }
}
