//! Kirchhoff's thin plate, `D lap lap w = q`, and on a line the beam of Euler and Bernoulli.
//!
//! ```text
//! a(v, w) = integral of D [(1 - nu) v_ij w_ij + nu lap v lap w]
//! ```
//!
//! Its terms are those of a first-order equation for the slopes `grad w`, whose gradient is the curvature `w_ij`.

use super::formula_field::{AXES, FormulaField};
use super::law::Law;
use crate::base::error::Result;
use crate::cell::Point;
use crate::fem::settings::Material;
use crate::fem::weak_form::Operator::{Divergence, Gradient};
use crate::fem::weak_form::Term;
use nalgebra::{Matrix3, Vector3};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plate {
    dimension: usize,
    /// `D`, or a beam's `EI`.
    rigidity: f64,
    nu: f64,
}

impl Plate {
    /// Of thickness 1, and a beam of width 1 too. Without a Young's modulus the rigidity is 1.
    pub(super) fn new(material: Material, dimension: usize) -> Self {
        let nu = if dimension == 1 { 0.0 } else { material.nu_of_a_plate() };
        let rigidity = material.given_young().map_or(1.0, |young| young / (12.0 * (1.0 - nu * nu)));
        Self { dimension, rigidity, nu }
    }
}

impl Law for Plate {
    fn components(&self) -> usize {
        1
    }

    fn order(&self) -> u32 {
        2
    }

    fn weak_form(&self) -> Vec<Term> {
        let Self { rigidity, nu, .. } = *self;
        vec![Term::new(Gradient, rigidity * (1.0 - nu), Gradient), Term::new(Divergence, rigidity * nu, Divergence)]
    }

    /// `D [(1 - nu) w_ij + nu lap(w) delta_ij]`. The bending moments of engineers are its negative.
    fn flux(&self, curvature: &Matrix3<f64>) -> Matrix3<f64> {
        let in_the_plane = Matrix3::from_diagonal(&Vector3::from_fn(|axis, _| f64::from(axis < self.dimension)));
        self.rigidity * ((1.0 - self.nu) * curvature + self.nu * curvature.trace() * in_the_plane)
    }

    fn rigid_motions(&self) -> Result<Vec<FormulaField>> {
        let linear_fields = ["1"].iter().chain(&AXES[..self.dimension]);
        linear_fields.map(|&text| FormulaField::with_components(1, &[(0, text.to_owned())])).collect()
    }

    fn source(&self, field: &FormulaField, point: Point, dimension: usize) -> Result<Vector3<f64>> {
        let deflection = &field.0[0];
        let load = self.rigidity * deflection.bilaplacian(point, dimension);
        if !load.is_finite() {
            return Err(deflection.not_finite(point).hint("its fourth derivatives must be finite too"));
        }
        Ok(Vector3::new(load, 0.0, 0.0))
    }
}
