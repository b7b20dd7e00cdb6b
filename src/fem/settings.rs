//! The choices that turn an element into a method.

mod rule_choice;

pub(crate) use rule_choice::AuditedTable;
pub use rule_choice::RuleChoice;

use crate::base::choices::named_variants;
use crate::base::error::{Error, Result, refuse};
use crate::element::{Element, Geometry};

/// The equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Physics {
    /// `-div grad u = f`.
    Poisson,
    /// Linear elasticity as suits the cell: a bar, plane stress or a solid.
    Elasticity,
    /// Linear elasticity of a thin plate.
    PlaneStress,
    /// Linear elasticity of a long prism.
    PlaneStrain,
    /// Linear elasticity in three dimensions.
    Solid,
}

named_variants!(Physics, "physics", {
    Poisson => "poisson",
    Elasticity => "elasticity",
    PlaneStress => "plane-stress",
    PlaneStrain => "plane-strain",
    Solid => "solid",
});

/// Young's moduli within which the stiffness and its square stay in the range of floating point.
const YOUNG_MODULI: std::ops::Range<f64> = 1e-100..1e100;

/// An isotropic elastic material. The default has E = 1 and nu = 1/4.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Material {
    /// Young's modulus.
    pub(crate) young: f64,
    /// Poisson's ratio.
    pub(crate) nu: f64,
}

impl Default for Material {
    fn default() -> Self {
        Self { young: 1.0, nu: 0.25 }
    }
}

impl Material {
    /// From Young's modulus and Poisson's ratio, which lies strictly between -1 and 1/2.
    pub fn new(young: f64, nu: f64) -> Result<Self> {
        if !YOUNG_MODULI.contains(&young) {
            refuse!("E must be positive, between 1e-100 and 1e100, and it is {young}");
        }
        let is_stable = nu > -1.0 && nu < 0.5;
        if !is_stable {
            return Err(Error::new(format!("nu must be above -1 and below 1/2, and it is {nu}"))
                .hint("for a nearly incompressible material use 0.4999"));
        }
        Ok(Self { young, nu })
    }
}

/// What the assembled tests share. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// `None` takes each element's own default.
    pub geometry: Option<Geometry>,
    /// The rule for the stiffness matrix.
    pub rule: RuleChoice,
    /// `None` takes the default of the test.
    pub physics: Option<Physics>,
    /// The material, in elasticity.
    pub material: Material,
}

/// Settings as they apply to one element. A result's title gives them.
pub(crate) struct Method<'a> {
    pub settings: &'a Settings,
    pub element: &'a Element,
}
