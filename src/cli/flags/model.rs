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
    /// poisson or elasticity; also plane-stress, plane-strain or solid
    #[arg(long, value_parser = parsed::<Physics>)]
    physics: Option<Physics>,
    /// Young's modulus
    #[arg(long, value_name = "E", default_value = "1", value_parser = number, allow_hyphen_values = true)]
    young: f64,
    /// Poisson's ratio
    #[arg(long, default_value = "1/4", value_parser = number, allow_hyphen_values = true)]
    nu: f64,
}

impl Model {
    /// The files that these flags name, which no output may replace.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.method.inputs()
    }

    pub fn settings(&self) -> Result<Settings> {
        let material = Material::new(self.young, self.nu)?;
        Ok(Settings { physics: self.physics, material, ..self.method.settings() })
    }
}
