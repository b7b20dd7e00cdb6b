//! The choices that turn an element into a method.

use crate::base::error::{Error, Result, refuse};
use crate::base::words::{join, named_variants, unknown};
use crate::element::{Element, Geometry};
use crate::quadrature::read_counts;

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
    Poisson => "poisson", Elasticity => "elasticity", PlaneStress => "plane-stress", PlaneStrain => "plane-strain", Solid => "solid",
});

/// The rule for the stiffness matrix. It parses from `full`, `reduced`, `selective`, `2x2` or `degree:4`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RuleChoice {
    /// Exact on an undistorted cell.
    #[default]
    Full,
    /// One Gauss point fewer on each axis; two degrees lower on a simplex.
    Reduced,
    /// The deviatoric part in full and the volumetric part reduced.
    Selective,
    /// Gauss-Legendre with a count for each axis.
    Points(Vec<usize>),
    /// A rule of this degree.
    Degree(u32),
}

impl std::str::FromStr for RuleChoice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let word = text.trim().to_lowercase();
        let degree = word.strip_prefix("degree:").and_then(|digits| digits.trim().parse().ok()).map(Self::Degree);
        let named = [Self::Full, Self::Reduced, Self::Selective].into_iter().find(|choice| choice.to_string() == word);
        let choice = named.or(degree).or_else(|| read_counts(&word).map(Self::Points));
        choice.ok_or_else(|| unknown("rule", text, &["full", "reduced", "selective", "2x2", "degree:4"]))
    }
}

impl std::fmt::Display for RuleChoice {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Full => f.write_str("full"),
            Self::Reduced => f.write_str("reduced"),
            Self::Selective => f.write_str("selective"),
            Self::Points(counts) => f.write_str(&join(counts, "x")),
            Self::Degree(degree) => write!(f, "degree:{degree}"),
        }
    }
}

/// An isotropic elastic material. The default has E = 1 and nu = 1/4.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Material {
    pub(crate) young: f64,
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
        if !(1e-100..1e100).contains(&young) {
            refuse!("E must be positive, between 1e-100 and 1e100, and it is {young}");
        }
        if !(nu > -1.0 && nu < 0.5) {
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

impl Settings {
    /// Such as `vertex geometry, full rule`.
    pub(crate) fn describe(&self, element: &Element) -> String {
        format!("{} geometry, {} rule", self.geometry.unwrap_or(element.definition().geometry).noun(), self.rule)
    }
}
