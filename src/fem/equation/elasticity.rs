//! Isotropic linear elasticity, `-div stress = f`, with `stress = lambda (div u) I + 2 mu strain`.

use super::formula_field::{AXES, FormulaField};
use super::law::Law;
use crate::base::error::Result;
use crate::fem::settings::Material;
use crate::fem::weak_form::Operator::{Divergence, Strain};
use crate::fem::weak_form::{SelectiveForm, Term};
use nalgebra::Matrix3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Elasticity {
    dimension: usize,
    lambda: f64,
    mu: f64,
}

impl Law for Elasticity {
    fn components(&self) -> usize {
        self.dimension
    }

    fn weak_form(&self) -> Vec<Term> {
        vec![Term::new(Divergence, self.lambda, Divergence), Term::new(Strain, 2.0 * self.mu, Strain)]
    }

    /// The three-dimensional deviator in full, and the change of volume reduced:
    ///
    /// ```text
    /// a(v, u) = [2 mu strain(v) : strain(u) - 2/3 mu div v div u] + [(lambda + 2/3 mu) div v div u]
    /// ```
    fn selective_form(&self) -> SelectiveForm {
        let Self { lambda, mu, .. } = *self;
        let bulk_modulus = lambda + 2.0 * mu / 3.0;
        SelectiveForm {
            full: vec![Term::new(Divergence, -2.0 * mu / 3.0, Divergence), Term::new(Strain, 2.0 * mu, Strain)],
            reduced: vec![Term::new(Divergence, bulk_modulus, Divergence)],
        }
    }

    fn flux(&self, gradient: &Matrix3<f64>) -> Matrix3<f64> {
        Matrix3::identity() * self.lambda * gradient.trace() + self.mu * (gradient + gradient.transpose())
    }

    /// A translation along each axis, then a rotation in the plane of each two, such as `(-y, x, 0)`.
    fn rigid_motions(&self) -> Result<Vec<FormulaField>> {
        let mut motions = Vec::new();
        for axis in 0..self.dimension {
            motions.push(FormulaField::with_components(self.dimension, &[(axis, "1".to_owned())])?);
        }
        for (second, second_name) in AXES[..self.dimension].iter().enumerate() {
            for (first, first_name) in AXES[..second].iter().enumerate() {
                let rotation = [(first, format!("-{second_name}")), (second, first_name.to_string())];
                motions.push(FormulaField::with_components(self.dimension, &rotation)?);
            }
        }
        Ok(motions)
    }
}

impl Elasticity {
    /// `stress = E strain`, which is the same law with `lambda = 0` and `2 mu = E`.
    pub(super) fn bar(material: Material) -> Self {
        Self { dimension: 1, lambda: 0.0, mu: material.young / 2.0 }
    }

    /// Setting `stress_zz = 0` leaves the law of plane strain, with `lambda = E nu / (1 - nu^2)`.
    pub(super) fn plane_stress(material: Material) -> Self {
        let Material { young, nu, .. } = material;
        Self { lambda: young * nu / (1.0 - nu * nu), ..Self::plane_strain(material) }
    }

    pub(super) fn plane_strain(material: Material) -> Self {
        Self { dimension: 2, ..Self::solid(material) }
    }

    pub(super) fn solid(Material { young, nu, .. }: Material) -> Self {
        let mu = young / (2.0 * (1.0 + nu));
        let lambda = 2.0 * mu * nu / (1.0 - 2.0 * nu);
        Self { dimension: 3, lambda, mu }
    }
}
