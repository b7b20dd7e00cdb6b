//! The choices that turn an element into a method.

mod rule_choice;

pub(crate) use rule_choice::AuditedTable;
pub use rule_choice::RuleChoice;

use crate::base::choices::named_variants;
use crate::base::error::{Error, Result, refuse};
use crate::element::{Element, Geometry, Purpose};

/// The equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Physics {
    /// `-div grad u = f`.
    Poisson,
    /// Linear elasticity as suits the cell: a bar, plane stress or a solid.
    Elasticity,
    /// Linear elasticity of a thin sheet, loaded in its plane.
    PlaneStress,
    /// Linear elasticity of a long prism.
    PlaneStrain,
    /// Linear elasticity in three dimensions.
    Solid,
    /// The bending of a Kirchhoff plate, or on an interval that of an Euler-Bernoulli beam.
    Plate,
}

named_variants!(Physics, "physics", {
    Poisson => "poisson",
    Elasticity => "elasticity",
    PlaneStress => "plane-stress",
    PlaneStrain => "plane-strain",
    Solid => "solid",
    Plate => "plate",
});

/// Young's moduli within which the stiffness and its square stay in the range of floating point.
const YOUNG_MODULI: std::ops::Range<f64> = 1e-100..1e100;

/// The Poisson's ratio of a plate unless another is given: that of the classical tables.
const USUAL_NU_OF_A_PLATE: f64 = 0.3;

/// An isotropic elastic material. The default has E = 1 and nu = 1/4.
///
/// A plate has thickness 1, and so the rigidity `D = E / (12 (1 - nu^2))`. But the default gives it D = 1 and nu = 0.3.
#[derive(Clone, Copy, Debug)]
pub struct Material {
    /// Young's modulus.
    pub(crate) young: f64,
    /// Poisson's ratio.
    pub(crate) nu: f64,
    is_young_given: bool,
    is_nu_given: bool,
}

impl Default for Material {
    fn default() -> Self {
        Self { young: 1.0, nu: 0.25, is_young_given: false, is_nu_given: false }
    }
}

/// By Young's modulus and Poisson's ratio in elasticity.
impl PartialEq for Material {
    fn eq(&self, other: &Self) -> bool {
        self.young == other.young && self.nu == other.nu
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
        Ok(Self::of(young, nu))
    }

    /// For numbers that are known to be in range.
    pub(crate) const fn of(young: f64, nu: f64) -> Self {
        Self { young, nu, is_young_given: true, is_nu_given: true }
    }

    /// What is left out takes the default of the equation.
    pub(crate) fn with_defaults(young: Option<f64>, nu: Option<f64>) -> Result<Self> {
        let default = Self::default();
        let material = Self::new(young.unwrap_or(default.young), nu.unwrap_or(default.nu))?;
        Ok(Self { is_young_given: young.is_some(), is_nu_given: nu.is_some(), ..material })
    }

    pub(crate) fn given_young(self) -> Option<f64> {
        self.is_young_given.then_some(self.young)
    }

    pub(crate) fn nu_of_a_plate(self) -> f64 {
        if self.is_nu_given { self.nu } else { USUAL_NU_OF_A_PLATE }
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
    /// `None` takes the `physics` of the element's file, or else the default of the test.
    pub physics: Option<Physics>,
    /// The material, in elasticity and of a plate.
    pub material: Material,
}

impl Settings {
    /// The physics that is asked for; else that of the element's file; else `None`, for the test's own default.
    pub(crate) fn physics_for(&self, element: &Element) -> Option<Physics> {
        self.physics.or(match element.definition().purpose {
            Purpose::Poisson => None,
            Purpose::Elasticity => Some(Physics::Elasticity),
            Purpose::Plate => Some(Physics::Plate),
        })
    }
}

/// Settings as they apply to one element. A result's title gives them.
pub(crate) struct Method<'a> {
    pub settings: &'a Settings,
    pub element: &'a Element,
}
