//! `--physics`, `--young` and `--nu`: the equation and its material, together with the flags of the method.

use super::method::Method;
use super::values::{admit_none_for, number, parsed};
use crate::analysis::mixed::FieldPhysics;
use crate::base::choices::choose;
use crate::base::error::{Error, Result};
use crate::element::vector::VectorElement;
use crate::fem::settings::{Material, Physics, Settings};
use clap::Args;
use std::path::PathBuf;
use std::str::FromStr;

#[derive(Args)]
pub(crate) struct Model {
    #[command(flatten)]
    method: Method,
    /// poisson, elasticity or plate; also plane-stress, plane-strain or solid. The element's file may set the default.
    /// For a vector element in patch or converge: mixed-poisson or maxwell
    #[arg(long, value_parser = parsed::<AnyPhysics>)]
    physics: Option<AnyPhysics>,
    /// Young's modulus; a plate has thickness 1 [default: 1, and for a plate the rigidity D = 1]
    #[arg(long, value_name = "E", value_parser = number, allow_hyphen_values = true)]
    young: Option<f64>,
    /// Poisson's ratio [default: 1/4, and for a plate 0.3]
    #[arg(long, value_parser = number, allow_hyphen_values = true)]
    nu: Option<f64>,
}

/// An equation for an element of either kind.
#[derive(Clone, Copy)]
enum AnyPhysics {
    Scalar(Physics),
    Vector(FieldPhysics),
}

impl FromStr for AnyPhysics {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        let for_scalars = Physics::ALL.iter().map(|&physics| (physics.name(), Self::Scalar(physics)));
        let for_vectors = FieldPhysics::ALL.iter().map(|&physics| (physics.name(), Self::Vector(physics)));
        choose("physics", word, &for_scalars.chain(for_vectors).collect::<Vec<_>>())
    }
}

impl Model {
    /// The files that these flags name, which no output may replace.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.method.inputs()
    }

    pub fn settings(&self) -> Result<Settings> {
        let material = Material::with_defaults(self.young, self.nu)?;
        let physics = match self.physics {
            None => None,
            Some(AnyPhysics::Scalar(physics)) => Some(physics),
            Some(AnyPhysics::Vector(physics)) => {
                let error = Error::new(format!("{physics} is an equation for a vector element"));
                return Err(error.hint("give `patch` or `converge` one, such as bdm-triangle-1 or nedelec-triangle-0"));
            }
        };
        Ok(Settings { physics, material, ..self.method.settings() })
    }

    /// The equation for a vector element, if one is named. It refuses the flags that have no meaning for one.
    pub fn physics_for(&self, element: &VectorElement) -> Result<Option<FieldPhysics>> {
        const SUBJECT: &str = "a vector element";
        self.method.admit_none_for(SUBJECT)?;
        admit_none_for(SUBJECT, &[("--young", self.young.is_some()), ("--nu", self.nu.is_some())])?;
        match self.physics {
            None => Ok(None),
            Some(AnyPhysics::Vector(physics)) => Ok(Some(physics)),
            Some(AnyPhysics::Scalar(physics)) => {
                let error =
                    Error::new(format!("{physics} needs a scalar element, and {} is a vector one", element.label()));
                Err(error.hint("its equations are mixed-poisson and maxwell"))
            }
        }
    }
}
