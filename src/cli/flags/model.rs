//! `--physics`, `--young` and `--nu`: the equation and its material, together with the flags of the method.

use super::method::Method;
use super::values::{number, parsed};
use crate::base::error::Result;
use crate::fem::settings::{Material, Physics, Settings};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct Model {
    #[command(flatten)]
    method: Method,
    /// poisson, elasticity or plate; also plane-stress, plane-strain or solid. The element's file may set the default
    #[arg(long, value_parser = parsed::<Physics>)]
    physics: Option<Physics>,
    /// Young's modulus; a plate has thickness 1 [default: 1, and for a plate the rigidity D = 1]
    #[arg(long, value_name = "E", value_parser = number, allow_hyphen_values = true)]
    young: Option<f64>,
    /// Poisson's ratio [default: 1/4, and for a plate 0.3]
    #[arg(long, value_parser = number, allow_hyphen_values = true)]
    nu: Option<f64>,
}

impl Model {
    /// The files that these flags name, which no output may replace.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.method.inputs()
    }

    pub fn settings(&self) -> Result<Settings> {
        let material = Material::with_defaults(self.young, self.nu)?;
        Ok(Settings { physics: self.physics, material, ..self.method.settings() })
    }
}
